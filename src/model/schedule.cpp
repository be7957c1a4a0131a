#include "runcut/schedule.hpp"

#include <algorithm>
#include <map>
#include <string_view>
#include <utility>

namespace runcut {

std::vector<BusDay> Schedule::bus_days() const {
  std::map<std::pair<std::size_t, std::string_view>, std::vector<RowRef>> named;
  const auto add = [&](const std::vector<Activity>& rows, std::optional<std::size_t> duty) {
    for (std::size_t row = 0; row < rows.size(); ++row) {
      if (const Activity& own = rows[row];
          own.kind != ActivityKind::walk && own.kind != ActivityKind::rest) {
        named[{own.bus.size(), own.bus}].push_back({duty, row});
      }
    }
  };
  add(blocks, std::nullopt);
  for (std::size_t duty = 0; duty < duties.size(); ++duty) {
    add(duties[duty].activities, duty);
  }
  std::vector<BusDay> days;
  days.reserve(named.size());
  for (auto& [name, rows] : named) {
    std::ranges::stable_sort(
        rows, {}, [this](RowRef at) { return std::pair((*this)[at].start, (*this)[at].end); });
    days.push_back({std::string(name.second), std::move(rows)});
  }
  return days;
}

}  // namespace runcut
