// A legal schedule small enough to work out by hand, for tests to spoil.
#pragma once

#include <string>

#include "runcut/problem.hpp"
#include "runcut/schedule.hpp"

namespace runcut::testing {

/// One bus and two duties. Duty 1 drives from the garage to a relief at M, and after a break takes
/// the bus from the lot for the last trip. Duty 2 drives from M to the lot.
struct SmallDay {
  enum : PlaceIndex { garage, lot, a, m, b };

  Problem problem;
  Schedule schedule;

  SmallDay() {
    problem.places = {{.name = "Garage", .kind = PlaceKind::garage, .prepare = 5},
                      {.name = "Lot", .kind = PlaceKind::parking, .walk = 4},
                      {.name = "A", .stops = {"a"}, .walk = 10},
                      {.name = "M", .stops = {"m"}, .walk = 7, .relief = Relief::any},
                      {.name = "B", .stops = {"b"}, .walk = 12}};
    add_trip("t1", {{a, 360, "a"}, {b, 400, "b"}});
    add_trip("t2", {{a, 435, "a"}, {m, 455, "m"}, {b, 475, "b"}});
    add_trip("t3", {{b, 480, "b"}, {a, 520, "a"}});
    add_trip("t4", {{a, 600, "a"}, {b, 640, "b"}});
    problem.deadheads = {{{garage, a}, {{10}}},
                         {{b, a}, {{30, 0, 400}, {20}}},
                         {{a, lot}, {{3}}},
                         {{lot, a}, {{3}}},
                         {{b, garage}, {{15}}}};
    problem.duty_types = {{.name = "split", .pieces = 2}, {.name = "short"}};

    using enum ActivityKind;
    schedule.duties = {{"1",
                        "split",
                        {{prepare, 1, "1", "", "Garage", "Garage", 345, 350},
                         {pull_out, 1, "1", "", "Garage", "A", 350, 360},
                         {trip, 1, "1", "t1", "A", "B", 360, 400},
                         {deadhead, 1, "1", "", "B", "A", 400, 420},
                         {layover, 1, "1", "", "A", "A", 420, 435},
                         {trip, 1, "1", "t2", "A", "M", 435, 455},
                         {walk, 0, "", "", "M", "Garage", 455, 462},
                         {rest, 0, "", "", "Garage", "Garage", 462, 593},
                         {walk, 0, "", "", "Garage", "Lot", 593, 597},
                         {pull_out, 2, "1", "", "Lot", "A", 597, 600},
                         {trip, 2, "1", "t4", "A", "B", 600, 640},
                         {pull_in, 2, "1", "", "B", "Garage", 640, 655},
                         {prepare, 2, "1", "", "Garage", "Garage", 655, 660}}},
                       {"2",
                        "short",
                        {{walk, 0, "", "", "Garage", "M", 448, 455},
                         {trip, 1, "1", "t2", "M", "B", 455, 475},
                         {layover, 1, "1", "", "B", "B", 475, 480},
                         {trip, 1, "1", "t3", "B", "A", 480, 520},
                         {pull_in, 1, "1", "", "A", "Lot", 520, 523},
                         {walk, 0, "", "", "Lot", "Garage", 523, 527}}}};
  }

  Activity& row(std::size_t duty, std::size_t index) {
    return schedule.duties.at(duty - 1).activities.at(index);
  }

  void erase(std::size_t duty, std::size_t index) {
    std::vector<Activity>& rows = schedule.duties.at(duty - 1).activities;
    rows.erase(rows.begin() + static_cast<std::ptrdiff_t>(index));
  }

  /// Moves the timetable, so that the rows as they are run the trip `by` minutes late.
  void run_late(TripIndex index, Minutes by) {
    Trip& trip = problem.trips.at(index);
    trip.departs -= 60 * by;
    trip.arrives -= 60 * by;
    for (TripPoint& point : trip.points) {
      point.time -= by;
    }
  }

 private:
  void add_trip(const std::string& id, const std::vector<TripPoint>& points) {
    problem.trips.push_back({id, "r", points, 60 * points.front().time, 60 * points.back().time});
  }
};

}  // namespace runcut::testing
