#include "check/travel.hpp"

#include <utility>

namespace runcut::checker {
namespace {

std::optional<Minutes> listed_travel(const Problem& problem, PlaceIndex from, PlaceIndex to) {
  for (const auto& pair : {std::pair(from, to), std::pair(to, from)}) {
    if (const auto row = problem.travel.find(pair); row != problem.travel.end()) {
      return row->second;
    }
  }
  return std::nullopt;
}

/// Moves the break to the first rest place that takes less travel than all before it.
void choose_rest_place(const Problem& problem, Piece& before, Piece& after) {
  const std::optional<PlaceIndex> left = before.rows.back().to;
  const std::optional<PlaceIndex> resumed = after.rows.front().from;
  for (PlaceIndex place = 0; left && resumed && place < problem.places.size(); ++place) {
    if (!problem.places[place].rest) {
      continue;
    }
    const auto there = *left == place ? 0 : listed_travel(problem, *left, place);
    const auto back = *resumed == place ? 0 : listed_travel(problem, place, *resumed);
    if (there && back && *there + *back < before.walk_after + after.walk_before) {
      before.walk_after = *there;
      after.walk_before = *back;
      after.rest_place = place;
    }
  }
}

}  // namespace

std::optional<Minutes> listed_drive(const Problem& problem, PlaceIndex from, PlaceIndex to,
                                    Minutes time) {
  if (const auto pair = problem.deadheads.find({from, to}); pair != problem.deadheads.end()) {
    for (const Deadhead& row : pair->second) {
      if (time >= row.start && time < row.end) {
        return row.minutes;
      }
    }
  }
  return from == to ? std::optional(0) : std::nullopt;
}

std::optional<Minutes> drive_between(const Problem& problem, const Trip& first,
                                     const Trip& second) {
  const TripPoint& arrival = first.points.back();
  const PlaceIndex to = second.points.front().place;
  return arrival.place == to ? 0 : listed_drive(problem, arrival.place, to, arrival.time);
}

void add_travel(const Problem& problem, PlaceIndex garage, const DutyType* type,
                std::vector<Piece>& pieces) {
  const bool several = has_several_garages(problem);
  const auto way = [&](PlaceIndex from, PlaceIndex to, Minutes time) -> std::optional<Minutes> {
    if (const std::optional<Minutes> listed = listed_travel(problem, from, to)) {
      return listed;
    }
    const std::optional<Minutes> walk = problem.places[from == garage ? to : from].walk;
    return walk && (from == to || !several) ? walk : listed_drive(problem, from, to, time);
  };
  for (Piece& piece : pieces) {
    if (const std::optional<PlaceIndex> from = piece.rows.front().from) {
      const std::optional<Minutes> out = way(garage, *from, piece.start());
      piece.way_out = out.has_value();
      piece.walk_before = out.value_or(0);
    }
    if (const std::optional<PlaceIndex> to = piece.rows.back().to) {
      const std::optional<Minutes> back = way(*to, garage, piece.end());
      piece.way_back = back.has_value();
      piece.walk_after = back.value_or(0);
    }
  }
  const bool at_garage = type != nullptr && type->break_at_garage;
  for (std::size_t index = 1; index < pieces.size() && !at_garage; ++index) {
    choose_rest_place(problem, pieces[index - 1], pieces[index]);
  }
}

}  // namespace runcut::checker
