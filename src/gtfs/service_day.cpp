#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <tuple>

#include "gtfs/steps.hpp"
#include "notes/notes.hpp"
#include "runcut/error.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::gtfs {
namespace {

using std::chrono::days;
constexpr days week{7};

std::string named_day(Day day) {
  constexpr std::array names{"Sunday",   "Monday", "Tuesday", "Wednesday",
                             "Thursday", "Friday", "Saturday"};
  return fmt::format("{} {}", names.at(std::chrono::weekday(day).c_encoding()),
                     text::format_date(day));
}

/// Trips on each day that the calendar speaks of. The work grows with days plus services, not with
/// their product, because feeds do end their calendars in the year 9999.
class DailyTrips {
 public:
  explicit DailyTrips(const ServiceLoad& load) {
    for (const auto& [service, trips] : load) {
      if (service->weekdays != 0) {
        include(service->first);
        include(service->last);
      }
      for (const auto& exception : service->exceptions) {
        include(exception.first);
      }
    }
    trips_.resize(first_ <= last_ ? offset(last_ + week) + 1 : 0);
    add_weekly(load);
    for (const auto& [service, trips] : load) {
      for (const auto& [day, runs] : service->exceptions) {
        trips_[offset(day)] += (int{runs} - int{service->runs_weekly(day)}) * trips;
      }
    }
  }

  [[nodiscard]] std::int64_t on(Day day) const {
    return first_ <= day && day <= last_ ? trips_[offset(day)] : 0;
  }

  [[nodiscard]] std::vector<Day> served() const {
    std::vector<Day> found;
    for (Day day = first_; day <= last_; day += days(1)) {
      if (on(day) > 0) {
        found.push_back(day);
      }
    }
    return found;
  }

 private:
  void include(Day day) {
    first_ = std::min(first_, day);
    last_ = std::max(last_, day);
  }

  [[nodiscard]] std::size_t offset(Day day) const { return (day - first_).count(); }

  /// Marks where each weekday of a service starts and stops, then sums from week to week.
  void add_weekly(const ServiceLoad& load) {
    for (const auto& [service, trips] : load) {
      for (Day day = service->first; day < service->first + week; day += days(1)) {
        if (service->runs_weekly(day)) {
          trips_[offset(day)] += trips;
          trips_[offset(day + ((service->last - day) / week + 1) * week)] -= trips;
        }
      }
    }
    for (std::size_t index = 7; index < trips_.size(); ++index) {
      trips_[index] += trips_[index - 7];
    }
  }

  Day first_ = Day::max();
  Day last_ = Day::min();
  std::vector<std::int64_t> trips_;
};

bool is_weekday(Day day) { return std::chrono::weekday(day).iso_encoding() <= 5; }

/// An ordinary weekday is a Tuesday, Wednesday or Thursday with as many trips as the week before or
/// after, which leaves out Friday's night runs and a festival's extras. The earliest wins a tie.
Day busiest_day(const DailyTrips& trips, const std::vector<Day>& served, Source& source) {
  const auto recurs = [&](Day day) {
    return trips.on(day - week) == trips.on(day) || trips.on(day + week) == trips.on(day);
  };
  const auto merit = [&](Day day) {
    const bool midweek = is_weekday(day - days(1)) && is_weekday(day + days(1));
    return std::tuple(is_weekday(day), midweek, recurs(day), trips.on(day));
  };
  const Day best = *std::max_element(served.begin(), served.end(),
                                     [&](Day a, Day b) { return merit(a) < merit(b); });
  notes::assume(source, "The day is {}, the feed's busiest {}{}; --date chooses another.",
                named_day(best), recurs(best) ? "ordinary " : "",
                is_weekday(best) ? "weekday" : "day");
  return best;
}

InputError no_service(Day day, const std::vector<Day>& served, const Selection& selection) {
  constexpr std::ptrdiff_t shown = 4;
  const std::ptrdiff_t count = std::ssize(served);
  const std::ptrdiff_t next = std::lower_bound(served.begin(), served.end(), day) - served.begin();
  const std::ptrdiff_t from = std::max<std::ptrdiff_t>(0, std::min(next - 1, count - shown));
  std::vector<std::string> near;
  for (std::ptrdiff_t index = from; index < std::min(from + shown, count); ++index) {
    near.push_back(named_day(served[index]));
  }
  return {selection.date_file, selection.date_line,
          fmt::format("there is no service on {}{}", named_day(day),
                      selection.routes.empty() ? "" : " on the chosen routes"),
          fmt::format("Choose a date with service, from {} to {}, such as {}.",
                      text::format_date(served.front()), text::format_date(served.back()),
                      text::list(near))};
}

}  // namespace

std::optional<Day> choose_day(const ServiceLoad& load, const Selection& selection, Source& source) {
  if (selection.date && std::any_of(load.begin(), load.end(), [&](const auto& service) {
        return service.second > 0 && service.first->runs(*selection.date);
      })) {
    return Day(*selection.date);
  }
  const DailyTrips trips(load);
  const std::vector<Day> served = trips.served();
  if (served.empty()) {
    return std::nullopt;
  }
  if (selection.date) {
    throw no_service(*selection.date, served, selection);
  }
  return busiest_day(trips, served, source);
}

}  // namespace runcut::gtfs
