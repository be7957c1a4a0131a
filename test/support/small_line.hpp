// A line that is too large for brute force and still solves in a moment.
#pragma once

#include <string>

#include "runcut/problem.hpp"

namespace runcut::testing {

/// Trips of 30 to 54 minutes each way between A and B, every half hour from 06:00 to 17:30, with a
/// relief at A. The garage is ten minutes from both. The objective is the number of duties.
inline Problem small_line(Minutes headway = 30) {
  enum : PlaceIndex { garage, a, b };
  Problem line;
  line.places = {{.name = "Garage", .kind = PlaceKind::garage},
                 {.name = "A", .walk = 5},
                 {.name = "B", .walk = 0, .relief = Relief::none}};
  for (Minutes time = 360; time < 1080; time += headway) {
    for (const auto& [from, to] : {std::pair(a, b), std::pair(b, a)}) {
      const Minutes arrival = time + 30 + static_cast<Minutes>(line.trips.size() * 7 % 25);
      line.trips.push_back({line.places[from].name + std::to_string(time),
                            "r",
                            {{from, time}, {to, arrival}},
                            60 * time,
                            60 * arrival});
    }
  }
  for (const PlaceIndex terminal : {a, b}) {
    line.deadheads[{garage, terminal}] = line.deadheads[{terminal, garage}] = {{10}};
  }
  line.buses.layover.max = 60;
  line.duty_types = {{.name = "tripper", .piece = {0, 270}},
                     {.name = "split",
                      .pieces = 2,
                      .max_spread = 660,
                      .work = {0, 450},
                      .piece = {60, 270},
                      .break_length = {30, 180}}};
  return line;
}

/// The same every two minutes, with a price on buses: just large enough to be searched as a city.
inline Problem busy_line() {
  Problem line = small_line(2);
  line.costs.bus = 1;
  return line;
}

/// The same with a wage, a guarantee, and a rest place.
inline Problem with_wages(Problem line) {
  line.costs = {.bus = 250, .paid_hour = 30};
  line.places[1].rest = true;
  for (DutyType& type : line.duty_types) {
    type.cost = 60;
    type.guarantee = 180 * type.pieces;
  }
  return line;
}

}  // namespace runcut::testing
