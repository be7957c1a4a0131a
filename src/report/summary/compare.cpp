#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <functional>
#include <utility>

#include "report/json.hpp"
#include "report/wording.hpp"
#include "runcut/error.hpp"
#include "runcut/write.hpp"

namespace runcut {
namespace {

using report::Json;
using Line = std::vector<std::string>;

Json read_summary(const std::filesystem::path& folder) {
  const std::filesystem::path file = folder / "summary.json";
  const std::string remedy =
      "Name a folder that `runcut solve --out` or `runcut check --out` wrote.";
  std::error_code ignored;
  if (std::filesystem::is_regular_file(folder, ignored)) {
    throw InputError(folder, 0, "this is a file", remedy);
  }
  std::ifstream stream(file);
  if (!stream || !std::filesystem::is_regular_file(file, ignored)) {
    throw InputError(file, 0, "the file cannot be read", remedy);
  }
  Json summary = Json::parse(stream, nullptr, false);
  if (!summary.is_object() || summary["format"] != 1 || !summary["status"].is_string() ||
      !summary["types"].is_array() || !summary["violations"].is_array()) {
    throw InputError(file, 0, "this is not a summary of format 1", remedy);
  }
  return summary;
}

/// Null if it is absent.
Json member(const Json& object, const char* key) {
  return object.contains(key) ? object[key] : Json();
}

Json type_member(const Json& summary, const Json& name, const char* key) {
  for (const Json& type : summary["types"]) {
    if (member(type, "name") == name) {
      return member(type, key);
    }
  }
  return {};
}

/// A figure of each run, with its difference from the first run's.
Line line_of(const std::string& label, const std::vector<Json>& runs,
             const std::function<Json(const Json&)>& pick, double scale = 1,
             std::string (*format)(double) = report::format_number) {
  Line line{label};
  const Json first = pick(runs.front());
  for (const Json& run : runs) {
    const Json value = pick(run);
    if (!value.is_number()) {
      line.push_back(value.is_string() ? value.get<std::string>() : "-");
      continue;
    }
    line.push_back(format(scale * value.get<double>()));
    const double change = first.is_number() ? value.get<double>() - first.get<double>() : 0;
    if (const std::string text = format(scale * change); text != "0") {
      line.back() += fmt::format(" ({}{})", change > 0 ? "+" : "", text);
    }
  }
  return line;
}

Json objective_of(const Json& run) { return member(run, "objective"); }

Json bound_of(const Json& run) {
  const Json bound = member(run, "lower_bound");
  return bound.is_number() && report::telling_bound(bound.get<double>()) ? bound : Json();
}

std::vector<Line> lines_of(const std::vector<Json>& runs) {
  std::vector<Line> lines;
  const auto add = [&](const std::string& label, const char* key, double scale = 1) {
    lines.push_back(line_of(
        label, runs, [&](const Json& run) { return member(run, key); }, scale));
  };
  add("Status", "status");
  add("Date", "date");
  add("Trips", "trips");
  lines.push_back(line_of("Objective", runs, objective_of, 1, report::format_cost));
  lines.push_back(line_of("Lower bound", runs, bound_of, 1, report::format_cost));
  add("Gap, %", "gap", 100);
  add("Duties", "duties");
  add("Buses", "buses");
  add("Blocks", "blocks");
  add("Paid hours", "paid_minutes", 1.0 / 60);
  add("Pay to platform", "pay_to_platform");
  add("Empty hours", "deadhead_minutes", 1.0 / 60);
  add("Route changes", "route_changes");
  add("Waits of a minute or less", "short_layovers");
  add("Recovery short, min", "short_layover_minutes");
  lines.push_back(line_of("Median recovery, min", runs, [](const Json& run) {
    return member(member(run, "blocking"), "median_recovery");
  }));
  add("Street reliefs", "street_reliefs");
  add("Tolerance, min", "tolerance_minutes");
  lines.push_back(
      line_of("Violations", runs, [](const Json& run) { return Json(run["violations"].size()); }));
  add("Seconds", "seconds");

  std::vector<Json> names;
  for (const Json& run : runs) {
    for (const Json& type : run["types"]) {
      const Json name = member(type, "name");
      if (!name.is_string() || std::ranges::find(names, name) != names.end()) {
        continue;
      }
      names.push_back(name);
      const auto of_type = [&](const char* key) {
        return [&name, key](const Json& each) { return type_member(each, name, key); };
      };
      lines.push_back(line_of(name.get<std::string>() + " duties", runs, of_type("duties")));
      lines.push_back(line_of("  mean work, min", runs, of_type("mean_work")));
      lines.push_back(line_of("  deviation, min", runs, of_type("work_deviation")));
    }
  }
  return lines;
}

}  // namespace

std::string compare(const std::vector<std::filesystem::path>& folders) {
  if (folders.empty()) {
    throw InputError({}, 0, "there is nothing to compare", "Name the output folders of the runs.");
  }
  std::vector<Json> runs;
  Line heading{""};
  for (const std::filesystem::path& folder : folders) {
    runs.push_back(read_summary(folder));
    heading.push_back(folder.string());
  }
  std::vector<Line> lines = lines_of(runs);
  lines.insert(lines.begin(), heading);
  const bool alike = std::ranges::all_of(runs, [&](const Json& run) {
    return std::ranges::all_of(std::array{"title", "date", "trips"}, [&](const char* key) {
      return member(run, key) == member(runs.front(), key);
    });
  });
  return report::aligned(std::move(lines)) +
         (alike ? "" : "These runs are not all of the same timetable.\n");
}

}  // namespace runcut
