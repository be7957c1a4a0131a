#include <fmt/core.h>

#include <algorithm>

#include "gtfs/steps.hpp"
#include "notes/notes.hpp"
#include "text/words.hpp"

namespace runcut::gtfs {

void settle_non_revenue(const Selection& selection, Timetable& timetable) {
  std::vector<std::string> names;
  for (const Journey& journey : timetable.journeys) {
    if (!journey.revenue) {
      names.push_back(text::quote(journey.trip.id));
    }
  }
  if (names.empty() || !selection.doubtful.skip_non_revenue) {
    return;
  }
  constexpr std::size_t most_named = 4;
  const std::string trips =
      fmt::format("{} with no pickup and no drop-off ({})", text::counted(names.size(), "trip"),
                  text::list(names, most_named));
  Source& source = timetable.source;
  notes::warn(
      source, "non-revenue-trips",
      timetable.at(*std::ranges::find(timetable.journeys, false, &Journey::revenue)),
      "Left out {}, such as depot runs. To plan them, set timetable.skip_non_revenue to false.",
      trips);
  std::erase_if(timetable.journeys, [](const Journey& journey) { return !journey.revenue; });
  if (timetable.journeys.empty()) {
    throw nothing_to_plan(source, "no trip of the day carries passengers",
                          "Set timetable.skip_non_revenue to false, or correct pickup_type and "
                          "drop_off_type in stop_times.txt.");
  }
}

}  // namespace runcut::gtfs
