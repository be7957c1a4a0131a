#include "harness/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>

#include "app/cli/figures.hpp"

namespace runcut::bench {
namespace {

Cells flattened(std::initializer_list<Cells> groups) {
  Cells cells;
  for (const Cells& group : groups) {
    cells.insert(cells.end(), group.begin(), group.end());
  }
  return cells;
}

}  // namespace

Table::Table(std::initializer_list<Cells> heading) : heading_(flattened(heading)) {
  Cells rule;
  for (const std::string& title : heading_) {
    rule.push_back(std::string(std::max<std::size_t>(2, title.size() - 1), '-') +
                   (rule.empty() ? "-" : ":"));
  }
  row({heading_});
  row({rule});
}

void Table::row(std::initializer_list<Cells> groups) const {
  const Cells cells = flattened(groups);
  std::string line = fmt::format("| {:<{}} |", cells.at(0), heading_.at(0).size());
  for (std::size_t column = 1; column < heading_.size(); ++column) {
    line += fmt::format(" {:>{}} |", cells.at(column), heading_[column].size());
  }
  std::cout << line << '\n' << std::flush;
}

Cells effort_heading() {
  return {"Seconds", "Pricing s", "Master s", "Rounds", "Columns", "Nodes", "Peak MB"};
}

Cells effort_cells(const Measurement& run) {
  if (!run.status) {
    Cells cells(effort_heading().size(), "-");
    cells.front() = "failed";
    return cells;
  }
  const Statistics& statistics = run.statistics;
  return {fmt::format("{:.2f}{}", run.seconds, run.capped ? "*" : ""),
          fmt::format("{:.2f}", statistics.pricing_seconds),
          fmt::format("{:.2f}", statistics.master_seconds),
          fmt::to_string(statistics.rounds),
          fmt::to_string(statistics.columns),
          fmt::to_string(statistics.nodes),
          fmt::format("{:.0f}", run.megabytes)};
}

Cells standing_heading() { return {"Objective", "Bound", "  Gap"}; }

Cells standing_cells(const Standing& standing) {
  return {app::objective_text(standing.best), app::objective_text(standing.bound),
          app::gap_text(standing.best, standing.bound)};
}

}  // namespace runcut::bench
