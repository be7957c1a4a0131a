// The conditions that need no timetable.
#include <cmath>
#include <map>

#include "model/duty_limits.hpp"
#include "model/fleets.hpp"
#include "model/law_limits.hpp"
#include "model/law_tables.hpp"
#include "model/price.hpp"
#include "model/validation/validation.hpp"
#include "text/words.hpp"

namespace runcut::validation {
namespace {

template <class Item>
void require_unique(const Judge& judge, const std::vector<Item>& items, std::string_view table,
                    std::string_view what) {
  std::map<std::string_view, std::size_t> firsts;
  for (std::size_t index = 0; index < items.size(); ++index) {
    if (const auto [first, fresh] = firsts.emplace(items[index].name, index); !fresh) {
      const std::string where = judge.origin({table, first->second}, "name").where;
      judge.require(false, {table, index}, "name", "Give each a name of its own.",
                    "two {} are named {}{}", what, text::quote(first->first),
                    where.empty() ? "" : ": it is also " + where);
    }
  }
}

void require_valid_places(const Judge& judge) {
  for (PlaceIndex index = 0; index < judge.problem.places.size(); ++index) {
    const Place& place = judge.problem.places[index];
    const Part part{"place", index};
    const std::string name = text::quote(place.name);
    judge.require(are_durations({place.walk.value_or(0), place.prepare, place.stow.value_or(0)},
                                latest_minute) &&
                      place.capacity.value_or(0) >= 0,
                  part, {}, "Give 0 or more, and times under two weeks.",
                  "Place {} has a walk, preparation or capacity out of range.", name);
    const char* const key = place.routes.empty() ? "vehicles" : "routes";
    judge.require(
        place.kind == PlaceKind::garage || (place.routes.empty() && !place.vehicles), part, key,
        place.kind == PlaceKind::stop && place.stops.empty()
            ? fmt::format(R"(Set kind = "garage", or remove {}.)", key)
            : fmt::format(R"(Remove {}, or move it to a [[place]] with kind = "garage".)", key),
        "{} has {} but is no garage", name, key);
    for (const auto& [type, most] : place.vehicles.value_or(std::map<std::string, int>())) {
      judge.require(most >= 0, part, "vehicles", "Give 0 or more.",
                    "Garage {} keeps {} buses of type {}.", name, most, text::quote(type));
    }
  }
}

/// One figure cannot be the way to each of several garages. Those under `least` are let through.
void refuse_walks(const Judge& judge, Minutes least) {
  const std::vector<Place>& places = judge.problem.places;
  const std::size_t garages = garages_of(judge.problem).size();
  for (PlaceIndex index = 0; garages > 1 && index < places.size(); ++index) {
    const Place& place = places[index];
    judge.require(place.kind == PlaceKind::garage || !(place.walk >= least), {"place", index},
                  "walk",
                  "Remove walk from each place that is no garage. A driver then takes as long as a "
                  "pull-out or a pull-in. For another time, add a row from each garage to the "
                  "place to a table of from,to,minutes, and name it: "
                  R"(travel = "travel.csv" under [drivers].)",
                  "{} has walk = {}, which does not say to which of the {} garages",
                  text::quote(place.name), place.walk.value_or(0), garages);
  }
}

void require_keys_fit_kind(const Judge& judge, Part part, const Place& place) {
  const std::string name = text::quote(place.name);
  const bool is_yard = place.kind != PlaceKind::stop;
  judge.require(is_yard || !place.capacity, part, "capacity",
                place.stops.empty()
                    ? R"(Set kind = "parking" or kind = "garage", or remove capacity.)"
                    : R"(Remove capacity. A lot is a [[place]] of its own with kind = "parking", )"
                      "and max_buses in [buses] limits the fleet.",
                "{} has a capacity but is no parking lot or garage", name);
  judge.require(is_yard || !place.stow, part, "stow",
                "Move stow to the [[place]] of the garage or of a lot, where buses pull in.",
                "{} has a time to stow a bus, but is no garage or parking lot", name);
  judge.require(
      !is_yard || place.stops.empty(), part, "stops",
      "Move the stops to a [[place]] of their own, with deadheads of 0 minutes between the two.",
      "{} is a garage or parking lot, and has stops", name);
  judge.require_clock_order(part, "relief_start", place.relief_hours.min, "relief_end",
                            place.relief_hours.max, 0);
}

void require_valid_buses(const Judge& judge) {
  const Problem& problem = judge.problem;
  const BusRules& buses = problem.buses;
  const auto is_percent = [](double value) { return 0 <= value && value <= 1000; };
  const auto in_range = [&](const LayoverRule& rule) {
    return (!rule.place || *rule.place < problem.places.size()) &&
           are_durations({rule.min.value_or(0), rule.max.value_or(0), rule.target.value_or(0)}) &&
           is_percent(rule.percent.value_or(0)) && is_percent(rule.target_percent.value_or(0));
  };
  judge.require(are_durations({buses.layover.min, buses.layover.max, buses.target_layover}) &&
                    is_percent(buses.min_layover_percent) &&
                    is_percent(buses.target_layover_percent) &&
                    std::ranges::all_of(buses.layovers, in_range),
                {"buses"}, {}, "Give 0 or more minutes, and percentages from 0 to 1000.",
                "A wait between trips is out of range, or is for a place that the problem lacks.");
  const ShiftRules& shift = problem.shift;
  judge.require(
      are_durations({shift.earlier, shift.later}, longest_shift) &&
          are_durations({shift.max_headway_change}),
      {"shift"}, {},
      fmt::format("Give 0 to {} minutes each way, and no negative change.", longest_shift),
      "Trips may run {} min earlier and {} later, and a headway may change by {}, which is out of "
      "range.",
      shift.earlier, shift.later, shift.max_headway_change);
  for (const VehicleType& type : problem.vehicles) {
    judge.require(!type.name.empty() && type.count.value_or(0) >= 0, {}, {},
                  "Give it a name, and a count of 0 or more.",
                  "Vehicle type {} has no name, or a negative count.", text::quote(type.name));
  }
}

void require_valid_agreement(const Judge& judge) {
  for (const DutyType& type : judge.problem.duty_types) {
    const auto in_range = [&](const DutyLimit& limit) {
      return is_clock(limit.measure) || are_durations({limit.of(type)});
    };
    const auto [fewest, most] = piece_counts(type);
    judge.require(
        1 <= fewest && fewest <= most && most <= most_pieces && type.min_share >= 0 &&
            type.min_share <= 1 && type.max_share >= 0 && are_durations({type.guarantee}) &&
            std::ranges::all_of(duty_limits, in_range),
        {}, {},
        "Give it 1 to 8 pieces, with the fewest first, shares from 0 to 1, and no negative limit.",
        "Duty type {} has a value out of range.", text::quote(type.name));
  }
  const Tolerance& tolerance = judge.problem.tolerance;
  const PayRules& pay = judge.problem.pay;
  judge.require(are_durations({tolerance.min_piece, tolerance.max_piece, tolerance.min_work,
                               tolerance.max_work, tolerance.min_break, tolerance.max_break,
                               pay.sign_on, pay.sign_off, pay.allowance, pay.paid_break,
                               pay.overtime_after, pay.spread_after}),
                {}, {}, "Give 0 or more.",
                "A pay rule or a tolerance is negative or out of range.");
}

void require_prices(const Judge& judge) {
  const Problem& problem = judge.problem;
  const auto require = [&](double price, const std::string& name) {
    judge.require(is_price(price), {}, {}, price_remedy, "The {} is {}, which is out of range.",
                  name, price);
  };
  require(problem.costs.bus, "cost of a bus");
  require(problem.costs.paid_hour, "cost of a paid hour");
  require(problem.costs.deadhead_hour, "cost of an empty hour");
  require(problem.costs.tolerance_minute, "cost of a minute of tolerance");
  require(problem.costs.short_layover_minute, "cost of a minute of recovery");
  require(problem.costs.route_change, "cost of a change of route");
  require(problem.costs.street_relief, "cost of a relief in the street");
  require(problem.costs.shifted_minute, "cost of a minute by which a trip moves");
  require(problem.pay.overtime_premium, "overtime premium");
  require(problem.pay.spread_premium, "spread premium");
  for (const DutyType& type : problem.duty_types) {
    require(type.cost, "cost of duty type " + text::quote(type.name));
  }
  for (const VehicleType& type : problem.vehicles) {
    require(type.cost.value_or(0), "cost of vehicle type " + text::quote(type.name));
  }
}

bool is_length(Minutes minutes) { return 1 <= minutes && minutes <= no_limit; }

void require_in_range(const Judge& judge, Part part, bool holds, std::string_view remedy) {
  judge.require(holds, part, {}, remedy, "{} {} is not well formed.", part.table, part.index + 1);
}

void require_valid_table(const Judge& judge, Part part, const StretchRule& stretch) {
  const auto is_reset = [](const std::vector<Minutes>& parts) {
    return !parts.empty() && std::ranges::all_of(parts, is_length);
  };
  require_in_range(
      judge, part,
      is_length(stretch.max) && StretchOf::driving <= stretch.of && stretch.of <= StretchOf::work,
      "Give it a max of at least a minute, of driving or of work.");
  require_in_range(judge, part, std::ranges::all_of(stretch.resets, is_reset),
                   "Give each list of its resets one or more pauses, each of at least a minute.");
  judge.require(reset_states(stretch) <= most_reset_states, part, "resets",
                "Remove some lists. A list of one pause does not count.",
                "the lengths of the lists in resets multiply to {}, and may to {} at most",
                reset_states(stretch), most_reset_states);
}

void require_valid_table(const Judge& judge, Part part, const TotalRule& total) {
  const auto is_step = [](const PauseStep& step) { return are_durations({step.work, step.pause}); };
  judge.require(total.steps.empty() == total.one_in.has_value(), part, "one_in",
                total.one_in ? "Keep one. If both are to hold, write a table for each."
                             : "Add steps = [[360, 30]] for 30 min of pauses if the work is over "
                               "360, or one_in = 6 for a sixth of the driving.",
                "{} {} has {}", part.table, part.index + 1,
                total.one_in ? "both steps and one_in" : "neither steps nor one_in");
  require_in_range(judge, part,
                   std::isfinite(total.one_in.value_or(1)) && total.one_in.value_or(1) > 0,
                   "Give it a one_in over 0.");
  require_in_range(judge, part,
                   is_length(total.min_part) && std::ranges::all_of(total.steps, is_step),
                   "Give it a min_part of at least a minute, and no negative step.");
}

void require_valid_table(const Judge& judge, Part part, const MealRule& meal) {
  constexpr Range clock{-no_limit, no_limit};
  require_in_range(judge, part,
                   is_length(meal.length) && clock.contains(meal.start) && clock.contains(meal.end),
                   "Give it a length of at least a minute, and two clock times.");
  judge.require_clock_order(part, "start", meal.start, "end", meal.end, 1);
}

template <class Table>
void require_valid_tables(const Judge& judge, const std::vector<Table>& tables,
                          std::string_view kind) {
  for (std::size_t index = 0; index < tables.size(); ++index) {
    require_valid_table(judge, {kind, index}, tables[index]);
  }
}

}  // namespace

void require_valid_rules(const Judge& judge) {
  require_unique(judge, judge.problem.places, "place", "places");
  require_unique(judge, judge.problem.vehicles, "vehicle", "vehicle types");
  require_unique(judge, judge.problem.duty_types, "duty", "duty types");
  require_valid_places(judge);
  refuse_walks(judge, 1);
  require_valid_buses(judge);
  require_valid_agreement(judge);
  require_prices(judge);
  const Law& law = judge.problem.law;
  judge.require(are_durations({law.turnaround}), {"law"}, "turnaround", "Give 0 or more.",
                "The law's turnaround is negative or out of range.");
  require_valid_tables(judge, law.stretches, "law.stretch");
  require_valid_tables(judge, law.totals, "law.total");
  require_valid_tables(judge, law.meals, "law.meal");
}

void require_little_law(const Judge& judge) {
  if (const std::optional<SurplusTable> surplus = surplus_table(judge.problem)) {
    judge.require(false, {fmt::format("law.{}", surplus->kind), surplus->index}, {},
                  "Remove a table, or give it types that leave this one out.",
                  "with the law's {} {}, {}", surplus->kind, surplus->index + 1, surplus->fault);
  }
}

void require_consistent(const Judge& judge) {
  const BusRules& buses = judge.problem.buses;
  judge.require_ordered({"buses"}, "min_layover", buses.layover.min, "max_layover",
                        buses.layover.max);
  for (std::size_t index = 0; index < buses.layovers.size(); ++index) {
    const LayoverRule& rule = buses.layovers[index];
    judge.require_clock_order({"layover", index}, "start", rule.start, "end", rule.end, 1);
    judge.require_ordered({"layover", index}, "min", rule.min.value_or(0), "max",
                          rule.max.value_or(no_limit));
  }
  for (PlaceIndex index = 0; index < judge.problem.places.size(); ++index) {
    require_keys_fit_kind(judge, {"place", index}, judge.problem.places[index]);
  }
  refuse_walks(judge, 0);
  if (judge.problem.has_drivers()) {
    require_possible_duties(judge);
  }
}

}  // namespace runcut::validation
