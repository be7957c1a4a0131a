#include "solve/diagnosis/loosening.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>
#include <tuple>

#include "model/duty_limits.hpp"
#include "model/fleets.hpp"
#include "solve/diagnosis/dial.hpp"
#include "solve/diagnosis/law_dials.hpp"
#include "text/words.hpp"

namespace runcut {
namespace {

using Scope = Loosening::Scope;
using Unit = Dial::Unit;

void lower(int& limit, int by) { limit = std::max(0, limit - by); }
void lift(Minutes& limit, int by) { limit = std::min(no_limit, limit + by); }
void lift(std::optional<int>& limit, int by) {
  if (limit) {
    *limit += std::min(by, std::numeric_limits<int>::max() - *limit);
  }
}

/// Each item of the scope, as it ends the description of a loosening.
std::vector<std::string> items_of(const Problem& problem, Scope scope) {
  std::vector<std::string> items;
  switch (scope) {
    case Scope::problem:
      return {""};
    case Scope::duty_type:
      for (const DutyType& type : problem.duty_types) {
        items.push_back(" on " + type.name);
      }
      break;
    case Scope::quota:
      for (const Quota& quota : problem.quotas) {
        items.push_back(
            fmt::format(" on quota {} ({}{})", items.size() + 1,
                        quota.types.empty() ? "all types" : text::list(quota.types),
                        quota.garage ? " at " + problem.places[*quota.garage].name : ""));
      }
      break;
    case Scope::garage:
      for (const PlaceIndex garage : garages_of(problem)) {
        items.push_back(" at " + problem.places[garage].name);
      }
      break;
    case Scope::fleet:
      for (const Fleet& fleet : fleets_of(problem)) {
        items.push_back(fmt::format(" for {} at {}",
                                    fleet.vehicle ? problem.vehicles[*fleet.vehicle].name : "buses",
                                    problem.places[fleet.garage].name));
      }
      break;
    case Scope::vehicle:
      for (const VehicleType& type : problem.vehicles) {
        items.push_back(" on " + type.name);
      }
      break;
    case Scope::stretch:
    case Scope::total:
    case Scope::meal:
      for (const std::string& table : law_tables_named(problem.law, scope)) {
        items.push_back(" on " + table);
      }
      break;
  }
  return items;
}

/// By Scope.
constexpr std::array every_item{"",
                                " on every type",
                                " on every quota",
                                " at every garage",
                                " for every type at every garage",
                                " on every vehicle type",
                                " on every stretch",
                                " on every total",
                                " on every meal"};

/// A duty type and a quota have the same four limits on the number of duties.
template <class Item>
void add_count_dials(std::vector<Dial>& dials, const std::array<std::string_view, 4>& keys,
                     Scope scope, std::vector<Item> Agreement::*items) {
  const auto add = [&](std::string_view key, Unit unit, void (*turn)(Item&, int)) {
    dials.push_back({key, scope, unit, [=](Problem& problem, std::size_t item, int by) {
                       turn((problem.*items)[item], by);
                     }});
  };
  add(keys[0], Unit::count, [](Item& item, int by) { lower(item.min_count, by); });
  add(keys[1], Unit::count, [](Item& item, int by) { lift(item.max_count, by); });
  add(keys[2], Unit::share,
      [](Item& item, int by) { item.min_share = std::max(0.0, item.min_share - by / 100.0); });
  add(keys[3], Unit::share,
      [](Item& item, int by) { item.max_share = std::min(1.0, item.max_share + by / 100.0); });
}

void add_average_dials(std::vector<Dial>& dials) {
  const auto add = [&](std::string_view key, Scope scope,
                       void (*turn)(Problem&, std::size_t, int)) {
    dials.push_back({key, scope, Unit::minutes, turn});
  };
  add("min_average_work", Scope::duty_type, [](Problem& problem, std::size_t type, int by) {
    lower(problem.duty_types[type].average_work.min, by);
  });
  add("max_average_work", Scope::duty_type, [](Problem& problem, std::size_t type, int by) {
    lift(problem.duty_types[type].average_work.max, by);
  });
  add("average.min_work", Scope::problem,
      [](Problem& problem, std::size_t, int by) { lower(problem.average_work.min, by); });
  add("average.max_work", Scope::problem,
      [](Problem& problem, std::size_t, int by) { lift(problem.average_work.max, by); });
}

/// None of these gives a garage a type that it lacks, which would change the network's moves.
void add_bus_dials(std::vector<Dial>& dials) {
  const auto add = [&](std::string_view key, Scope scope,
                       void (*turn)(Problem&, std::size_t, int)) {
    dials.push_back({key, scope, Unit::count, turn, true});
  };
  add("max_buses", Scope::problem,
      [](Problem& problem, std::size_t, int by) { lift(problem.buses.max_buses, by); });
  add("capacity", Scope::problem, [](Problem& problem, std::size_t, int by) {
    for (Place& place : problem.places) {
      lift(place.capacity, place.kind == PlaceKind::parking ? by : 0);
    }
  });
  add("capacity", Scope::garage, [](Problem& problem, std::size_t garage, int by) {
    lift(problem.places[garages_of(problem)[garage]].capacity, by);
  });
  add("vehicles", Scope::fleet, [](Problem& problem, std::size_t index, int by) {
    const Fleet fleet = fleets_of(problem)[index];
    if (auto& kept = problem.places[fleet.garage].vehicles; kept && fleet.vehicle) {
      int& most = kept->at(problem.vehicles[*fleet.vehicle].name);
      most += std::min(by, std::numeric_limits<int>::max() - most);
    }
  });
  add("count", Scope::vehicle,
      [](Problem& problem, std::size_t type, int by) { lift(problem.vehicles[type].count, by); });
}

/// The limits on the totals and the spread come first, as they are most often the trouble.
std::vector<Dial> all_dials() {
  std::vector<DutyLimit> limits(duty_limits.begin(), duty_limits.end());
  std::stable_partition(limits.begin(), limits.end(), [](const DutyLimit& limit) {
    return limit.measure == Measure::spread || limit.measure >= Measure::work;
  });
  std::vector<Dial> dials;
  dials.reserve(limits.size());
  for (const DutyLimit& limit : limits) {
    dials.push_back({limit.key, Scope::duty_type,
                     is_clock(limit.measure) ? Unit::clock : Unit::minutes,
                     [limit](Problem& problem, std::size_t type, int by) {
                       Minutes& value = limit.of(problem.duty_types[type]);
                       value = limit.loosened(value, by);
                     }});
  }
  add_count_dials(dials, {"min_count", "max_count", "min_share", "max_share"}, Scope::duty_type,
                  &Problem::duty_types);
  add_count_dials(dials,
                  {"quota.min_count", "quota.max_count", "quota.min_share", "quota.max_share"},
                  Scope::quota, &Problem::quotas);
  add_average_dials(dials);
  add_bus_dials(dials);
  add_law_dials(dials);
  return dials;
}

Dial dial_of(const Loosening& loosening) {
  const std::vector<Dial> dials = all_dials();
  return *std::ranges::find_if(dials, [&](const Dial& dial) {
    return dial.key == loosening.key && dial.scope == loosening.scope;
  });
}

}  // namespace

bool Loosening::mends(std::string_view rule) const {
  return key == rule ||
         (rule.starts_with("law.") && (key.starts_with(rule) || key == "law.turnaround"));
}

int Loosening::grain() const {
  const Unit unit = dial_of(*this).unit;
  return unit == Unit::minutes || unit == Unit::clock ? 5 : 1;
}

std::string Loosening::describe(const Problem& problem) const {
  const Dial dial = dial_of(*this);
  if (std::optional<std::string> own = law_wording(problem.law, *this)) {
    return std::move(*own);
  }
  const bool down = key.find("min_") != std::string_view::npos || key.starts_with("earliest") ||
                    dial.unit == Unit::pause;
  const std::string how = dial.unit == Unit::share   ? fmt::format("{:.2f}", amount / 100.0)
                          : dial.unit == Unit::count ? fmt::format("{}", amount)
                                                     : text::counted(amount, "minute");
  const char* way =
      dial.unit == Unit::clock ? (down ? "earlier" : "later") : (down ? "lower" : "higher");
  const std::string where =
      item ? items_of(problem, scope)[*item] : every_item.at(static_cast<std::size_t>(scope));
  return fmt::format("`{}` {} {}{}", key, how, way, where);
}

Problem loosened(Problem problem, std::span<const Loosening> loosenings) {
  for (const Loosening& loosening : loosenings) {
    const Dial dial = dial_of(loosening);
    for (std::size_t item = 0, items = items_of(problem, dial.scope).size(); item < items; ++item) {
      if (loosening.item.value_or(item) == item) {
        dial.turn(problem, item, loosening.amount);
      }
    }
  }
  drop_lifted_tables(problem.law);
  return problem;
}

std::vector<Loosening> possible_loosenings(const Problem& problem) {
  const auto limits = [](const Problem& one) {
    return std::tie(one.places, one.buses, one.duty_types, one.average_work, one.vehicles,
                    one.quotas, one.law);
  };
  Problem stated;  // Without the timetable, which is slow to copy.
  std::tie(stated.places, stated.buses, stated.duty_types, stated.average_work, stated.vehicles,
           stated.quotas, stated.law) = limits(problem);
  std::vector<Loosening> possible;
  for (const Dial& dial : all_dials()) {
    if (!problem.has_drivers() && !dial.on_buses) {
      continue;
    }
    for (std::size_t item = 0, items = items_of(problem, dial.scope).size(); item < items; ++item) {
      Problem changed = stated;
      dial.turn(changed, item, 1);
      if (limits(changed) != limits(stated)) {
        possible.push_back({dial.key, dial.scope,
                            dial.scope == Scope::problem ? std::nullopt : std::optional(item)});
      }
    }
  }
  return possible;
}

}  // namespace runcut
