// A network small enough to name every move.
#pragma once

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <string>

#include "network/build/from_problem.hpp"

namespace runcut::testing {

/// Three trips between A and B: 06:00 to 06:40 with a relief at 06:20, 06:45 to 07:25, and 09:00 to
/// 09:40. The garage is ten minutes from both and a lot two minutes from A. Nobody walks.
struct Shuttle {
  enum : PlaceIndex { garage, lot, a, middle, b };
  static constexpr TypeIndex straight{0};
  static constexpr TypeIndex split{1};

  static Problem problem() {
    Problem day;
    day.places = {{.name = "Garage", .kind = PlaceKind::garage},
                  {.name = "Lot", .kind = PlaceKind::parking, .walk = 0},
                  {.name = "A", .walk = 0},
                  {.name = "Middle", .walk = 0, .relief = Relief::any},
                  {.name = "B", .walk = 0}};
    for (const std::vector<TripPoint>& points :
         {std::vector<TripPoint>{{a, 360}, {middle, 380}, {b, 400}},
          {{b, 405}, {a, 445}},
          {{a, 540}, {b, 580}}}) {
      day.trips.push_back({"t" + std::to_string(day.trips.size()), "r", points,
                           60 * points.front().time, 60 * points.back().time});
    }
    for (const PlaceIndex terminal : {a, b}) {
      day.deadheads[{garage, terminal}] = day.deadheads[{terminal, garage}] = {{10}};
    }
    day.deadheads[{lot, a}] = day.deadheads[{a, lot}] = {{2}};
    day.duty_types = {{.name = "straight"}, {.name = "split", .pieces = 2}};
    return day;
  }

  explicit Shuttle(const Problem& day = problem()) : network(build_network(day)) {}

  /// The move of this kind that leaves the node of that minute; for a start, that enters it.
  [[nodiscard]] MoveIndex move(MoveKind kind, Minutes time,
                               std::optional<PlaceIndex> yard = {}) const {
    const auto found = std::ranges::find_if(network.moves, [&](const Move& each) {
      return each.kind == kind && each.yard == (yard ? YardIndex(*yard) : absent) &&
             network.nodes[each.node()].time == time;
    });
    if (found == network.moves.end()) {
      throw std::out_of_range("the shuttle has no such move");
    }
    return MoveIndex(found - network.moves.begin());
  }

  [[nodiscard]] RowIndex cover(TripIndex trip) const {
    return network.copies[CopyIndex(trip)].cover;
  }
  [[nodiscard]] RowIndex relief(Minutes time) const {
    return network.moves[move(MoveKind::foot_end, time)].row;
  }

  /// From the garage to the relief.
  [[nodiscard]] DutyPath early() const {
    using enum MoveKind;
    return {straight, {move(pull_out, 360, garage), move(segment, 360), move(foot_end, 380)}};
  }
  /// From the relief to the yard, and after a break the last trip from there.
  [[nodiscard]] DutyPath late(PlaceIndex yard) const {
    using enum MoveKind;
    return {split,
            {move(foot_start, 380), move(segment, 380), move(connection, 400), move(segment, 405),
             move(pull_in, 445, yard), move(pull_out, 540, yard), move(segment, 540),
             move(pull_in, 580, garage)}};
  }

  Network network;
};

}  // namespace runcut::testing
