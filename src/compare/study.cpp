#include "compare/study.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "runcut/error.hpp"
#include "text/by_name.hpp"

namespace runcut::comparison {
namespace {

namespace fs = std::filesystem;

Values shared_settings(const std::vector<Run>& runs) {
  Values shared = std::ranges::find_if(runs, &Run::is_read)->settings;
  for (const Run& run : runs) {
    std::erase_if(shared, [&](const auto& setting) {
      const auto own = run.settings.find(setting.first);
      return run.is_read() && (own == run.settings.end() || own->second != setting.second);
    });
  }
  return shared;
}

/// A base that is not among the folders joins them.
std::size_t named_base(const fs::path& base, std::vector<Run>& runs) {
  const auto is_base = [&](const Run& run) {
    std::error_code absent;
    return fs::equivalent(run.folder, base, absent);
  };
  const std::size_t index = std::ranges::find_if(runs, is_base) - runs.begin();
  if (index == runs.size()) {
    runs.push_back(read_run(base));
  }
  if (!runs[index].is_read()) {
    throw InputError(base, 0, fmt::format("this cannot be the base ({})", runs[index].fault),
                     "Name a folder that `runcut solve --out` wrote.");
  }
  return index;
}

std::size_t likely_base(const std::vector<Run>& runs, const Values& shared) {
  const auto unfitness = [&](const Run& run) {
    return std::tuple(!run.is_read(), run.settings.size() > shared.size(), !run.objective,
                      run.buses_only, run.interrupted);
  };
  return std::ranges::min_element(runs, {}, unfitness) - runs.begin();
}

void name_rows(std::vector<Row>& rows) {
  const auto path_of = [](const Row& row) {
    const fs::path path = row.run.folder.lexically_normal();
    return path.has_filename() ? path : path.parent_path();
  };
  const bool siblings = std::ranges::all_of(rows, [&](const Row& row) {
    return path_of(row).parent_path() == path_of(rows.front()).parent_path();
  });
  for (Row& row : rows) {
    row.name = (siblings ? path_of(row).filename() : path_of(row)).string();
  }
}

bool goes_before(const Row& a, const Row& b) {
  const auto group_of = [](const Row& row) {
    return std::tuple(row.difference.verdict != Verdict::base, !row.run.is_read(),
                      row.varied.size(), row.varied_keys());
  };
  return group_of(a) != group_of(b) ? group_of(a) < group_of(b) : a.varied < b.varied;
}

}  // namespace

std::vector<std::string> Row::varied_keys() const {
  return text::names_of(varied, [](const auto& setting) { return setting.first; });
}

Study::Study(const std::vector<fs::path>& folders, const fs::path& base) {
  std::vector<Run> runs(folders.size());
  std::ranges::transform(folders, runs.begin(), read_run);
  std::size_t first = base.empty() ? 0 : named_base(base, runs);
  if (std::ranges::none_of(runs, &Run::is_read)) {
    throw InputError(runs.empty() ? fs::path() : runs.front().folder, 0,
                     runs.empty() ? "there is nothing to compare"
                                  : "there is no finished run here, nor in any other folder given",
                     "Name folders that `runcut solve --out` or `runcut check --out` wrote.");
  }
  shared = shared_settings(runs);
  first = base.empty() ? likely_base(runs, shared) : first;
  for (const Run& run : runs) {
    for (const auto& [key, value] : run.settings) {
      keys.insert(key);
    }
    rows.push_back({run, Difference(run, runs[first]), run.settings});
    std::erase_if(rows.back().varied,
                  [&](const auto& setting) { return shared.contains(setting.first); });
  }
  name_rows(rows);
  std::ranges::stable_sort(rows, goes_before);
}

std::string Study::shared_sentence() const {
  return shared.empty() ? "" : output::printable(fmt::format("Every run has {}.", listed(shared)));
}

std::vector<std::string> Study::cautions() const {
  std::vector<std::string> sentences{
      "The best possible cost of a run lies between its bound and the cost that it found. A "
      "difference is proven only if that range is clear of the base's. One that is not proven may "
      "be the luck of the search: give those runs and the base more time, or a smaller --gap.",
      fmt::format("The bound is on the cost only. {} are those of the schedule found, and "
                  "another as cheap may have more or fewer.",
                  base().buses_only ? "Buses" : "Duties and buses")};
  const auto say_if_any = [&](const auto& holds, const char* sentence) {
    if (std::ranges::any_of(rows, holds)) {
      sentences.emplace_back(sentence);
    }
  };
  if (!base().objective) {
    sentences.emplace_back(
        "The base has no legal schedule, so there is no cost to measure from. Choose another with "
        "--base.");
  }
  if (!rows.front().varied.empty()) {
    sentences.push_back(fmt::format("The base itself has {}. To choose another, give --base.",
                                    listed(rows.front().varied)));
  }
  say_if_any([](const Row& row) { return row.difference.other_prices; },
             "Other prices: even the base's own schedule would cost more or less at them. The "
             "difference includes that, and does not show a better or worse schedule.");
  say_if_any([](const Row& row) { return row.difference.other_timetable; },
             "Other timetable: its name, date or number of trips is not the base's, so the "
             "difference is not for the same service.");
  const auto warned = std::ranges::find_if(
      rows, [](const Row& row) { return !row.difference.own_warning.empty(); });
  if (warned != rows.end()) {
    sentences.push_back(
        "Warning: the run's summary has one that the base's lacks, so its change may not be what "
        "was meant. The first is: " +
        warned->difference.own_warning);
  }
  say_if_any([](const Row& row) { return row.difference.verdict == Verdict::incomparable; },
             "Not comparable: the cost of a run of buses only leaves out the drivers.");
  say_if_any(
      [&](const Row& row) {
        return &row != &rows.front() && row.run.is_read() && row.varied == rows.front().varied;
      },
      "Some runs have the same settings as the base. They may differ in their seed, options or "
      "rules file, and any other prices in that file cannot be seen here.");
  return text::names_of(sentences, output::printable);
}

std::string beside_base(std::optional<double> own, std::optional<double> base,
                        std::string (*format)(double)) {
  if (!own) {
    return "-";
  }
  const double change = *own - base.value_or(*own);
  return format(change) == "0"
             ? format(*own)
             : fmt::format("{} ({}{})", format(*own), change > 0 ? "+" : "", format(change));
}

}  // namespace runcut::comparison
