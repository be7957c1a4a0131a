// A schedule's rows arranged twice: by driver into pieces, and by bus into blocks.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "runcut/problem.hpp"
#include "runcut/schedule.hpp"

namespace runcut::checker {

/// An activity on a bus, with those of its names that the problem knows looked up.
struct Row {
  const Activity* activity = nullptr;
  std::size_t duty = 0;  ///< Into Schedule::duties.
  std::optional<PlaceIndex> from;
  std::optional<PlaceIndex> to;
  std::optional<TripIndex> trip;

  const Activity* operator->() const { return activity; }
  [[nodiscard]] Minutes length() const { return activity->end - activity->start; }
  [[nodiscard]] bool same_piece(const Row& other) const {
    return duty == other.duty && activity->piece == other->piece;
  }
};

struct Piece {
  std::vector<Row> rows;  ///< In time order; never empty.
  // A driver's travel: from the garage or the break before, and to the garage or the break after.
  Minutes walk_before = 0;
  Minutes walk_after = 0;
  /// Where the break before this piece is; unset if at the garage.
  std::optional<PlaceIndex> rest_place;

  [[nodiscard]] Minutes start() const { return rows.front()->start; }
  [[nodiscard]] Minutes end() const { return rows.back()->end; }
  [[nodiscard]] Minutes length() const { return end() - start(); }
  [[nodiscard]] Minutes sets_out() const { return start() - walk_before; }
  [[nodiscard]] Minutes returns() const { return end() + walk_after; }
};

struct Block {
  std::vector<Row> rows;  ///< In time order; never empty.

  [[nodiscard]] Minutes start() const { return rows.front()->start; }
  [[nodiscard]] Minutes end() const { return rows.back()->end; }
  /// Each run of a trip, with a row for each of its drivers.
  [[nodiscard]] std::vector<std::span<const Row>> runs() const;
};

struct Bus {
  std::string_view name;
  std::vector<Block> blocks;  ///< In time order; never empty.
};

/// A trip's place in the blocks that are kept.
struct KeptTrip {
  bool kept = false;
  std::optional<TripIndex> next;
};

/// Points into the schedule, which must outlive it.
struct Layout {
  std::vector<std::vector<Piece>> pieces;  ///< As Schedule::duties, each by piece number.
  std::vector<Bus> buses;                  ///< Bus 2 comes before bus 10.
  std::vector<KeptTrip> kept;              ///< As Problem::trips.
};

[[nodiscard]] constexpr bool on_bus(ActivityKind kind) {
  return kind != ActivityKind::walk && kind != ActivityKind::rest;
}

/// The word in duties.csv.
[[nodiscard]] std::string_view activity_name(ActivityKind kind);

/// Takes any schedule, however wrong.
[[nodiscard]] Layout arrange(const Problem& problem, const Schedule& schedule);

}  // namespace runcut::checker
