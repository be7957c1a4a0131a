#include "check/travel.hpp"

#include <algorithm>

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

void add_travel(const Problem& problem, const DutyType* type, std::vector<Piece>& pieces) {
  const auto garage = static_cast<PlaceIndex>(
      std::ranges::find(problem.places, PlaceKind::garage, &Place::kind) - problem.places.begin());
  for (Piece& piece : pieces) {
    if (const std::optional<PlaceIndex> from = piece.rows.front().from) {
      piece.walk_before =
          listed_travel(problem, garage, *from).value_or(problem.places[*from].walk);
    }
    if (const std::optional<PlaceIndex> to = piece.rows.back().to) {
      piece.walk_after = listed_travel(problem, *to, garage).value_or(problem.places[*to].walk);
    }
  }
  const bool at_garage = type != nullptr && type->break_at_garage;
  for (std::size_t index = 1; index < pieces.size() && !at_garage; ++index) {
    choose_rest_place(problem, pieces[index - 1], pieces[index]);
  }
}

}  // namespace runcut::checker
