#include "harness/case_folder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <fstream>
#include <set>
#include <sstream>

#include "runcut/error.hpp"

namespace runcut::bench {
namespace {

/// known.csv gives its values to two decimals.
constexpr double known_precision = 0.01;

std::vector<std::string> known_fields(const std::string& line) {
  std::vector<std::string> fields;
  std::istringstream text(line.substr(0, line.find('\r')));
  for (std::string field; std::getline(text, field, ',');) {
    fields.push_back(field);
  }
  return fields;
}

std::vector<Case> read_known(const std::filesystem::path& file) {
  std::ifstream text(file);
  std::string line;
  std::getline(text, line);
  const std::vector<std::string> header = known_fields(line);
  std::vector<Case> cases;
  for (std::size_t number = 2; std::getline(text, line); ++number) {
    std::vector<std::string> fields = known_fields(line);
    if (fields.empty()) {
      continue;
    }
    fields.resize(header.size());
    const auto field = [&](const std::string& column) {
      const auto found = std::find(header.begin(), header.end(), column);
      if (found == header.end()) {
        throw InputError(file, 1, "There is no column " + column + ".", "Add it.");
      }
      return fields[found - header.begin()];
    };
    const auto value = [&](const std::string& column) -> std::optional<double> {
      const std::string digits = field(column);
      const char* const end = digits.data() + digits.size();
      double parsed = 0;
      if (std::from_chars(digits.data(), end, parsed).ptr != end) {
        throw InputError(file, number, fmt::format("{} is \"{}\".", column, digits),
                         "Give a number or leave it blank.");
      }
      return digits.empty() ? std::nullopt : std::optional(parsed);
    };
    cases.push_back({field("case"), {value("best_known"), value("lower_bound")}});
  }
  return cases;
}

bool bound_above_best(const Standing& bounded, const Standing& solved) {
  return bounded.bound && solved.best && *bounded.bound > *solved.best + known_precision;
}

}  // namespace

std::vector<Case> find_cases(const std::filesystem::path& folder) {
  if (!is_directory(folder)) {
    throw InputError(folder, 0, "This is not a folder.", "Name a folder that holds rules files.");
  }
  std::set<std::string> unlisted;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    if (entry.path().extension() == ".toml") {
      unlisted.insert(entry.path().lexically_relative(folder).string());
    }
  }
  std::vector<Case> cases = read_known(folder / "known.csv");
  for (const Case& listed : cases) {
    unlisted.erase(listed.name);
  }
  for (const std::string& name : unlisted) {
    cases.push_back({name});
  }
  return cases;
}

bool contradicts(const Standing& known, const Standing& found) {
  return bound_above_best(known, found) || bound_above_best(found, known);
}

}  // namespace runcut::bench
