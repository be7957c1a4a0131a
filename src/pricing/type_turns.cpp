#include "pricing/type_turns.hpp"

#include <algorithm>
#include <cmath>

#include "network/size.hpp"

namespace runcut {
namespace {

struct TurnParams {
  /// A small network takes turns only with more trips than this, and a law or a middle piece.
  std::size_t fewest_trips = 200;
  double single_piece = 0.4;  ///< Its share of the columns, beside a type of several.
  double by_use = 0.7;        ///< With turns, this much of a share follows the master.
  /// A type of two pieces that has this share of the duties has a turn in every quick round.
  double every_round = 0.5;
  double rarest = 0.2;
  double middle_piece = 8;  ///< Makes the tables so many times as dear.
  double thorough = 2;      ///< Such rounds give so many times the turns.
};
constexpr TurnParams turning;

}  // namespace

TypeTurns::TypeTurns(const Network& network, YardIndex garage) : turns_(network.rules.size()) {
  double all_shares = 0;
  for (const TypeIndex type : network.rules.indices()) {
    if (const DutyRule& rule = network.rules[type]; rule.garage == garage) {
      types_.push_back(type);
      turns_[type] = {rule.pieces == 1 ? turning.single_piece : 1,
                      rule.pieces > 2 ? turning.middle_piece : 1};
      all_shares += turns_[type].plain_share;
      by_turns_ = by_turns_ ||
                  (rule.rest_ways && (!is_small(network) || (network.trips > turning.fewest_trips &&
                                                             (rule.law || rule.pieces > 2))));
    }
  }
  for (const TypeIndex type : types_) {
    turns_[type].plain_share /= all_shares;
  }
}

void TypeTurns::next(const PriceRequest& request) {
  double in_use = 0;
  for (const TypeIndex type : types_) {
    in_use += request.in_use.empty() ? 0 : request.in_use[type];
  }
  for (const TypeIndex type : types_) {
    Turn& turn = turns_[type];
    double share = turn.plain_share;
    double often = 1;
    if (by_turns_ && in_use > 0) {
      const double used = request.in_use[type] / in_use;
      share += turning.by_use * (used - share);
      if (request.effort < Effort::exact) {
        often = std::min(1.0, std::max(turning.rarest, used / turning.every_round) / turn.effort *
                                  (request.effort == Effort::thorough ? turning.thorough : 1));
      }
    }
    turn.due += often;
    turn.wanted = 0;
    if (turn.due >= 1) {
      --turn.due;
      ++turn.taken;
      turn.wanted = std::max(1.0, share / std::sqrt(often) * static_cast<double>(request.wanted));
    }
  }
}

}  // namespace runcut
