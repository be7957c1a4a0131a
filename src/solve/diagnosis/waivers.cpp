#include "solve/diagnosis/waivers.hpp"

#include <array>
#include <utility>

namespace runcut {
namespace {

struct Waivable {
  const char* wording;
  void (*waive)(Problem&);
};

/// The smaller sacrifices come first.
constexpr std::array<Waivable, 6> waivables{{
    {"with reliefs at either end of a layover (`relief_on`)",
     [](Problem& problem) {
       for (Place& place : problem.places) {
         place.relief_on = ReliefOn::either;
       }
     }},
    {"with reliefs at any hour (`relief_start`, `relief_end`)",
     [](Problem& problem) {
       for (Place& place : problem.places) {
         place.relief_hours = Place{}.relief_hours;
       }
     }},
    {"without `break_at_garage`",
     [](Problem& problem) {
       for (DutyType& type : problem.duty_types) {
         type.break_at_garage = false;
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

std::vector<Waiver> possible_waivers(const Problem& problem) {
  std::vector<Waiver> waivers;
  for (const auto& [wording, waive] : waivables) {
    Problem waived = problem;
    waive(waived);
    if (waived.places != problem.places || waived.buses != problem.buses ||
        waived.duty_types != problem.duty_types || waived.trips != problem.trips) {
      waivers.push_back({wording, std::move(waived)});
    }
  }
  return waivers;
}

}  // namespace runcut
