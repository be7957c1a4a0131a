// Sets each way of estimating empty drives beside a table of measured ones.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <iostream>
#include <map>
#include <random>

#include "app/cli/options.hpp"
#include "app/cli/parser.hpp"
#include "gtfs/reader.hpp"
#include "harness/table.hpp"
#include "prepare/drives/drive_times.hpp"
#include "prepare/places/geography.hpp"
#include "runcut/runcut.hpp"
#include "text/table.hpp"

namespace {

using namespace runcut;
using prepare::DriveTimes;
using rules::Estimate;
using Pair = std::pair<PlaceIndex, PlaceIndex>;

const app::Choices<Estimate> estimates{{"distance", Estimate::distance},
                                       {"timetable", Estimate::timetable},
                                       {"links", Estimate::links}};
constexpr Minutes tolerated_shortfall = 3;
constexpr int draws = 51;

/// The minutes of each drive that is made, by its two places.
using Measured = std::map<Pair, std::vector<Minutes>>;

/// Adds the table's places to the problem.
Measured read_measured(const std::filesystem::path& file, Problem& problem) {
  text::Table table(text::open_file(file), {"from_lat", "from_lon", "to_lat", "to_lon", "minutes"});
  std::map<std::pair<double, double>, PlaceIndex> places;
  const auto place_of = [&](const std::string& end) {
    const Position position{table.number(table.column(end + "_lat"), -90, 90),
                            table.number(table.column(end + "_lon"), -180, 180)};
    const auto [known, fresh] =
        places.try_emplace({position.lat, position.lon}, problem.places.size());
    if (fresh) {
      problem.places.push_back({.position = position});
    }
    return known->second;
  };
  Measured measured;
  const text::Column count = table.column("count");
  while (table.next_kept()) {
    std::vector<Minutes>& drives = measured[{place_of("from"), place_of("to")}];
    drives.insert(drives.end(), table[count].empty() ? 1 : table.integer(count, 1, 10'000),
                  table.minutes(table.column("minutes"), 1));
  }
  if (measured.empty()) {
    throw InputError(file, 0, "this table has no drives", "Give each drive a row.");
  }
  return measured;
}

double median_of(std::vector<double> values) {
  std::ranges::sort(values);
  return values[values.size() / 2];
}

struct Fit {
  std::vector<double> ratio, error, too_short;  ///< One of each for a trial.

  /// On the pairs that the problem does not state.
  void add_trial(const Measured& measured, const Problem& problem, const DriveTimes& times) {
    double real = 0;
    double estimated = 0;
    double late = 0;
    std::vector<double> errors;
    for (const auto& [pair, drives] : measured) {
      const Minutes estimate = times.between(pair.first, pair.second).value_or(0);
      for (const Minutes minutes :
           problem.deadheads.contains(pair) ? std::vector<Minutes>() : drives) {
        real += minutes;
        estimated += estimate;
        late += minutes - estimate > tolerated_shortfall;
        errors.push_back(std::abs(minutes - estimate));
      }
    }
    ratio.push_back(estimated / real);
    too_short.push_back(late / static_cast<double>(errors.size()));
    error.push_back(median_of(errors));
  }

  [[nodiscard]] bench::Cells cells() const {
    return {fmt::format("{:.2f}", median_of(ratio)), fmt::format("{:.0f}", median_of(error)),
            fmt::format("{:.1f}%", 100 * median_of(too_short))};
  }
};

void print_fit(const Measured& measured, Problem problem, const timetable::Timetable& timetable) {
  const bench::Table table({{"Estimate", "Total over the real one", "Median error, min",
                             fmt::format("Over {} min too short", tolerated_shortfall)}});
  for (const auto& [name, estimate] : estimates) {
    Fit fit;
    fit.add_trial(measured, problem, DriveTimes(problem, timetable, estimate));
    table.row({{name}, fit.cells()});
  }
  std::mt19937 random(1);
  for (const std::size_t given : {5U, 10U, 20U}) {
    if (given >= measured.size()) {
      break;
    }
    Fit fit;
    for (int draw = 0; draw < draws; ++draw) {
      std::vector<Measured::value_type> sample;
      std::sample(measured.begin(), measured.end(), std::back_inserter(sample), given, random);
      problem.deadheads.clear();
      for (const auto& [pair, drives] : sample) {
        problem.deadheads[pair] = {{drives[drives.size() / 2]}};
      }
      fit.add_trial(measured, problem, DriveTimes(problem, timetable, Estimate::links));
    }
    table.row({{fmt::format("links, scaled by {} of the drives", given)}, fit.cells()});
  }
}

/// Over every pair of the problem's places.
void print_reach(const Problem& problem, const timetable::Timetable& timetable) {
  const bench::Table table({{"Estimate", "Places", "CPU seconds", "Along the links",
                             "Median drive, min", "Median speed in a straight line, km/h"}});
  for (const auto& [name, estimate] : estimates) {
    const std::clock_t start = std::clock();
    const DriveTimes times(problem, timetable, estimate);
    std::vector<double> minutes;
    std::vector<double> speeds;
    double linked = 0;
    for (PlaceIndex from = 0; from < problem.places.size(); ++from) {
      for (PlaceIndex to = 0; to < problem.places.size(); ++to) {
        if (const auto drive = times.between(from, to); drive && from != to) {
          minutes.push_back(*drive);
          speeds.push_back(0.06 * prepare::metres_apart(problem, from, to).value_or(0) / *drive);
          linked += times.follows_links(from, to);
        }
      }
    }
    table.row(
        {{name, std::to_string(problem.places.size()),
          fmt::format("{:.2f}", static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC),
          fmt::format("{:.0f}%", 100 * linked / static_cast<double>(minutes.size())),
          fmt::format("{:.0f}", median_of(minutes)), fmt::format("{:.0f}", median_of(speeds))}});
  }
}

}  // namespace

int main(int argc, char** argv) {
  using namespace runcut::app;
  std::filesystem::path feed;
  std::filesystem::path drives;
  const Command program{
      "drives",
      "Estimate the empty drives between a feed's terminals in each way, and time that.",
      {path_option("FEED", "", "A GTFS zip or folder.", feed),
       path_option("--measured", "FILE",
                   "Real drives to hold the estimates against: a table with from_lat, from_lon, "
                   "to_lat, to_lon, minutes and, if a row stands for several drives, count.",
                   drives)},
      [&] {
        const timetable::Timetable timetable = gtfs::read_timetable(*gtfs::open_feed(feed), {});
        Problem problem = load(feed, {.buses_only = true});
        problem.deadheads.clear();
        print_reach(problem, timetable);
        if (!drives.empty()) {
          const Measured measured = read_measured(drives, problem);
          std::cout << '\n';
          print_fit(measured, problem, timetable);
        }
        return Exit::success;
      }};
  return run(program, argc, argv);
}
