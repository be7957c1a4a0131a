// The inner loops of the local search, compiled for each instruction set like those of the tables.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "pricing/sweep/kernels.hpp"
#include "pricing/sweep/view.hpp"

namespace runcut {

inline constexpr int lane_count = 32;

/// The gate at which a piece starts, in one word that sorts by time. A figure that does not fit is
/// cut, which spoils an estimate and nothing else.
struct Origin {
  static constexpr int site_bits = 10;
  static constexpr int walk_bits = 8;
  static constexpr int time_shift = site_bits + walk_bits;
  static constexpr int most_site = (1 << site_bits) - 1;
  static constexpr Minutes most_walk = (1 << walk_bits) - 1;
  static constexpr Minutes most_time = (1 << (31 - time_shift)) - 1;

  /// A site as the kernels know it, where 0 is none.
  [[nodiscard]] static int number(SiteIndex site) {
    return site.value() < most_site ? site.value() + 1 : 0;
  }
};

/// The best pieces to one vertex: one for each band of starting times.
struct alignas(64) Lanes {
  std::array<float, lane_count> costs;
  std::array<std::int32_t, lane_count> origins;
  /// How many vertices back the last arc comes from, and then its place among the vertex's arcs. Or
  /// the complement of a start.
  std::array<std::int32_t, lane_count> vias;
};
// An arc that does not fit in that word is left to exact pricing.
inline constexpr int via_bits = 13;
inline constexpr std::int32_t most_via = (1 << via_bits) - 1;
inline constexpr std::int32_t most_back = (1 << (31 - via_bits)) - 1;

/// The ends that follow each other in time, side by side, so that one vector holds them all.
struct alignas(64) EndBlock {
  template <class Value>
  using ByEnd = std::array<Value, vector_floats>;
  /// The best piece that starts in so many bands before the end's own, or in a later one.
  struct Row {
    ByEnd<float> costs;
    ByEnd<std::int32_t> origins;
  };

  ByEnd<float> times;
  ByEnd<float> walks;
  ByEnd<std::int32_t> sites;
  std::array<Row, lane_count> rows;
};

/// A duty that lacks one piece, and the limits and prices on that piece. Times are the sweep's.
struct Opening {
  /// The piece on one side.
  struct Neighbour {
    const float* ways = nullptr;  ///< The travel to it by site; null if there is no such piece.
    Minutes time = 0;
    Minutes walk = 0;
    Range breaks;
  };
  /// Of a convex cost: what each minute past `from` adds.
  struct Kink {
    float from = 0;
    float slope = 0;
  };

  Neighbour before;
  Neighbour after;
  Range lengths;
  Range hours;    ///< From the other pieces' sign-on to their sign-off.
  Range allowed;  ///< The earliest sign-on and the latest sign-off.
  Minutes max_spread = 0;

  double rest = 0;      ///< The part of the duty's reduced cost that is the same for every piece.
  float paid_walk = 0;  ///< 0 or 1.
  Minutes paid_break = 0;
  // By the paid minutes that the piece adds, by the spread, and by its length.
  std::array<Kink, 2> pay;
  Kink spread;
  float work_minute = 0;

  /// Where minutes outside the stated limits cost, or those off a target. Both are of its length.
  struct Tolerances {
    float minute = 0;
    Range piece;
    Range work;
    Range breaks;
    Kink uneven;
  } tolerances;

  // What a sweep has added to each piece, for the minute of its start and for the walk before.
  float start_minute = 0;
  float walked_minute = 0;
  Minutes band = 1;
};

struct Fit {
  float cost = unreachable;  ///< But for what all pieces in the opening share.
  int end = 0;               ///< Counted from the first of the blocks.
  int row = 0;
};

/// What a block's rows are made of, end by end.
struct BlockEnds {
  EndBlock::ByEnd<std::int32_t> vertices;
  EndBlock::ByEnd<std::int32_t> lanes;  ///< Of the end's own band.
  EndBlock::ByEnd<float> costs;
};

struct LaneKernels {
  /// Gives the vertex the best over its arcs, of the pieces that have at least this origin.
  void (*relax)(Lanes* all, VertexIndex vertex, std::span<const View::Arc> arcs,
                const double* duals, std::int32_t least_origin);
  /// With the pieces of these lengths.
  void (*fill_rows)(EndBlock& block, const BlockEnds& ends, const Lanes* all, Range lengths);
  /// `surcharges` are by end.
  Fit (*best_fit)(const Opening& opening, std::span<const EndBlock> blocks,
                  const float* surcharges);
};

/// Those of the best instruction set that this processor has.
[[nodiscard]] LaneKernels best_lane_kernels();

}  // namespace runcut
