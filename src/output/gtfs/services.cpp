#include "output/gtfs/services.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "gtfs/calendar.hpp"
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
  Source told_on_loading;
  const gtfs::Day day = date;
  for (const auto& [id, service] : gtfs::read_calendar(feed.files(), told_on_loading)) {
    const auto adds_another = [&](const auto& exception) {
      return exception.second && exception.first != day;
    };
    if ((service.weekdays != 0 && (service.first != day || service.last != day)) ||
        std::ranges::any_of(service.exceptions, adds_another)) {
      elsewhere_.insert(id);
    }
    if (service.runs(day)) {
      on_date_.insert(id);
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
