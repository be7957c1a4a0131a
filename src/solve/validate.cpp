#include "solve/validate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <string>

#include "model/agency_blocks.hpp"
#include "model/clock.hpp"
#include "model/movement.hpp"
#include "model/price.hpp"
#include "network/duty/rule.hpp"
#include "runcut/error.hpp"
#include "solve/validate_fleets.hpp"
#include "solve/validate_law.hpp"

namespace runcut {
namespace {

constexpr Minutes earliest_minute = -24 * 60;
constexpr Minutes latest_minute = 14 * 24 * 60;

void require(bool holds, const std::string& fault, const char* remedy) {
  if (!holds) {
    throw InputError({}, 0, fault, remedy);
  }
}

bool are_durations(std::initializer_list<Minutes> values, Minutes most = no_limit) {
  return std::ranges::all_of(values, [most](Minutes value) { return 0 <= value && value <= most; });
}

bool in_minute(Seconds second, Minutes minute) {
  return 60 * minute <= second && second < 60 * (minute + 1);
}

template <class Items, class Name>
void require_unique(const Items& items, Name name, const char* what) {
  std::set<std::string_view> seen;
  for (const auto& item : items) {
    if (!seen.insert(item.*name).second) {
      require(false, fmt::format("Two {} are named \"{}\".", what, item.*name),
              "Give each its own name.");
    }
  }
}

void validate_options(const SolveOptions& options) {
  require(options.time_limit >= 0 && options.polish.value_or(0) >= 0 && options.threads >= 0,
          "The time limit, the polish or the number of threads is negative.", "Give 0 or more.");
  require(options.gap.value_or(0) >= 0, "The gap is negative, or no number.", "Give 0 or more.");
  require(options.stabilization == Stabilization::none || options.master == Master::simplex,
          "The box stabilizes only the simplex master.",
          "Choose the simplex master, or no stabilization.");
  require(options.keep.empty() || options.start,
          "There are duties to keep, but no schedule to take them from.",
          "Give a schedule to start from.");
  require(!options.buses_only || options.keep.empty(),
          "There are duties to keep, but only buses are to be planned.",
          "Keep no duties, or plan the duties too.");
  require(!options.buses_only || options.method != Method::sequential,
          "The sequential method plans duties, but only buses are to be planned.",
          "Leave the method as it is by default, or plan the duties too.");
}

void validate_trips(const Problem& problem) {
  require(!problem.trips.empty(), "The problem has no trips.", "Add the trips to be run.");
  require_unique(problem.trips, &Trip::id, "trips");
  std::set<TripIndex> continued;
  for (const Trip& trip : problem.trips) {
    const auto known = [&](const TripPoint& point) {
      return point.place < problem.places.size() && earliest_minute <= point.time &&
             point.time <= latest_minute;
    };
    const bool timed = trip.points.size() >= 2 && std::ranges::all_of(trip.points, known) &&
                       std::ranges::is_sorted(trip.points, {}, &TripPoint::time) &&
                       in_minute(trip.departs, trip.points.front().time) &&
                       in_minute(trip.arrives, trip.points.back().time) &&
                       trip.departs <= trip.arrives;
    if (!timed) {
      require(false, fmt::format("Trip \"{}\" is not well formed.", trip.id),
              "Give it two or more points in time order at known places, and its departure and "
              "arrival in seconds to match.");
    }
    if (const auto next = trip.continues_as) {
      require(*next < problem.trips.size() && &problem.trips[*next] != &trip &&
                  problem.trips[*next].departs >= trip.arrives && continued.insert(*next).second,
              fmt::format("Trip \"{}\" cannot continue as trip {}.", trip.id, *next),
              "Link it to a trip that leaves after it arrives and that no other continues as.");
    }
  }
}

void validate_places(const Problem& problem) {
  require(std::ranges::count(problem.places, PlaceKind::garage, &Place::kind) > 0,
          "The problem has no garage.", "Give it one or more.");
  require_unique(problem.places, &Place::name, "places");
  for (const Place& place : problem.places) {
    require(
        are_durations({place.walk.value_or(0), place.prepare, place.stow.value_or(0)},
                      latest_minute) &&
            place.capacity.value_or(0) >= 0,
        fmt::format("Place \"{}\" has a walk, preparation or capacity out of range.", place.name),
        "Give 0 or more, and times under two weeks.");
  }
  for (const auto& [pair, rows] : problem.deadheads) {
    if (!std::ranges::all_of(rows, [](const Deadhead& row) {
          return are_durations({row.minutes}, latest_minute);
        })) {
      require(false,
              fmt::format("The deadhead from place {} to place {} is out of range.", pair.first,
                          pair.second),
              "Give 0 or more minutes, under two weeks.");
    }
  }
}

void validate_travel(const Problem& problem) {
  for (const auto& [pair, minutes] : problem.travel) {
    if (std::max(pair.first, pair.second) >= problem.places.size() ||
        !are_durations({minutes}, latest_minute)) {
      require(false,
              fmt::format("The travel from place {} to place {} is out of range.", pair.first,
                          pair.second),
              "Name places of the problem, and give 0 or more minutes, under two weeks.");
    }
  }
}

void validate_recovery(const Problem& problem) {
  constexpr double most_percent = 1000;
  const BusRules& buses = problem.buses;
  const auto are_percents = [](std::initializer_list<double> values) {
    return std::ranges::all_of(values,
                               [](double value) { return 0 <= value && value <= most_percent; });
  };
  const auto well_formed = [&](const LayoverRule& rule) {
    return rule.place.value_or(0) < problem.places.size() &&
           are_durations({rule.min.value_or(0), rule.max.value_or(0), rule.target.value_or(0)}) &&
           are_percents({rule.percent.value_or(0), rule.target_percent.value_or(0)});
  };
  const auto own_in_range = [](const Trip& trip) {
    return are_durations({trip.min_layover.value_or(0)});
  };
  require(are_durations({buses.target_layover}) &&
              are_percents({buses.min_layover_percent, buses.target_layover_percent}) &&
              std::ranges::all_of(buses.layovers, well_formed) &&
              std::ranges::all_of(problem.trips, own_in_range),
          "A wait between trips is out of range, or is for a place that the problem lacks.",
          "Give 0 or more minutes, and percentages from 0 to 1000.");
}

void validate_kept_blocks(const Problem& problem) {
  for (const TripIndex trip : links_against_kept_blocks(problem)) {
    require(false,
            fmt::format("Trip \"{}\" continues as \"{}\", but the kept blocks say otherwise.",
                        problem.trips[trip].id,
                        problem.trips[problem.trips[trip].continues_as.value_or(trip)].id),
            "Remove the link, or make the two trips neighbours in one block.");
  }
}

void validate_tied_drives(const Problem& problem) {
  const Ties ties(problem);
  for (TripIndex index = 0; index < problem.trips.size(); ++index) {
    const std::optional<TripIndex> next = ties.next(index);
    if (!next) {
      continue;
    }
    const Trip& first = problem.trips[index];
    const Trip& second = problem.trips[*next];
    if (const PlaceIndex to = second.points.front().place; !drive_after(problem, first, to)) {
      const TripPoint& arrival = first.points.back();
      require(
          false,
          fmt::format(R"(One bus runs trip "{}" and then trip "{}", which are {}, but there is )"
                      R"(no deadhead from "{}" to "{}" at {}.)",
                      first.id, second.id, first.continues_as ? "linked" : "in one kept block",
                      problem.places[arrival.place].name, problem.places[to].name,
                      format_clock(arrival.time)),
          "Add a deadhead that holds at that time, or do not tie the trips together.");
    }
  }
}

void validate_shifts(const Problem& problem) {
  const ShiftRules& shift = problem.shift;
  const std::string remedy = fmt::format("Give 0 to {} minutes each way.", longest_shift);
  require(are_durations({shift.earlier, shift.later}, longest_shift),
          fmt::format("Trips may run {} min earlier and {} later, which is out of range.",
                      shift.earlier, shift.later),
          remedy.c_str());
  require(are_durations({shift.max_headway_change}),
          fmt::format("A headway may change by {} min, which is out of range.",
                      shift.max_headway_change),
          "Give 0 or more minutes, up to no_limit.");
  std::set<std::string_view> unknown(shift.fixed.begin(), shift.fixed.end());
  for (const Trip& trip : problem.trips) {
    unknown.erase(trip.id);
    if (!are_durations({trip.earlier.value_or(0), trip.later.value_or(0)}, longest_shift)) {
      require(false, fmt::format("The shift of trip \"{}\" is out of range.", trip.id),
              remedy.c_str());
    }
  }
  for (const std::string_view id : unknown) {
    require(false, fmt::format("Trip \"{}\" is fixed, but the problem has no such trip.", id),
            "Give the id of one of its trips.");
  }
}

void validate_prices(const Problem& problem) {
  const auto require_price = [](double price, const std::string& name) {
    require(is_price(price), fmt::format("{} is {}, which is out of range.", name, price),
            price_remedy);
  };
  require_price(problem.costs.bus, "The cost of a bus");
  require_price(problem.costs.paid_hour, "The cost of a paid hour");
  require_price(problem.costs.deadhead_hour, "The cost of an empty hour");
  require_price(problem.costs.tolerance_minute, "The cost of a minute of tolerance");
  require_price(problem.costs.short_layover_minute, "The cost of a minute of recovery");
  require_price(problem.costs.route_change, "The cost of a change of route");
  require_price(problem.costs.street_relief, "The cost of a relief in the street");
  require_price(problem.costs.shifted_minute, "The cost of a minute by which a trip moves");
  for (const DutyType& type : problem.duty_types) {
    require_price(type.cost, fmt::format("The cost of duty type \"{}\"", type.name));
  }
  for (const VehicleType& type : problem.vehicles) {
    require_price(type.cost.value_or(0), fmt::format("The cost of vehicle type \"{}\"", type.name));
  }
  require_price(problem.pay.overtime_premium, "The overtime premium");
  require_price(problem.pay.spread_premium, "The spread premium");
}

void validate_rules(const Problem& problem, const SolveOptions& options) {
  require(!problem.duty_types.empty() || options.buses_only, "The problem has no duty types.",
          "Add one, or plan only the buses.");
  require_unique(problem.vehicles, &VehicleType::name, "vehicle types");
  require_unique(problem.duty_types, &DutyType::name, "duty types");
  for (const DutyType& type : problem.duty_types) {
    const auto in_range = [&](const DutyLimit& limit) {
      return is_clock(limit.measure) || are_durations({limit.of(type)});
    };
    const auto [fewest, most] = piece_counts(type);
    require(
        1 <= fewest && fewest <= most && most <= most_pieces && type.min_share >= 0 &&
            type.min_share <= 1 && type.max_share >= 0 && are_durations({type.guarantee}) &&
            std::ranges::all_of(duty_limits, in_range),
        fmt::format("Duty type \"{}\" has a value out of range.", type.name),
        "Give it 1 to 8 pieces, with the fewest first, shares from 0 to 1, and no negative limit.");
  }
  const Tolerance& tolerance = problem.tolerance;
  const PayRules& pay = problem.pay;
  require(are_durations({tolerance.min_piece, tolerance.max_piece, tolerance.min_work,
                         tolerance.max_work, tolerance.min_break, tolerance.max_break, pay.sign_on,
                         pay.sign_off, pay.allowance, pay.paid_break, pay.overtime_after,
                         pay.spread_after, problem.buses.layover.min, problem.buses.layover.max}),
          "A pay rule, a tolerance or a layover is negative or out of range.", "Give 0 or more.");
}

}  // namespace

void validate(const Problem& problem, const SolveOptions& options) {
  validate_options(options);
  validate_places(problem);
  validate_trips(problem);
  validate_travel(problem);
  validate_recovery(problem);
  validate_kept_blocks(problem);
  validate_tied_drives(problem);
  validate_shifts(problem);
  validate_rules(problem, options);
  validate_prices(problem);
  validate_fleets(problem);
  if (!options.buses_only) {
    validate_law(problem);
  }
}

}  // namespace runcut
