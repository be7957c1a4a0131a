// The calendar's part in re-blocking: a service for the planned date, and services without it.
#pragma once

#include <chrono>
#include <map>
#include <set>
#include <string>
#include <string_view>

#include "gtfs/feed.hpp"
#include "report/gtfs/feed_table.hpp"

namespace runcut::report {

class ServiceSplitter {
 public:
  ServiceSplitter(const gtfs::Feed& feed, std::chrono::year_month_day date, std::string tag);

  [[nodiscard]] bool runs_on_other_dates(std::string_view service) const {
    return elsewhere_.contains(service);
  }
  /// A service with the dates of this one, but for the planned date.
  [[nodiscard]] const std::string& without_planned_date(std::string_view service);

  [[nodiscard]] RewrittenTable calendar() const;
  [[nodiscard]] RewrittenTable calendar_dates() const;

 private:
  const gtfs::Feed& feed_;
  std::chrono::year_month_day date_;
  std::string tag_;
  std::set<std::string, std::less<>> elsewhere_;
  std::map<std::string, std::string, std::less<>> remainders_;
};

/// "20270303"
[[nodiscard]] std::string gtfs_date(std::chrono::year_month_day date);

/// The name for what a trip or a service is on the dates that are not planned.
[[nodiscard]] std::string remainder_id(std::string_view id, std::string_view tag);

}  // namespace runcut::report
