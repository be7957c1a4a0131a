#include "gtfs/calendar.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "notes/notes.hpp"
#include "text/words.hpp"

namespace runcut::gtfs {
namespace {

void read_weekly(const Feed& feed, Calendar& calendar, Source& source) {
  const std::vector<std::string> names{"sunday",     "monday",  "tuesday",  "wednesday",
                                       "thursday",   "friday",  "saturday", "service_id",
                                       "start_date", "end_date"};
  text::Table table(feed.open("calendar.txt"), names);
  const auto id = table.column("service_id");
  const auto start = table.column("start_date");
  const auto end = table.column("end_date");
  std::vector<text::Column> weekdays;
  for (unsigned weekday = 0; weekday < 7; ++weekday) {
    weekdays.push_back(table.column(names[weekday]));
  }
  notes::Tally reversed;
  while (table.next_kept()) {
    Service service{.first = table.date(start), .last = table.date(end), .in_calendar = true};
    for (unsigned weekday = 0; weekday < 7; ++weekday) {
      service.weekdays |= static_cast<unsigned>(table.integer(weekdays[weekday], 0, 1)) << weekday;
    }
    if (service.last < service.first) {
      reversed.add(table[id], table);
    }
    const Service& kept = calendar.emplace(table.name(id), service).first->second;
    if (std::tie(kept.weekdays, kept.first, kept.last) !=
        std::tie(service.weekdays, service.first, service.last)) {
      throw table.error(
          fmt::format("service_id {} has an earlier row with other days", text::quote(table[id])),
          "Give each service one row, and list further days in calendar_dates.txt.");
    }
  }
  reversed.warn(source, "service-without-days", "calendar.txt gives no days to", "service",
                "with end_date before start_date");
  notes::note_repairs(table, source);
}

void read_exceptions(const Feed& feed, Calendar& calendar, Source& source) {
  text::Table table(feed.open("calendar_dates.txt"), {"service_id", "date", "exception_type"});
  const auto id = table.column("service_id");
  const auto date = table.column("date");
  const auto type = table.column("exception_type");
  while (table.next_kept()) {
    const bool added = table.integer(type, 1, 2) == 1;
    Service& service = calendar[std::string(table.name(id))];
    if (service.exceptions.emplace(table.date(date), added).first->second != added) {
      throw table.error(fmt::format("service {} is both added and removed on {}",
                                    text::quote(table[id]), table[date]),
                        "Remove one of the two rows.");
    }
  }
  notes::note_repairs(table, source);
}

}  // namespace

bool Service::only_removed() const {
  return !in_calendar && std::none_of(exceptions.begin(), exceptions.end(),
                                      [](const auto& exception) { return exception.second; });
}

bool Service::runs_weekly(Day day) const {
  return first <= day && day <= last &&
         ((weekdays >> std::chrono::weekday(day).c_encoding()) & 1U) != 0;
}

bool Service::runs(Day day) const {
  const auto exception = exceptions.find(day);
  return exception != exceptions.end() ? exception->second : runs_weekly(day);
}

Calendar read_calendar(const Feed& feed, Source& source) {
  Calendar calendar;
  const bool has_dates = feed.has("calendar_dates.txt");
  if (feed.has("calendar.txt") || !has_dates) {
    read_weekly(feed, calendar, source);
  }
  if (has_dates) {
    read_exceptions(feed, calendar, source);
  }
  return calendar;
}

}  // namespace runcut::gtfs
