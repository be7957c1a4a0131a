#include "timetable/night_trips.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "gtfs/steps.hpp"
#include "notes/notes.hpp"
#include "text/clock.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::gtfs {
namespace {

constexpr Seconds next_midnight = 24 * 3600;

/// Trips that are run one after another, in order of departure.
using Sequence = std::vector<TripIndex>;
/// For each trip that seems to end the night, the late trip that it would come after.
using LateTrips = std::map<TripIndex, TripIndex>;

void find_night_trips(const Sequence& sequence, const std::vector<Journey>& journeys,
                      LateTrips& found) {
  std::vector<const Journey*> trips;
  for (const TripIndex index : sequence) {
    trips.push_back(&journeys[index]);
  }
  const std::size_t early = trips_of_the_night(trips);
  // A service of their own is how a feed rightly puts such trips on the next date.
  std::set<std::string_view> by_day;
  for (const TripIndex index : std::span(sequence).subspan(early)) {
    by_day.insert(journeys[index].service);
  }
  for (const TripIndex index : std::span(sequence).first(early)) {
    if (by_day.contains(journeys[index].service)) {
      found.emplace(index, sequence.back());
    }
  }
}

/// On seven days in a row, `day` among them.
bool runs_all_week(const Service& service, Day day) {
  int in_a_row = 0;
  for (int offset = -6; offset <= 6 && in_a_row < 7; ++offset) {
    in_a_row = service.runs(day + std::chrono::days(offset)) ? in_a_row + 1 : 0;
  }
  return in_a_row == 7;
}

}  // namespace

bool move_night_trips(std::optional<timetable::NightTrips> stated,
                      const std::vector<Link>& backwards, const Calendar& calendar, Day day,
                      Timetable& timetable) {
  if (stated == timetable::NightTrips::start) {
    return false;
  }
  std::vector<Journey>& journeys = timetable.journeys;
  LateTrips found;
  for (const auto& [late, early] : backwards) {
    find_night_trips({early, late}, journeys, found);
  }
  std::map<std::string_view, Sequence> blocks;
  std::map<std::string_view, Sequence> routes;
  Sequence all;
  for (const Journey& journey : journeys) {
    if (!journey.trip.agency_block.empty()) {
      blocks[journey.trip.agency_block].push_back(all.size());
    }
    routes[journey.trip.route].push_back(all.size());
    all.push_back(all.size());
  }
  for (const auto& [name, sequence] : blocks) {
    find_night_trips(sequence, journeys, found);
  }
  LateTrips by_times_alone;
  for (const auto& [name, sequence] : routes) {
    find_night_trips(sequence, journeys, by_times_alone);
  }
  find_night_trips(all, journeys, by_times_alone);
  for (const auto& [early, late] : by_times_alone) {
    if (!runs_all_week(calendar.at(journeys[early].service), day)) {
      found.emplace(early, late);
    }
  }
  // Periods of frequencies.txt commonly divide the clock from 00:00, as the passengers' day does.
  std::erase_if(found, [&](const auto& night) {
    return !stated && !journeys[night.first].trip.template_id.empty();
  });
  if (found.empty()) {
    return false;
  }
  const Trip& early = journeys[found.begin()->first].trip;
  const Trip& late = journeys[found.begin()->second].trip;
  const auto clock = [](Seconds time) { return format_clock(text::minute_of(time)); };
  const std::string instance = notes::instance_of(
      found.size(), fmt::format("{} at {}, after {} at {}", text::quote(early.id),
                                clock(early.departs), text::quote(late.id), clock(late.departs)));
  if (!stated) {
    throw timetable.error(
        journeys[found.begin()->first],
        fmt::format("the feed has {} just after midnight at the start of the day, though the same "
                    "service runs late trips that would lead up to {} {}",
                    text::counted(found.size(), "trip"), found.size() == 1 ? "it" : "them",
                    instance),
        fmt::format(
            R"(For the end of the day, write {} in stop_times.txt and so on, or give --set timetable.night_trips=end. )"
            "If the start of the day is meant, give --set timetable.night_trips=start.",
            text::format_seconds(early.departs + next_midnight)));
  }
  notes::assume(timetable.source, "The day ends with {} that the feed has just after midnight {}.",
                text::counted(found.size(), "trip"), instance);
  for (const auto& night : found) {
    journeys[night.first].trip.departs += next_midnight;
    journeys[night.first].trip.arrives += next_midnight;
  }
  for (Journey& journey : journeys) {
    journey.trip.continues_as.reset();
  }
  sort_journeys(timetable);
  return true;
}

}  // namespace runcut::gtfs
