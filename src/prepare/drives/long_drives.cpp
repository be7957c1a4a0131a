#include <algorithm>
#include <map>
#include <set>
#include <string_view>
#include <utility>
#include <vector>

#include "model/agency_blocks.hpp"
#include "model/movement.hpp"
#include "model/recovery.hpp"
#include "prepare/drives/steps.hpp"

namespace runcut::prepare {
namespace {

/// A longer one costs most of what a bus and a driver of its own would.
constexpr Minutes longest_needed_drive = 180;
/// The solver's time and memory follow the connections. A small network can afford any.
constexpr double most_added_share = 0.1;
constexpr double always_affordable = 2000;

/// When a bus could leave on another trip, if that took no drive.
struct Ready {
  Minutes from = 0;
  Minutes until = 0;
  auto operator<=>(const Ready&) const = default;
};

/// The buses that trips bring to each terminal, and the times at which trips take one.
struct Terminals {
  std::map<PlaceIndex, std::vector<Ready>> arrivals;
  std::map<PlaceIndex, std::vector<Minutes>> departures;

  void add(const Terminals& other) {
    for (const auto& [place, buses] : other.arrivals) {
      arrivals[place].insert(arrivals[place].end(), buses.begin(), buses.end());
    }
    for (const auto& [place, times] : other.departures) {
      departures[place].insert(departures[place].end(), times.begin(), times.end());
    }
  }

  void sort() {
    for (auto& [place, buses] : arrivals) {
      std::ranges::sort(buses);
    }
    for (auto& [place, times] : departures) {
      std::ranges::sort(times);
    }
  }
};

/// Without the ends of trips that are tied to another, or in a kept block.
std::map<std::string_view, Terminals> free_ends_by_route(const Problem& problem) {
  const Ties ties(problem);
  std::map<std::string_view, Terminals> routes;
  for (TripIndex index = 0; index < problem.trips.size(); ++index) {
    const Trip& trip = problem.trips[index];
    if (ties.free_before(index)) {
      routes[trip.route].departures[trip.points.front().place].push_back(trip.points.front().time);
    }
    if (ties.free_after(index)) {
      const TripPoint& last = trip.points.back();
      const Waits waits = waits_after(problem, trip);
      routes[trip.route].arrivals[last.place].push_back(
          {last.time + waits.least, last.time + waits.most});
    }
  }
  for (auto& [route, ends] : routes) {
    ends.sort();
  }
  return routes;
}

std::size_t count_connections(const std::vector<Ready>& buses, Minutes drive,
                              const std::vector<Minutes>& departures) {
  std::size_t count = 0;
  for (const Ready& bus : buses) {
    count += std::ranges::upper_bound(departures, bus.until + drive) -
             std::ranges::lower_bound(departures, bus.from + drive);
  }
  return count;
}

/// Gives each bus in turn the first departure that it can take, and removes both. Returns how many.
std::size_t pair_off(std::vector<Ready>& buses, Minutes drive, std::vector<Minutes>& departures) {
  std::vector<Ready> spare;
  std::vector<Minutes> unserved;
  auto next = departures.begin();
  for (const Ready& bus : buses) {
    for (; next != departures.end() && *next < bus.from + drive; ++next) {
      unserved.push_back(*next);
    }
    if (next != departures.end() && *next <= bus.until + drive) {
      ++next;
    } else {
      spare.push_back(bus);
    }
  }
  unserved.insert(unserved.end(), next, departures.end());
  const std::size_t pairs = buses.size() - spare.size();
  buses = std::move(spare);
  departures = std::move(unserved);
  return pairs;
}

struct Drive {
  Minutes minutes = 0;
  PlaceIndex from = 0;
  PlaceIndex to = 0;
  auto operator<=>(const Drive&) const = default;
};

/// Between these terminals, the shortest first. Staying at one is among them.
std::vector<Drive> known_drives(const Problem& problem, const Terminals& ends) {
  std::vector<Drive> drives;
  for (const auto& [from, buses] : ends.arrivals) {
    for (const auto& [to, times] : ends.departures) {
      if (from == to) {
        drives.push_back({0, from, to});
      } else if (const auto rows = problem.deadheads.find({from, to});
                 rows != problem.deadheads.end()) {
        drives.push_back({rows->second.back().minutes, from, to});
      }
    }
  }
  std::ranges::sort(drives);
  return drives;
}

class NeededDrives {
 public:
  NeededDrives(const DriveTimes& times, const Terminals& all, Problem& problem)
      : times_(times), all_(all), problem_(problem) {
    for (const Drive& drive : known_drives(problem, all)) {
      allowance_ += most_added_share * connections_by(drive);
    }
    allowance_ = std::max(allowance_, always_affordable);
  }

  /// Notes each drive without a row that would bring one of these buses to one of these trips.
  void propose(const Terminals& left_over) {
    for (const auto& [from, buses] : left_over.arrivals) {
      for (const auto& [to, times] : left_over.departures) {
        if (buses.empty() || times.empty() || from == to ||
            problem_.deadheads.contains({from, to})) {
          continue;
        }
        const Drive drive{times_.between(from, to).value_or(no_limit), from, to};
        if (drive.minutes <= longest_needed_drive &&
            count_connections(buses, drive.minutes, times) > 0) {
          std::vector<Ready> spare = buses;
          std::vector<Minutes> unserved = times;
          const auto uses = static_cast<double>(pair_off(spare, drive.minutes, unserved));
          proposed_.emplace_back(connections_by(drive) * drive.minutes / uses, drive);
        }
      }
    }
  }

  void add_the_best() {
    std::ranges::sort(proposed_);
    for (const auto& [burden, drive] : proposed_) {
      const double connections = connections_by(drive);
      if (connections <= allowance_ &&
          problem_.deadheads.try_emplace({drive.from, drive.to}, 1, Deadhead{drive.minutes})
              .second) {
        allowance_ -= connections;
      }
    }
    proposed_.clear();
  }

 private:
  [[nodiscard]] double connections_by(const Drive& drive) const {
    return static_cast<double>(count_connections(all_.arrivals.at(drive.from), drive.minutes,
                                                 all_.departures.at(drive.to)));
  }

  const DriveTimes& times_;
  const Terminals& all_;
  Problem& problem_;
  double allowance_ = 0;  ///< The connections that may still be added.
  /// With its connections for each use, times its length: the less, the better.
  std::vector<std::pair<double, Drive>> proposed_;
};

}  // namespace

std::size_t estimate_tied_drives(const DriveTimes& times, bool links, Problem& problem) {
  const std::size_t before = problem.deadheads.size();
  std::set<TripIndex> kept;
  for (const AgencyBlock& block : kept_blocks(problem)) {
    kept.insert(block.trips.begin(), block.trips.end());
  }
  for (const auto& [first, second] : Ties(problem).pairs()) {
    const PlaceIndex from = problem.trips[first].points.back().place;
    const PlaceIndex to = problem.trips[second].points.front().place;
    if (const auto drive = times.between(from, to);
        drive && from != to && (links || kept.contains(first))) {
      problem.deadheads.try_emplace({from, to}, 1, Deadhead{*drive});
    }
  }
  return problem.deadheads.size() - before;
}

std::size_t estimate_needed_drives(const DriveTimes& times, Problem& problem) {
  const std::size_t before = problem.deadheads.size();
  std::map<std::string_view, Terminals> routes = free_ends_by_route(problem);
  Terminals all;
  for (const auto& [route, ends] : routes) {
    all.add(ends);
  }
  all.sort();
  NeededDrives needed(times, all, problem);
  Terminals left_over;
  for (auto& [route, ends] : routes) {
    for (const Drive& drive : known_drives(problem, ends)) {
      pair_off(ends.arrivals[drive.from], drive.minutes, ends.departures[drive.to]);
    }
    needed.propose(ends);
    left_over.add(ends);
  }
  // Drives within a route have the first call on the allowance.
  needed.add_the_best();
  if (problem.buses.interline || !problem.buses.interline_groups.empty()) {
    left_over.sort();
    needed.propose(left_over);
    needed.add_the_best();
  }
  return problem.deadheads.size() - before;
}

}  // namespace runcut::prepare
