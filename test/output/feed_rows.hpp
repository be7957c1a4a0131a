// A feed held as plain rows, read without the product's GTFS code.
#pragma once

#include <chrono>
#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace runcut::testing {

/// A column that a row lacks reads as blank.
struct Record : std::map<std::string, std::string> {
  [[nodiscard]] std::string operator()(const std::string& column) const {
    return contains(column) ? at(column) : "";
  }
};

struct FeedRows {
  std::map<std::string, std::vector<Record>> tables;  ///< By file name.

  /// A zip or a folder.
  explicit FeedRows(const std::filesystem::path& path);

  [[nodiscard]] const std::vector<Record>& operator[](const std::string& name) const;
  [[nodiscard]] std::set<std::string> services_on(std::chrono::year_month_day date) const;
  /// Each trip of the date, by id, as "block: stop time, stop time".
  [[nodiscard]] std::map<std::string, std::string> trips_on(std::chrono::year_month_day date) const;
};

[[nodiscard]] std::vector<Record> read_records(const std::filesystem::path& file);

/// What a TODS validator would report on this folder over this feed, errors and warnings alike.
[[nodiscard]] std::vector<std::string> tods_findings(FeedRows feed,
                                                     const std::filesystem::path& folder,
                                                     std::chrono::year_month_day date);

}  // namespace runcut::testing
