#include "harness/line_files.hpp"

#include <fmt/format.h>

#include <map>
#include <string>
#include <utility>

#include "harness/line_plan.hpp"
#include "harness/line_shape.hpp"
#include "harness/save_text.hpp"
#include "runcut/write.hpp"

namespace runcut::bench {
namespace {

constexpr const char* line_rules =
    R"(# A generated line, under the duty types of Bodart (2004), table 3.1.
format = 2
assume = "thesis"
place = [
  {{ name = "Garage", kind = "garage", prepare = {garage_prepare} }},
  {{ name = "Lot", kind = "parking", prepare = {lot_prepare}, walk = {walk} }},
  {{ name = "A", stops = ["A"], walk = {walk} }},
  {{ name = "B", stops = ["B"], walk = {walk} }},
  {{ name = "Relief", stops = ["R"], relief = "any", walk = {walk} }},
]

[timetable]
feed = "gtfs"
date = 2027-03-03
skip_doubled = false

[buses]
min_layover = {min_layover}
max_layover = {max_layover}
deadheads = "deadheads.csv"

[[duty]]
name = "AM"
earliest_start = "05:00"
latest_end = "16:30"
{straight_work}

[[duty]]
name = "PM"
earliest_start = "12:30"
latest_end = "24:00"
{straight_work}

[[duty]]
name = "2PCE"
pieces = 2
latest_end = "24:00"
max_spread = 720
{split_work}
{split_piece}
min_break = {min_break}
earliest_break = "{earliest_break}"
latest_break = "{latest_break}"

[tolerance]
{piece_tolerance}
{work_tolerance}
)";

std::string line_clock(Minutes time) { return fmt::format("{:02}:{:02}", time / 60, time % 60); }

std::string limit_keys(const char* what, Range range) {
  return fmt::format("min_{0} = {1}\nmax_{0} = {2}", what, range.min, range.max);
}

std::string rules_text(const Tolerance& tolerance) {
  using fmt::arg;
  return fmt::format(
      line_rules, arg("garage_prepare", line::garage_prepare),
      arg("lot_prepare", line::lot_prepare), arg("walk", line::walk),
      arg("min_layover", line::layover.min), arg("max_layover", line::layover.max),
      arg("min_break", line::min_break),
      arg("straight_work", limit_keys("work", line::straight_work)),
      arg("split_work", limit_keys("work", line::split_work)),
      arg("split_piece", limit_keys("piece", line::split_piece)),
      arg("earliest_break", line_clock(line::break_window.min)),
      arg("latest_break", line_clock(line::break_window.max)),
      arg("piece_tolerance", limit_keys("piece", {tolerance.min_piece, tolerance.max_piece})),
      arg("work_tolerance", limit_keys("work", {tolerance.min_work, tolerance.max_work})));
}

std::string deadheads_text() {
  std::string text =
      fmt::format("from,to,minutes,start,end\nLot,A,{0},,\nA,Lot,{0},,\n", line::lot_drive);
  for (const char terminal : {'A', 'B'}) {
    for (const std::string& pair :
         {fmt::format("Garage,{}", terminal), fmt::format("{},Garage", terminal)}) {
      text += fmt::format("{0},{1},{2},{3}\n{0},{4},,\n", pair,
                          line::garage_drive(terminal, line::daytime.min),
                          line_clock(line::daytime.min), line_clock(line::daytime.max + 1),
                          line::garage_drive(terminal, 0));
    }
  }
  return text;
}

void save_trips(const std::filesystem::path& feed, const Schedule& schedule) {
  std::map<std::pair<Minutes, std::string>, Activity> by_departure;
  for (const Duty& duty : schedule.duties) {
    for (const Activity& row : duty.activities) {
      if (row.kind == ActivityKind::trip) {
        by_departure[{row.start, row.trip}] = row;
      }
    }
  }
  std::string trips = "route_id,service_id,trip_id\n";
  std::string times = "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n";
  for (const auto& [key, row] : by_departure) {
    trips += fmt::format("1,weekday,{}\n", row.trip);
    times += fmt::format(
        "{0},{1}:00,{1}:00,{2},1\n{0},{3}:00,{3}:00,R,2\n{0},{4}:00,{4}:00,{5},3\n", row.trip,
        line_clock(row.start), row.from, line_clock(row.start + line::half_trip(row.start)),
        line_clock(row.end), row.to);
  }
  save_text(feed / "trips.txt", trips);
  save_text(feed / "stop_times.txt", times);
}

void save_feed(const std::filesystem::path& feed, const Schedule& schedule) {
  prepare_output(feed);
  save_text(feed / "agency.txt",
            "agency_name,agency_url,agency_timezone\nGenerated line,https://example.org,UTC\n");
  save_text(feed / "calendar.txt",
            "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,"
            "end_date\nweekday,1,1,1,1,1,0,0,20270101,20271231\n");
  save_text(feed / "routes.txt", "route_id,route_short_name,route_type\n1,1,3\n");
  save_text(feed / "stops.txt",
            "stop_id,stop_name,stop_lat,stop_lon\nA,A,45,5\nR,Relief,45.04,5\nB,B,45.08,5\n");
  save_trips(feed, schedule);
}

}  // namespace

std::filesystem::path write_line(const std::filesystem::path& parent, std::size_t trips,
                                 std::uint64_t seed) {
  std::filesystem::path folder = parent / fmt::format("line-{}", trips);
  save_feed(folder / "gtfs", plan_line(trips, seed));
  save_text(folder / "deadheads.csv", deadheads_text());
  for (const RuleSet& rules : rule_sets) {
    save_text(folder / fmt::format("{}.toml", rules.name), rules_text(rules.tolerance));
  }
  return folder;
}

}  // namespace runcut::bench
