#include "pricing/local/lane_kernels.hpp"

#include <algorithm>

// Highway includes this file again for each instruction set.
#ifndef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_AVX3_DL)
#endif
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pricing/local/lane_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace runcut::HWY_NAMESPACE::local {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<float, vector_floats>;
using WordTag = hn::RebindToSigned<Tag>;
using Vector = hn::Vec<Tag>;
using Words = hn::Vec<WordTag>;
using Mask = hn::Mask<Tag>;
constexpr Tag tag;
constexpr WordTag words;
constexpr int width = static_cast<int>(hn::MaxLanes(tag));

HWY_INLINE Vector all(float value) { return hn::Set(tag, value); }
HWY_INLINE Vector all(Minutes value) { return hn::Set(tag, static_cast<float>(value)); }

HWY_INLINE Words choose(Mask mask, Words yes, Words no) {
  return hn::IfThenElse(hn::RebindMask(words, mask), yes, no);
}

void relax(Lanes* lanes, VertexIndex vertex, std::span<const View::Arc> arcs, const double* duals,
           std::int32_t least_origin) {
  Lanes& out = lanes[vertex.value()];
  // So many vectors of each kind stay in registers while the arcs pass.
  constexpr int held = 2;
  const Words too_early = hn::Set(words, least_origin - 1);
  for (int lane = 0; lane < lane_count; lane += held * width) {
    Vector costs[held] = {all(unreachable), all(unreachable)};
    Words origins[held] = {hn::Zero(words), hn::Zero(words)};
    Words vias[held] = {hn::Zero(words), hn::Zero(words)};
    for (std::int32_t index = 0; index < std::min<std::ptrdiff_t>(std::ssize(arcs), most_via);
         ++index) {
      const View::Arc& arc = arcs[index];
      if (vertex - arc.from > most_back) {
        continue;
      }
      const Lanes& from = lanes[arc.from.value()];
      const Vector own =
          all(arc.row == absent ? arc.cost : arc.cost - static_cast<float>(duals[arc.row.value()]));
      const Words via = hn::Set(words, (vertex - arc.from) << via_bits | index);
      for (int part = 0; part < held; ++part) {
        const Vector cost = hn::Load(tag, &from.costs[lane + part * width]) + own;
        const Words origin = hn::Load(words, &from.origins[lane + part * width]);
        const Mask better = hn::And(hn::RebindMask(tag, origin > too_early), cost < costs[part]);
        costs[part] = hn::IfThenElse(better, cost, costs[part]);
        origins[part] = choose(better, origin, origins[part]);
        vias[part] = choose(better, via, vias[part]);
      }
    }
    for (int part = 0; part < held; ++part) {
      hn::Store(costs[part], tag, &out.costs[lane + part * width]);
      hn::Store(origins[part], words, &out.origins[lane + part * width]);
      hn::Store(vias[part], words, &out.vias[lane + part * width]);
    }
  }
}

void fill_rows(EndBlock& block, const BlockEnds& ends, const Lanes* lanes, Range lengths) {
  constexpr int words_a_vertex = sizeof(Lanes) / sizeof(float);
  for (int place = 0; place < vector_floats; place += width) {
    const Words first = hn::LoadU(words, &ends.vertices[place]) * hn::Set(words, words_a_vertex);
    const Words end = hn::ConvertTo(words, hn::Load(tag, &block.times[place]));
    const Vector own = hn::LoadU(tag, &ends.costs[place]);
    Words lane = hn::LoadU(words, &ends.lanes[place]);
    Vector least = all(unreachable);
    Words best = hn::Zero(words);
    for (EndBlock::Row& row : block.rows) {
      const Vector cost = hn::GatherIndex(tag, lanes->costs.data(), first + lane);
      const Words origin = hn::GatherIndex(words, lanes->origins.data(), first + lane);
      const Words length = end - hn::ShiftRight<Origin::time_shift>(origin);
      const auto allowed = hn::And(length > hn::Set(words, lengths.min - 1),
                                   length < hn::Set(words, lengths.max + 1));
      const Mask better = hn::And(hn::RebindMask(tag, allowed), cost < least);
      least = hn::IfThenElse(better, cost, least);
      best = choose(better, origin, best);
      hn::Store(least + own, tag, &row.costs[place]);
      hn::Store(best, words, &row.origins[place]);
      lane = (lane - hn::Set(words, 1)) & hn::Set(words, lane_count - 1);
    }
  }
}

/// By how much the value lies outside the range; not above zero if it lies within.
HWY_INLINE Vector beyond(Vector value, Range range) {
  return hn::Max(all(range.min) - value, value - all(range.max));
}

HWY_INLINE Vector excess(Vector value, Range range) {
  return hn::Max(beyond(value, range), hn::Zero(tag));
}

HWY_INLINE Vector plus(Vector cost, Vector value, Opening::Kink kink) {
  return hn::MulAdd(hn::Max(value - all(kink.from), hn::Zero(tag)), all(kink.slope), cost);
}

/// What lies between a gate and the neighbour on its side, or else the garage.
struct Between {
  Vector paid;
  Vector breach;
  Vector excess;
};

HWY_INLINE Between between(const Opening& opening, const Opening::Neighbour& neighbour,
                           Vector apart, Vector walk, Words site) {
  if (neighbour.ways == nullptr) {
    return {walk * all(opening.paid_walk), hn::Zero(tag), hn::Zero(tag)};
  }
  const Vector way =
      hn::Min(hn::GatherIndex(tag, neighbour.ways, site), walk + all(neighbour.walk));
  const Vector length = apart - way;
  return {hn::MulAdd(way, all(opening.paid_walk),
                     hn::IfThenElseZero(length <= all(opening.paid_break), length)),
          beyond(length, neighbour.breaks), excess(length, opening.tolerances.breaks)};
}

/// The cost of the pieces of one row, from their place in it on.
HWY_INLINE Vector fit_row(const Opening& opening, const EndBlock::Row& row, int place, Vector end,
                          Vector sign_off, const Between& after) {
  const Words origin = hn::Load(words, &row.origins[place]);
  const Vector start = hn::ConvertTo(tag, hn::ShiftRight<Origin::time_shift>(origin));
  const Vector walk = hn::ConvertTo(
      tag, hn::ShiftRight<Origin::site_bits>(origin) & hn::Set(words, Origin::most_walk));
  const Between before = between(opening, opening.before, start - all(opening.before.time), walk,
                                 origin & hn::Set(words, Origin::most_site));
  const Vector length = end - start;
  const Vector sign_on = hn::Min(start - walk, all(opening.hours.min));
  const Vector spread = sign_off - sign_on;
  const Vector breach =
      hn::Max(hn::Max(hn::Max(before.breach, after.breach), beyond(length, opening.lengths)),
              hn::Max(spread - all(opening.max_spread), all(opening.allowed.min) - sign_on));

  Vector cost = hn::Load(tag, &row.costs[place]);
  cost = hn::NegMulAdd(start, all(opening.start_minute), cost);
  cost = hn::NegMulAdd(walk, all(opening.walked_minute), cost);
  cost = hn::MulAdd(length, all(opening.work_minute), cost);
  const Vector paid = length + before.paid + after.paid;
  cost = plus(plus(plus(cost, paid, opening.pay[0]), paid, opening.pay[1]), spread, opening.spread);
  if (const Opening::Tolerances& tolerances = opening.tolerances;
      tolerances.minute > 0 || tolerances.uneven.slope > 0) {
    cost = hn::MulAdd(before.excess + after.excess + excess(length, tolerances.piece) +
                          excess(length, tolerances.work),
                      all(tolerances.minute), cost);
    cost = hn::MulAdd(hn::Abs(length - all(tolerances.uneven.from)), all(tolerances.uneven.slope),
                      cost);
  }
  return hn::IfThenElse(breach > hn::Zero(tag), all(unreachable), cost);
}

Fit best_fit(const Opening& given, std::span<const EndBlock> blocks, const float* surcharges) {
  const Opening opening = given;  // A copy cannot alias the stores below.
  const Minutes earliest = std::max(
      {opening.allowed.min, opening.hours.max - opening.max_spread,
       opening.before.ways == nullptr ? 0 : opening.before.time + opening.before.breaks.min});
  Vector least = all(unreachable);
  Words places = hn::Zero(words);
  int first = 0;
  for (const EndBlock& block : blocks) {
    // The longest piece that fits is in one of three rows.
    const Minutes room = std::min(opening.lengths.max,
                                  static_cast<Minutes>(block.times[vector_floats / 2]) - earliest);
    const int middle = std::clamp(room / opening.band, 1, lane_count - 2);
    for (int place = 0; place < vector_floats; place += width) {
      const Vector end = hn::Load(tag, &block.times[place]);
      const Vector walk = hn::Load(tag, &block.walks[place]);
      Between after = between(opening, opening.after, all(opening.after.time) - end, walk,
                              hn::Load(words, &block.sites[place]));
      const Vector sign_off = hn::Max(end + walk, all(opening.hours.max));
      after.breach = hn::Max(after.breach, sign_off - all(opening.allowed.max));
      const Vector surcharge = hn::LoadU(tag, surcharges + first + place);
      for (int row = middle - 1; row <= middle + 1; ++row) {
        const Vector cost =
            fit_row(opening, block.rows[row], place, end, sign_off, after) + surcharge;
        places = choose(cost < least, hn::Iota(words, (first + place) + (row << 24)), places);
        least = hn::Min(least, cost);
      }
    }
    first += vector_floats;
  }
  const Vector lowest = hn::MinOfLanes(tag, least);
  const std::int32_t place =
      hn::GetLane(hn::MaxOfLanes(words, choose(least == lowest, places, hn::Zero(words))));
  return {hn::GetLane(lowest), place & 0xffffff, place >> 24};
}

}  // namespace runcut::HWY_NAMESPACE::local

namespace runcut::HWY_NAMESPACE {
void list_lane_kernels(LaneKernels& kernels) {
  kernels = {local::relax, local::fill_rows, local::best_fit};
}
}  // namespace runcut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace runcut {

HWY_EXPORT(list_lane_kernels);

LaneKernels best_lane_kernels() {
  LaneKernels kernels{};
  HWY_DYNAMIC_DISPATCH(list_lane_kernels)(kernels);
  return kernels;
}

}  // namespace runcut
#endif
