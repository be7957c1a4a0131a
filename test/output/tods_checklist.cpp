// The requirements and recommendations of TODS 2.1, as far as they concern the files that we write.
#include <algorithm>
#include <utility>

#include "output/feed_rows.hpp"
#include "text/cells.hpp"
#include "text/lines.hpp"
#include "text/parse.hpp"

namespace runcut::testing {
namespace {

using Names = std::vector<std::string>;

struct Supplement {
  std::string table;
  Names key;
  Names required;  ///< Of a row that is added.
};

class Checklist {
 public:
  Checklist(FeedRows feed, std::filesystem::path folder)
      : feed_(std::move(feed)), folder_(std::move(folder)) {}

  Names run(std::chrono::year_month_day date) {
    apply({"stops", {"stop_id"}, {"stop_name", "stop_lat", "stop_lon"}});
    apply({"routes", {"route_id"}, {"route_type", "route_long_name"}});
    apply({"calendar", {"service_id"}, {"monday", "sunday", "start_date", "end_date"}});
    apply({"calendar_dates", {"service_id", "date"}, {"exception_type"}});
    apply({"trips", {"trip_id"}, {"route_id", "service_id"}});
    apply({"stop_times", {"trip_id", "stop_sequence"}, {"stop_id"}});
    index_feed();
    active_ = feed_.services_on(date);
    std::map<std::string, std::vector<Record>> runs;
    for (const Record& event : read("run_events.txt")) {
      check_event(event);
      runs[event("run_id")].push_back(event);
    }
    for (const auto& [name, events] : runs) {
      check_run(name, events);
    }
    return findings_;
  }

 private:
  void require(bool holds, const std::string& finding) {
    if (!holds) {
      findings_.push_back(finding);
    }
  }

  std::vector<Record> read(const std::string& name) {
    text::LineReader lines(text::open_file(folder_ / name));
    std::set<std::size_t> widths;
    std::vector<std::string_view> cells;
    for (std::string scratch; const auto line = lines.next();) {
      text::split_cells(*line, ',', cells, scratch);
      require(!widths.empty() || std::set(cells.begin(), cells.end()).size() == cells.size(),
              name + " repeats a column");
      widths.insert(cells.size());
    }
    require(widths.size() == 1, name + " is empty or ragged");
    return read_records(folder_ / name);
  }

  void apply(const Supplement& supplement) {
    const auto key_of = [&](const Record& row) {
      Names key;
      std::ranges::transform(supplement.key, std::back_inserter(key), std::cref(row));
      return key;
    };
    std::vector<Record>& rows = feed_.tables[supplement.table + ".txt"];
    std::map<Names, std::size_t> existing;
    for (std::size_t index = 0; index < rows.size(); ++index) {
      existing[key_of(rows[index])] = index;
    }
    std::set<Names> seen;
    for (const Record& row : read(supplement.table + "_supplement.txt")) {
      const Names key = key_of(row);
      require(seen.insert(key).second && std::ranges::count(key, "") == 0,
              supplement.table + " has a blank or repeated key " + key[0]);
      if (!existing.contains(key)) {
        for (const std::string& column : supplement.required) {
          require(!row(column).empty(), key[0] + " lacks " + column);
        }
        rows.push_back(row);
        continue;
      }
      for (const auto& [column, value] : row) {
        if (!value.empty()) {
          rows[existing[key]][column] = value;
        }
      }
    }
  }

  void index_feed() {
    std::set<std::string> routes_and_services;
    for (const char* table : {"routes.txt", "calendar.txt", "calendar_dates.txt"}) {
      for (const Record& row : feed_[table]) {
        routes_and_services.insert(row("route_id") + "/" + row("service_id"));
      }
    }
    for (const Record& stop : feed_["stops.txt"]) {
      stops_.insert(stop("stop_id"));
    }
    for (const Record& trip : feed_["trips.txt"]) {
      trips_[trip("trip_id")] = &trip;
      require(routes_and_services.contains(trip("route_id") + "/") &&
                  routes_and_services.contains("/" + trip("service_id")),
              trip("trip_id") + " has an unknown route or service");
    }
    for (const Record& call : feed_["stop_times.txt"]) {
      require(trips_.contains(call("trip_id")) && stops_.contains(call("stop_id")),
              "a stop time of " + call("trip_id") + " has an unknown trip or stop");
      calls_[call("trip_id")][std::stoi(call("stop_sequence"))] = &call;
    }
  }

  void check_event(const Record& event) {
    const std::string name = "event " + event("run_id") + "/" + event("event_sequence");
    require(event.size() == 14 && !event("event_type").empty(), name + " has wrong columns");
    require(active_.contains(event("service_id")), name + " is not on the planned date");
    require(stops_.contains(event("start_location")) && stops_.contains(event("end_location")),
            name + " has an unknown stop");
    require(0 <= time(event("start_time")) && time(event("start_time")) <= time(event("end_time")),
            name + " has wrong times");
    if (event("trip_id").empty()) {
      return;
    }
    const Record* trip = trips_[event("trip_id")];
    const auto& calls = calls_[event("trip_id")];
    if (trip == nullptr || calls.size() < 2) {
      return require(false, name + " has an unknown trip");
    }
    require((*trip)("block_id") == event("block_id"), name + " is not on its trip's block");
    require(active_.contains((*trip)("service_id")), name + " has a trip of another date");
    const auto check_end = [&](const std::string& end, const Record& call, const char* column) {
      const auto here = [&](auto& each) {
        return (*each.second)("stop_id") == event(end + "_location");
      };
      require(event(end + "_mid_trip") == "1"
                  ? std::any_of(std::next(calls.begin()), std::prev(calls.end()), here)
                  : event(end + "_mid_trip") == "2" &&
                        call("stop_id") == event(end + "_location") &&
                        time(call(column)) == time(event(end + "_time")),
              name + " does not " + end + " as its trip does");
    };
    check_end("start", *calls.begin()->second, "departure_time");
    check_end("end", *calls.rbegin()->second, "arrival_time");
  }

  void check_run(const std::string& name, const std::vector<Record>& events) {
    for (std::size_t index = 1; index < events.size(); ++index) {
      const Record& before = events[index - 1];
      const Record& event = events[index];
      require(std::stoi(before("event_sequence")) < std::stoi(event("event_sequence")) &&
                  time(before("end_time")) <= time(event("start_time")) &&
                  before("end_location") == event("start_location"),
              "run " + name + " jumps before event " + event("event_sequence"));
    }
  }

  static Seconds time(const std::string& cell) { return text::parse_clock(cell).value_or(-1); }

  FeedRows feed_;
  std::filesystem::path folder_;
  std::set<std::string> active_;
  std::set<std::string> stops_;
  std::map<std::string, const Record*> trips_;
  std::map<std::string, std::map<int, const Record*>> calls_;
  Names findings_;
};

}  // namespace

std::vector<std::string> tods_findings(FeedRows feed, const std::filesystem::path& folder,
                                       std::chrono::year_month_day date) {
  return Checklist(std::move(feed), folder).run(date);
}

}  // namespace runcut::testing
