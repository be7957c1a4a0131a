#include "timetable/night_trips.hpp"

#include <algorithm>
#include <set>

namespace runcut::timetable {
namespace {

using Journeys = std::vector<const Journey*>;

constexpr Seconds an_hour = 3600;
constexpr Seconds a_day = 24 * an_hour;
/// A trip that leaves later than this is a morning's.
constexpr Seconds end_of_night = 6 * an_hour;
/// The longest wait over midnight that still joins a night trip to the evening.
constexpr Seconds longest_seam = 3 * an_hour;
/// No service for this long parts a night from the next morning.
constexpr Seconds shortest_lull = 2 * an_hour;

Seconds wait_over_midnight(Seconds evening_ends, const Journey& next) {
  return next.trip.departs + a_day - evening_ends;
}

/// Rows of a route that follow a late one and stop before the morning. This finds them where other
/// routes run all night, and spares a route whose rows start at midnight and go on through the day.
void add_after_late_rows(const Journeys& route, std::set<const Journey*>& found) {
  for (auto first = route.begin() + 1; first < route.end(); ++first) {
    const Trip& late = first[-1]->trip;
    const Seconds departs = (*first)->trip.departs;
    if (departs >= std::min(end_of_night, late.departs) ||
        wait_over_midnight(late.arrives, **first) > longest_seam) {
      continue;
    }
    auto end = first + 1;
    while (end != route.end() && (*end)->trip.departs >= end[-1]->trip.departs &&
           (*end)->trip.departs - end[-1]->trip.arrives < shortest_lull) {
      ++end;
    }
    if (end[-1]->trip.departs < end_of_night) {
      found.insert(first, end);
    }
    first = end - 1;
  }
}

}  // namespace

std::size_t trips_of_the_night(std::span<const Journey* const> by_departure) {
  const Journey& first = *by_departure.front();
  // Where later hours than that are written, the timetable counts on past midnight and means the
  // morning.
  if (first.trip.departs + a_day <= by_departure.back()->trip.departs) {
    return 0;
  }
  Seconds evening_ends = 0;
  for (const Journey* journey : by_departure) {
    evening_ends = std::max(evening_ends, journey->trip.arrives);
  }
  const Seconds seam = wait_over_midnight(evening_ends, first);
  Seconds night_ends = first.trip.arrives;
  for (std::size_t count = 1; seam <= longest_seam && count < by_departure.size() &&
                              by_departure[count - 1]->trip.departs < end_of_night;
       ++count) {
    const Trip& next = by_departure[count]->trip;
    if (next.departs - night_ends >= std::max(shortest_lull, 2 * seam)) {
      return count;
    }
    night_ends = std::max(night_ends, next.arrives);
  }
  return 0;
}

bool follows_over_midnight(Seconds before, Seconds time) {
  return time + a_day >= before && time + a_day - before <= longest_seam;
}

std::size_t rows_after_midnight(std::span<const Journey> rows) {
  // The order of the rows speaks for it too, so the wait may be longer than in a list.
  constexpr Seconds longest_wait = 2 * longest_seam;
  std::size_t first = rows.size();
  while (first > 1 && rows[first - 2].trip.departs - rows[first - 1].trip.departs < a_day / 2) {
    --first;
  }
  if (first-- <= 1) {
    return 0;
  }
  const Seconds day_starts = std::max(end_of_night, rows.front().trip.departs);
  const bool follows =
      rows[first].trip.departs < end_of_night && rows.back().trip.departs < day_starts &&
      wait_over_midnight(rows[first - 1].trip.arrives, rows[first]) <= longest_wait;
  return follows ? rows.size() - first : 0;
}

Journeys likely_night_trips(const std::vector<Journey>& rows) {
  Journeys all;
  text::ByName<Journeys> routes;
  for (const Journey& row : rows) {
    all.push_back(&row);
    routes[row.trip.route].push_back(&row);
  }
  // A table with times before midnight has chosen where its day starts.
  if (all.empty() ||
      std::ranges::any_of(rows, [](const Journey& row) { return row.trip.departs < 0; })) {
    return {};
  }
  std::ranges::stable_sort(all, {}, [](const Journey* row) { return row->trip.departs; });
  const auto early = std::span(all).first(trips_of_the_night(all));
  std::set<const Journey*> found(early.begin(), early.end());
  for (const auto& [name, route] : routes) {
    add_after_late_rows(route, found);
    // A route that counts on past its first trip's time tomorrow means the morning by it.
    const auto [first, last] =
        std::ranges::minmax(route, {}, [](const Journey* row) { return row->trip.departs; });
    if (first->trip.departs + a_day <= last->trip.departs) {
      std::ranges::for_each(route, [&](const Journey* row) { found.erase(row); });
    }
  }
  std::erase_if(all, [&](const Journey* row) { return !found.contains(row); });
  return all;
}

}  // namespace runcut::timetable
