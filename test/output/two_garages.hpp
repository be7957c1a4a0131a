// The written day twice over, from two garages with a type of bus each.
#pragma once

#include <sstream>
#include <utility>

#include "check/layout.hpp"
#include "output/written_day.hpp"

namespace runcut::testing {

/// Bus 1 of "Garage" is a standard one. Bus 2 of "007" is articulated, and duties 3 and 4 drive it
/// on copies of the trips, which are of route q.
inline void add_second_garage(SmallDay& day) {
  Problem& problem = day.problem;
  const PlaceIndex second = problem.places.size();
  problem.places.push_back(problem.places[SmallDay::garage]);
  problem.places[second].name = "007";
  problem.places[second].capacity = 5;
  problem.places[second].vehicles = {{"articulated", 2}};
  problem.vehicles = {{.name = "standard", .count = 9}, {.name = "articulated"}};
  problem.quotas = {{.types = {"split"}, .garage = second, .max_share = 0.6}};
  problem.deadheads[{second, SmallDay::a}] = {{10}};
  problem.deadheads[{SmallDay::b, second}] = {{15}};
  for (PlaceIndex place = SmallDay::lot; place < second; ++place) {
    problem.travel[{SmallDay::garage, place}] = problem.travel[{second, place}] =
        std::exchange(problem.places[place].walk, std::nullopt).value_or(0);
  }
  for (Trip trip : std::vector(problem.trips)) {
    trip.id += "n";
    trip.route = "q";
    problem.trips.push_back(trip);
  }
  for (std::size_t index = 0; index < 2; ++index) {
    Duty copy = day.schedule.duties[index];
    copy.name = std::to_string(index + 3);
    for (Activity& row : day.schedule.duties[index].activities) {
      row.garage = "Garage";
      row.vehicle = row.bus.empty() ? "" : "standard";
    }
    for (Activity& row : copy.activities) {
      row.garage = "007";
      row.vehicle = row.bus.empty() ? "" : "articulated";
      row.bus = row.bus.empty() ? "" : "2";
      row.trip += row.trip.empty() ? "" : "n";
      row.from = row.from == "Garage" ? "007" : row.from;
      row.to = row.to == "Garage" ? "007" : row.to;
    }
    day.schedule.duties.push_back(copy);
  }
}

/// Leaves the buses, with the trip that two drivers shared in one row.
inline void drop_duties(SmallDay& day) {
  std::vector<Activity> blocks;
  const checker::Layout layout = checker::arrange(day.problem, day.schedule);
  for (const checker::Bus& bus : layout.buses) {
    for (const checker::Block& block : bus.blocks) {
      for (const checker::Row& row : block.rows) {
        if (row.trip && blocks.back().trip == row->trip) {
          blocks.back().to = row->to;
          blocks.back().end = row->end;
        } else {
          blocks.emplace_back(*row.activity).piece = 0;
        }
      }
    }
  }
  day.schedule = {.blocks = blocks};
  day.problem.duty_types.clear();
  day.problem.quotas.clear();
}

/// Gives the feed the copies of the trips.
inline void add_second_route(std::map<std::string, std::string>& feed) {
  feed["routes.txt"] += "q,1,q,3\n";
  feed["trips.txt"] += "q,week,t1n,,\nq,week,t2n,,\nq,week,t3n,,\nq,week,t4n,,\n";
  std::istringstream calls(feed["stop_times.txt"]);
  for (std::string line; std::getline(calls, line);) {
    if (line.starts_with('t') && line[2] == ',') {
      feed["stop_times.txt"] += line.insert(2, "n") + '\n';
    }
  }
}

}  // namespace runcut::testing
