// The calendar's part in re-blocking: a service for the planned date, and services without it.
#pragma once

#include <chrono>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>

#include "output/gtfs/feed_table.hpp"

namespace runcut::output {

/// Names what a trip or a service is on the dates that are not planned: `ID-not-TAG`. Each plan
/// lengthens such a name, so a long one is cut and numbered, and a feed can be planned for any
/// number of dates.
class RemainderNames {
 public:
  explicit RemainderNames(std::string tag) : tag_(std::move(tag)) {}

  /// Call once for each id.
  [[nodiscard]] std::string make(std::string_view id);

 private:
  std::string tag_;
  std::size_t shortened_ = 0;
};

class ServiceSplitter {
 public:
  ServiceSplitter(const SourceFeed& feed, std::chrono::year_month_day date, std::string tag);

  [[nodiscard]] bool runs_on_other_dates(std::string_view service) const {
    return elsewhere_.contains(service);
  }
  [[nodiscard]] bool runs_on_planned_date(std::string_view service) const {
    return on_date_.contains(service);
  }
  /// A service with the dates of this one, but for the planned date.
  [[nodiscard]] const std::string& without_planned_date(std::string_view service);

  [[nodiscard]] RewrittenTable calendar() const;
  [[nodiscard]] RewrittenTable calendar_dates() const;

 private:
  const SourceFeed& feed_;
  std::chrono::year_month_day date_;
  std::string tag_;
  RemainderNames names_;
  std::set<std::string, std::less<>> elsewhere_;
  std::set<std::string, std::less<>> on_date_;
  std::map<std::string, std::string, std::less<>> remainders_;
};

}  // namespace runcut::output
