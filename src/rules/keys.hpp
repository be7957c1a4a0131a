// Every key of the rules file, declared once for reading, writing and suggestions.
#pragma once

#include <chrono>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "rules/rules.hpp"
#include "text/by_name.hpp"

namespace runcut::rules {

/// What a number means, which sets how it is written and how large it may be.
enum class Unit {
  none,
  minutes,
  minutes_or_none,
  short_minutes,
  some_minutes,
  shift,
  clock,
  pieces,
  count,
  buses,
  cost,
  share,
  premium,
  lat,
  lon,
  percent,
  divisor,
  names,
  name_or_names
};

/// BusRules stand for `interline` and a DutyType for `pieces`: each sets two of their fields.
using Target =
    std::variant<int*, std::optional<int>*, double*, std::optional<double>*, bool*,
                 std::optional<bool>*, std::string*, std::vector<std::string>*,
                 std::optional<std::chrono::year_month_day>*, PlaceKind*, Relief*, ReliefOn*,
                 std::optional<Estimate>*, std::optional<timetable::NightTrips>*, BusRules*,
                 std::optional<std::map<std::string, int>>*, DutyType*, LayoverPauses*, StretchOf*,
                 std::vector<std::vector<Minutes>>*, std::vector<PauseStep>*>;

struct Key {
  std::string_view name;
  Target target;
  Unit unit = Unit::none;
  std::string_view help;  ///< The comment that `init` writes beside it.
};

using Keys = std::vector<Key>;

[[nodiscard]] Keys keys_of(TimetableRules& timetable);
[[nodiscard]] Keys keys_of(FleetRules& fleet);
[[nodiscard]] Keys keys_of(LayoverRules& rules);
[[nodiscard]] Keys keys_of(ShiftRules& shift);
[[nodiscard]] Keys keys_of(DriverRules& drivers);
[[nodiscard]] Keys keys_of(Costs& costs);
[[nodiscard]] Keys keys_of(PayRules& pay);
[[nodiscard]] Keys keys_of(Tolerance& tolerance);
[[nodiscard]] Keys keys_of(Range& average_work);
[[nodiscard]] Keys keys_of(DutyRules& rules);
[[nodiscard]] Keys keys_of(QuotaRules& rules);
[[nodiscard]] Keys keys_of(Law& law);
[[nodiscard]] Keys keys_of(StretchRule& stretch);
[[nodiscard]] Keys keys_of(TotalRule& total);
[[nodiscard]] Keys keys_of(MealRule& meal);
[[nodiscard]] Keys keys_of(VehicleType& type);
[[nodiscard]] Keys keys_of(PlaceRules& rules);

template <class Value>
[[nodiscard]] std::vector<std::string> key_names() {
  Value value;
  return text::names_of(keys_of(value), [](const Key& key) { return std::string(key.name); });
}

[[nodiscard]] std::map<std::string, std::vector<std::string>> keys_by_table();

/// Whether each entry of the table has a `name`.
[[nodiscard]] bool has_names(std::string_view table);
/// Whether it is an array of tables.
[[nodiscard]] bool repeats(std::string_view table);
/// "[cost]" or "[[duty]]".
[[nodiscard]] std::string heading(const std::string& table);

}  // namespace runcut::rules
