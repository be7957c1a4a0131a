#include "output/feed_rows.hpp"

#include <array>
#include <utility>

#include "gtfs/feed.hpp"
#include "text/parse.hpp"
#include "text/table.hpp"

namespace runcut::testing {
namespace {

std::vector<Record> records_of(text::Input input) {
  std::vector<Record> records;
  for (text::Table table(std::move(input), {}); table.next();) {
    Record& record = records.emplace_back();
    for (std::size_t column = 0; column < table.cells().size(); ++column) {
      record[table.written_header()[column]] = table.cells()[column];
    }
  }
  return records;
}

}  // namespace

std::vector<Record> read_records(const std::filesystem::path& file) {
  return records_of(text::open_file(file));
}

FeedRows::FeedRows(const std::filesystem::path& path) {
  const auto feed = gtfs::open_feed(path);
  for (const std::string& name : feed->names()) {
    tables[name] = records_of(feed->open(name));
  }
}

const std::vector<Record>& FeedRows::operator[](const std::string& name) const {
  static const std::vector<Record> none;
  return tables.contains(name) ? tables.at(name) : none;
}

std::set<std::string> FeedRows::services_on(std::chrono::year_month_day date) const {
  constexpr std::array days{"sunday",   "monday", "tuesday", "wednesday",
                            "thursday", "friday", "saturday"};
  std::set<std::string> active;
  for (const Record& row : (*this)["calendar.txt"]) {
    if (row(days.at(std::chrono::weekday(date).c_encoding())) == "1" &&
        text::parse_date(row("start_date")) <= date && date <= text::parse_date(row("end_date"))) {
      active.insert(row("service_id"));
    }
  }
  for (const Record& row : (*this)["calendar_dates.txt"]) {
    if (text::parse_date(row("date")) == date && row("exception_type") == "1") {
      active.insert(row("service_id"));
    } else if (text::parse_date(row("date")) == date) {
      active.erase(row("service_id"));
    }
  }
  return active;
}

std::map<std::string, std::string> FeedRows::trips_on(std::chrono::year_month_day date) const {
  const std::set<std::string> active = services_on(date);
  std::map<std::string, std::string> trips;
  for (const Record& row : (*this)["trips.txt"]) {
    if (active.contains(row("service_id"))) {
      trips[row("trip_id")] += row("block_id") + ":";
    }
  }
  for (const Record& row : (*this)["stop_times.txt"]) {
    if (const auto trip = trips.find(row("trip_id")); trip != trips.end()) {
      trip->second += " " + row("stop_id") + " " + row("departure_time");
    }
  }
  return trips;
}

}  // namespace runcut::testing
