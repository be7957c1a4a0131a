#include "tables/trip_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "tables/plain_table.hpp"
#include "text/cells.hpp"
#include "text/words.hpp"

namespace runcut::tables {

TripColumns::TripColumns(const text::Table& table, const ColumnRules& column_rules,
                         std::vector<std::string> taken)
    : table_(table), known_(std::move(taken)), vehicle_types_(column_rules.vehicles) {
  block_ = column_rules.needs_block ? needed_column("block", "keep_blocks")
                                    : optional_column("block", column_rules);
  vehicle_ = optional_column("vehicle", column_rules);
  earlier_ = optional_column("earlier", column_rules);
  later_ = optional_column("later", column_rules);
  if (!column_rules.layover.empty()) {
    layover_ = needed_column(text::fold(column_rules.layover), "layover_column");
  }
  for (const std::string& name : column_rules.ignored) {
    if (std::ranges::count(table_.header(), name) > 0) {
      known_.push_back(name);
    }
  }
}

text::Column TripColumns::optional_column(const std::string& name,
                                          const ColumnRules& column_rules) {
  return std::ranges::count(column_rules.ignored, name) > 0
             ? text::Column()
             : table_.column(known_.emplace_back(name));
}

text::Column TripColumns::needed_column(const std::string& name, std::string_view key) {
  if (std::ranges::find(known_, name) != known_.end()) {
    throw InputError(table_.file(), 0,
                     fmt::format("{} asks for the column {}, which holds something else", key,
                                 text::quote(name)),
                     "Give the minutes a column of their own, and name that one.");
  }
  text::Column column = table_.column(name);
  if (!column.index && !table_.header().empty()) {
    const auto near = text::nearest(name, table_.header());
    throw InputError(
        table_.file(), 0,
        fmt::format("this table has no column {}, which {} asks for", text::quote(name), key),
        fmt::format("{}, or do without {}.",
                    near ? fmt::format("If it is {}, rename it. Else add it", text::quote(*near))
                         : "Add the column",
                    key));
  }
  known_.push_back(name);
  return column;
}

/// As the rules spell them, and in their order.
std::vector<std::string> TripColumns::vehicles(const std::string& trip) const {
  const std::string_view cell = text::unguard_formula(table_.label(vehicle_));
  std::set<std::size_t> types;
  for (std::size_t start = 0; !cell.empty() && start <= cell.size();) {
    const std::size_t end = std::min(cell.find('+', start), cell.size());
    const std::string_view name = text::trim(cell.substr(start, end - start));
    const std::optional<std::size_t> type = vehicle_finder_.find(name);
    if (!type) {
      throw table_.error(
          vehicle_,
          name.empty() ? fmt::format("vehicle {} of trip {} lacks a name beside a +",
                                     text::quote(cell), text::quote(trip))
                       : fmt::format("unknown vehicle type {} for trip {}", text::quote(name),
                                     text::quote(trip)),
          vehicle_types_.empty()
              ? R"(Add a [[vehicle]] with that name to the rules. If the column means something else, write ignore_columns = ["vehicle"] under [timetable].)"
              : text::suggest(name, vehicle_types_) +
                    " Join several with +, or leave the cell blank for any. A new type needs a "
                    "[[vehicle]] in the rules.");
    }
    types.insert(*type);
    start = end + 1;
  }
  return text::names_of(types, [&](std::size_t type) { return vehicle_types_[type]; });
}

std::optional<Minutes> TripColumns::own_shift(const text::Column& column) const {
  if (table_[column].empty()) {
    return std::nullopt;
  }
  return static_cast<Minutes>(table_.integer(column, 0, longest_shift));
}

void TripColumns::fill(Trip& trip, text::ByName<std::string>& blocks) const {
  trip.agency_block = first_spelling(table_, block_, blocks);
  trip.vehicles = vehicles(trip.id);
  trip.earlier = own_shift(earlier_);
  trip.later = own_shift(later_);
  if (!table_[layover_].empty()) {
    trip.min_layover = table_.minutes(layover_, 0);
  }
}

}  // namespace runcut::tables
