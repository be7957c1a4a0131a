// Turns the best pieces into duties, for a window of sign-on times at a time.
#pragma once

#include <functional>
#include <map>
#include <vector>

#include "pricing/ledger.hpp"
#include "pricing/pairing/partners.hpp"

namespace runcut {

/// How hard to look in a window.
struct PairingParams {
  Minutes window = 0;       ///< Of sign-on times, for two pieces.
  Minutes rest_window = 0;  ///< The same with rest places, whose tables take longer.
  /// Where in the window the tables count the spread from: 0 shows only legal duties, 1 shows all.
  double optimism = 0;
  Sampling sampling;
  int tries = 1;  ///< See Partners::good.
};

class Pairing {
 public:
  /// Call when the sweeps, the type or the counting have changed.
  void begin(const PricingContext& context);
  /// Offers the collector duties that sign on in the window, until it takes `wanted`. A type of one
  /// piece misses none; others miss those whose spread is nearer its limit than the window is wide.
  /// Returns by how much the first few were below zero in reduced cost, on average.
  double gather(const PricingContext& context, Range window, std::size_t wanted,
                const PairingParams& params, ColumnCollector& collector);
  /// Proves the window's duties, give or take `precision`, by the ends of their first pieces. Hands
  /// the collector each duty that it notes. False if it was stopped first.
  bool prove(const PricingContext& context, Range window, float precision, Ledger& ledger,
             ColumnCollector& collector, const std::function<bool()>& stopped);

 private:
  /// The first pieces from one class to one end that sign on in the window.
  struct FirstPieces {
    const View::Gate* end = nullptr;
    std::int32_t gate_class = 0;
    Range lengths;
    const float* completions = nullptr;  ///< By length, from the least.
    float shared = 0;                    ///< What every length costs.
    float least = 0;                     ///< Before `shared`.
    float rank = 0;
  };

  /// Fills `first_pieces_` with those under `cutoff`: for each end, all of them or only the best.
  void find_first_pieces(const PricingContext& context, Range window, float cutoff, bool all);
  [[nodiscard]] const float* single_piece_costs(const PricingContext& context, Minutes walk);

  Completions completions_;
  Partners partners_;
  std::vector<FirstPieces> first_pieces_;
  FloatRows single_costs_;  ///< By walking and length, for a type of one piece.
  std::vector<bool> single_known_;
};

/// One worker's. The tables of a type with several pieces are large and made afresh for each
/// window, so all those types share one set.
class Pairings {
 public:
  [[nodiscard]] Pairing& of(const CostTables& costs) {
    return by_type_[costs.rule.pieces == 1 ? costs.type : absent];
  }

 private:
  std::map<TypeIndex, Pairing> by_type_;
};

}  // namespace runcut
