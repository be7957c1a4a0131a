#include "solve/diagnosis/waivers.hpp"

#include <array>
#include <functional>
#include <utility>

#include "model/law_tables.hpp"
#include "model/shifts.hpp"

namespace runcut {
namespace {

struct Waivable {
  const char* wording;
  void (*waive)(Problem&);
  bool needs_duties = false;
};

/// The smaller sacrifices come first.
constexpr std::array<Waivable, 13> waivables{{
    {"with reliefs at either end of a layover (`relief_on`)",
     [](Problem& problem) {
       for (Place& place : problem.places) {
         place.relief_on = ReliefOn::either;
       }
     },
     true},
    {"with reliefs at any hour (`relief_start`, `relief_end`)",
     [](Problem& problem) {
       for (Place& place : problem.places) {
         place.relief_hours = Place{}.relief_hours;
       }
     },
     true},
    {"with any layover as a pause (`layover_pauses`)",
     [](Problem& problem) {
       if (counts_pauses(problem.law)) {
         problem.law.layover_pauses = LayoverPauses::anywhere;
       }
     },
     true},
    {"without `break_at_garage`",
     [](Problem& problem) {
       for (DutyType& type : problem.duty_types) {
         type.break_at_garage = false;
       }
     }},
    {"with every duty type at every garage (`garages`)",
     [](Problem& problem) {
       for (DutyType& type : problem.duty_types) {
         type.garages.clear();
       }
     }},
    {"with every route open to every garage (`routes`)",
     [](Problem& problem) {
       for (Place& place : problem.places) {
         place.routes.clear();
       }
     }},
    {"with every route open to every vehicle type (`routes`)",
     [](Problem& problem) {
       for (VehicleType& type : problem.vehicles) {
         type.routes.clear();
       }
     }},
    {"with any vehicle type on any trip (the `vehicle` column)",
     [](Problem& problem) {
       for (Trip& trip : problem.trips) {
         trip.vehicles.clear();
       }
     }},
    {"with more buses, of types that a garage's `vehicles` leave out",
     [](Problem& problem) {
       for (Place& place : problem.places) {
         for (std::size_t type = 0; place.vehicles && type < problem.vehicles.size(); ++type) {
           place.vehicles->try_emplace(problem.vehicles[type].name, no_limit);
         }
       }
     }},
    {"without `max_headway_change`",
     [](Problem& problem) {
       if (allows_shifts(problem)) {
         problem.shift.max_headway_change = no_limit;
       }
     }},
    {"with `interline = true`", [](Problem& problem) { problem.buses.interline = true; }},
    {"with no least layover",
     [](Problem& problem) {
       problem.buses.layover.min = 0;
       problem.buses.min_layover_percent = 0;
       for (LayoverRule& rule : problem.buses.layovers) {
         rule.min.reset();
         rule.percent.reset();
       }
       for (Trip& trip : problem.trips) {
         trip.min_layover.reset();
       }
     }},
    {"without `keep_blocks`", [](Problem& problem) { problem.buses.keep_blocks = false; }},
}};

}  // namespace

std::vector<Waiver> possible_waivers(const Problem& problem, const Stop& stop) {
  std::vector<Waiver> waivers;
  for (const auto& [wording, waive, needs_duties] : waivables) {
    if (needs_duties && !problem.has_drivers()) {
      continue;
    }
    throw_if_due(stop);
    Problem waived = problem;
    waive(waived);
    if (std::not_equal_to<Operation>()(waived, problem) ||
        std::not_equal_to<Agreement>()(waived, problem) || waived.trips != problem.trips ||
        waived.shift != problem.shift) {
      waivers.push_back({wording, std::move(waived)});
    }
  }
  return waivers;
}

}  // namespace runcut
