#include "compare/rows.hpp"

#include <fmt/format.h>

#include <array>

#include "output/wording/phrases.hpp"
#include "text/cells.hpp"
#include "text/parse.hpp"

namespace runcut::comparison {
namespace {

/// Keys of the summary that are columns as they are.
constexpr std::array number_columns{"objective",
                                    "lower_bound",
                                    "gap",
                                    "duties",
                                    "buses",
                                    "blocks",
                                    "paid_minutes",
                                    "work_minutes",
                                    "deadhead_minutes",
                                    "tolerance_minutes",
                                    "route_changes",
                                    "short_layover_minutes",
                                    "street_reliefs",
                                    "shifted_trips",
                                    "violations",
                                    "trips",
                                    "seconds"};
constexpr std::array word_columns{"status", "ending", "title", "date"};

/// A negative number is no formula.
std::string word_cell(const std::string& words) {
  return text::parse_number(words) ? words : text::guard_formula(output::as_utf8(words));
}

std::string number_cell(std::optional<double> number) {
  return number ? fmt::format("{:.12g}", *number) : "";
}

std::vector<std::string> csv_cells(const Study& study, const Row& row) {
  const Run& run = row.run;
  const Difference& difference = row.difference;
  std::vector<std::string> cells{text::guard_formula(output::as_utf8(run.folder.string()))};
  for (const std::string& key : study.keys) {
    cells.push_back(word_cell(run.setting(key)));
  }
  cells.insert(cells.end(), {std::string(name_of(difference.verdict)),
                             fmt::format("{}", fmt::join(difference.caveats, "; ")),
                             number_cell(difference.found), number_cell(difference.least),
                             number_cell(difference.most)});
  for (const std::string_view key : number_columns) {
    const bool of_search =
        key == "lower_bound" || key == "violations" || key == "trips" || key == "seconds";
    cells.push_back(run.objective || of_search ? number_cell(run.number(key.data())) : "");
  }
  for (const char* key : word_columns) {
    cells.push_back(word_cell(run.words(key)));
  }
  return cells;
}

}  // namespace

std::string rows_text(const Study& study) {
  const auto cost = [](std::optional<double> value) {
    return value ? output::format_cost(*value) : "-";
  };
  std::vector<std::vector<std::string>> lines{
      {"Run", "Cost", "Bound", "Difference", "Duties", "Buses", "Against the base", "Settings"}};
  for (const Row& row : study.rows) {
    const std::optional<double> found = row.difference.found;
    lines.push_back({row.name, cost(row.run.objective), cost(row.run.bound),
                     (found > 0.0 ? "+" : "") + cost(found),
                     beside_base(row.run.duties, study.base().duties),
                     beside_base(row.run.buses, study.base().buses), row.difference.in_words(),
                     row.varied.empty() ? "-" : listed(row.varied)});
  }
  return output::aligned(std::move(lines)) +
         (study.shared.empty() ? "" : study.shared_sentence() + '\n');
}

std::string rows_csv(const Study& study) {
  std::vector<std::string> header{"folder"};
  for (const std::string& key : study.keys) {
    header.push_back(word_cell(key));
  }
  header.insert(header.end(),
                {"verdict", "caveats", "difference", "least_difference", "most_difference"});
  header.insert(header.end(), number_columns.begin(), number_columns.end());
  header.insert(header.end(), word_columns.begin(), word_columns.end());
  std::string csv = text::csv_row(header);
  for (const Row& row : study.rows) {
    csv += text::csv_row(csv_cells(study, row));
  }
  return csv;
}

}  // namespace runcut::comparison
