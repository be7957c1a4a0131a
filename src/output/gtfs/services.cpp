#include "output/gtfs/services.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "output/gtfs/schema.hpp"
#include "output/wording/names.hpp"
#include "text/parse.hpp"

namespace runcut::output {

std::string RemainderNames::make(std::string_view id) {
  // With the ending, this fits the 255 bytes that databases commonly give an id.
  constexpr std::size_t longest_stem = 200;
  return id.size() <= longest_stem
             ? fmt::format("{}-not-{}", id, tag_)
             : fmt::format("{}-not-{}-{}", first_bytes(id, longest_stem / 2), tag_, ++shortened_);
}

ServiceSplitter::ServiceSplitter(const SourceFeed& feed, std::chrono::year_month_day date,
                                 std::string tag)
    : feed_(feed), date_(date), tag_(std::move(tag)), names_(tag_) {
  const auto cell = [](const text::Table& table, std::string_view name) {
    return table[table.column(name)];
  };
  const auto other_date = [&](const text::Table& table, std::string_view name) {
    return text::parse_date(cell(table, name)) != date;
  };
  constexpr std::array weekdays{"monday", "tuesday",  "wednesday", "thursday",
                                "friday", "saturday", "sunday"};
  const unsigned weekday = std::chrono::weekday(date).iso_encoding() - 1;
  for (text::Table table(feed.open("calendar.txt"), {"service_id"}); table.next();) {
    const bool weekly = std::ranges::any_of(
        weekdays, [&](const char* day) { return text::parse_integer(cell(table, day)) == 1; });
    if (weekly && (other_date(table, "start_date") || other_date(table, "end_date"))) {
      elsewhere_.emplace(cell(table, "service_id"));
    }
    if (text::parse_integer(cell(table, weekdays.at(weekday))) == 1 &&
        text::parse_date(cell(table, "start_date")) <= date &&
        text::parse_date(cell(table, "end_date")) >= date) {
      on_date_.emplace(cell(table, "service_id"));
    }
  }
  for (text::Table table(feed.open("calendar_dates.txt"), {"service_id"}); table.next();) {
    const std::string service(cell(table, "service_id"));
    if (text::parse_integer(cell(table, "exception_type")) == 1) {
      (other_date(table, "date") ? elsewhere_ : on_date_).insert(service);
    } else if (!other_date(table, "date")) {
      on_date_.erase(service);
    }
  }
}

const std::string& ServiceSplitter::without_planned_date(std::string_view service) {
  const auto known = remainders_.find(service);
  return known != remainders_.end()
             ? known->second
             : remainders_.emplace(service, names_.make(service)).first->second;
}

RewrittenTable ServiceSplitter::calendar() const {
  TableRewriter table(feed_, "calendar.txt", {"service_id"});
  while (table.next()) {
    table.keep();
    if (const auto remainder = remainders_.find(table[0]); remainder != remainders_.end()) {
      table[0] = remainder->second;
      table.change();
    }
  }
  return std::move(table).finish();
}

RewrittenTable ServiceSplitter::calendar_dates() const {
  enum { service, date, exception };
  TableRewriter table(feed_, "calendar_dates.txt", {"service_id", "date", "exception_type"});
  while (table.next()) {
    table.keep();
    const auto remainder = remainders_.find(table[service]);
    if (remainder != remainders_.end() && text::parse_date(table[date]) != date_) {
      table[service] = remainder->second;
      table.change();
    }
  }
  const std::string planned = gtfs_date(date_);
  const auto add = [&](std::string_view id, std::string_view type) {
    table.clear();
    table[service] = id;
    table[date] = planned;
    table[exception] = type;
    table.change();
  };
  add(tag_, "1");
  for (const auto& [original, remainder] : remainders_) {
    add(remainder, "2");
  }
  return std::move(table).finish();
}

}  // namespace runcut::output
