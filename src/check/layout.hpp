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
  std::size_t duty = 0;  ///< Into Schedule::duties, if it is driven.
  std::optional<PlaceIndex> from;
  std::optional<PlaceIndex> to;
  std::optional<TripIndex> trip;
  bool driven = true;     ///< Not so in a schedule with no duties.
  std::size_t piece = 0;  ///< Into its duty's Layout::pieces.

  const Activity* operator->() const { return activity; }
  [[nodiscard]] Minutes length() const { return activity->end - activity->start; }
  /// With no duties, no driver ever changes.
  [[nodiscard]] bool same_piece(const Row& other) const {
    return duty == other.duty && piece == other.piece;
  }
};

/// Unbroken time on one block: the rows of one piece number, or of several that meet there.
struct Piece {
  std::vector<Row> rows;  ///< In time order; never empty.
  // A driver's travel: from the garage or the break before, and to the garage or the break after.
  Minutes walk_before = 0;
  Minutes walk_after = 0;
  /// Where the break before this piece is; unset if at the garage.
  std::optional<PlaceIndex> rest_place;
  // Whether the driver has a way from the garage to its start, and from its end to the garage.
  bool way_out = true;
  bool way_back = true;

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
  std::vector<Block> blocks;           ///< In time order; never empty.
  std::optional<PlaceIndex> garage;    ///< Unset if there are several, and its rows do not tell.
  std::optional<std::size_t> vehicle;  ///< Into Problem::vehicles: the first that a row names.
};

/// A trip's place in the blocks that are kept.
struct KeptTrip {
  bool kept = false;
  std::optional<TripIndex> next;
};

/// Points into the schedule, which must outlive it.
struct Layout {
  std::vector<std::vector<Piece>> pieces;  ///< As Schedule::duties, each by piece number.
  /// As Schedule::duties: that of the first of its buses that has one.
  std::vector<std::optional<PlaceIndex>> garages;
  std::vector<Row> undriven;   ///< The rows of a schedule with no duties.
  std::vector<Bus> buses;      ///< Bus 2 comes before bus 10.
  std::vector<KeptTrip> kept;  ///< As Problem::trips.
};

[[nodiscard]] constexpr bool on_bus(ActivityKind kind) {
  return kind != ActivityKind::walk && kind != ActivityKind::rest;
}

[[nodiscard]] bool has_several_garages(const Problem& problem);

/// The word in duties.csv.
[[nodiscard]] std::string_view activity_name(ActivityKind kind);

/// Takes any schedule, however wrong.
[[nodiscard]] Layout arrange(const Problem& problem, const Schedule& schedule);

}  // namespace runcut::checker
