#include <algorithm>
#include <map>

#include "notes/notes.hpp"
#include "timetable/timetable.hpp"

namespace runcut::timetable {

void count_agency_buses(Timetable& timetable) {
  struct Span {
    Seconds start = 0;
    Seconds end = 0;
  };
  text::ByName<Span> blocks;
  std::size_t blocked = 0;
  notes::Tally overlapping;
  for (const Journey& journey : timetable.journeys) {
    const Trip& trip = journey.trip;
    if (!trip.agency_block.empty()) {
      ++blocked;
      Span& span =
          blocks.emplace(trip.agency_block, Span{trip.departs, trip.departs}).first->second;
      if (trip.departs < span.end) {
        overlapping.add(trip.id, timetable.at(journey));
      }
      span.end = std::max(span.end, trip.arrives);
    }
  }
  const std::size_t all = timetable.journeys.size();
  const bool countable = 20 * blocked >= 19 * all;
  if (blocked > 0 && blocked < all) {
    const auto unblocked = std::ranges::find_if(timetable.journeys, [](const Journey& journey) {
      return journey.trip.agency_block.empty();
    });
    notes::warn(timetable.source, "trips-without-block", timetable.at(*unblocked),
                "Only {} of {} trips have a block_id, so the agency's buses {}.", blocked, all,
                countable ? "may be counted too low" : "are not counted");
  }
  if (!countable) {
    return;
  }
  std::map<Seconds, int> changes;
  for (const auto& [name, span] : blocks) {
    ++changes[span.start];
    --changes[span.end];
  }
  int open = 0;
  int most = 1;
  for (const auto& change : changes) {
    open += change.second;
    most = std::max(most, open);
  }
  timetable.source.agency_buses = most;
  overlapping.warn(timetable.source, "overlapping-block",
                   "The agency's buses may be counted too low: its blocks have", "trip",
                   "leaving before the one ahead arrives");
}

}  // namespace runcut::timetable
