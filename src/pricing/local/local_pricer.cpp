#include <algorithm>
#include <iterator>

#include "model/workers.hpp"
#include "pricing/by_effort.hpp"
#include "pricing/by_garage.hpp"
#include "pricing/local/piece_swaps.hpp"
#include "pricing/pricer.hpp"

namespace runcut {
namespace {

using Known = std::span<const DutyPath* const>;

/// The local search of one garage's duties.
class LocalPricer final : public Pricer {
 public:
  LocalPricer(const Network& network, YardIndex garage, int threads, std::uint64_t seed,
              const Stop& stop, const LocalParams& params)
      : params_(params),
        garage_(garage),
        workers_{static_cast<std::size_t>(threads)},
        random_(seed),
        sweeps_{LaneSweep(garage, false, stop), LaneSweep(garage, true, stop)},
        ways_(network, garage),
        searches_(workers_.count, PieceSwaps(sweeps_, ways_, params)) {
    for (const TypeIndex type : network.rules.indices()) {
      if (const DutyRule& rule = network.rules[type];
          rule.garage == garage && rule.piece().min <= rule.piece().max) {
        types_.push_back(type);
      }
    }
  }

  void restrict_to(const Restrictions& restrictions) override {
    network_ = &restrictions.network();
    gates_ = network_->segments_and_gates();
    while (gates_.size() > 0 && network_->moves[gates_.first].kind == MoveKind::segment) {
      ++gates_.first;
    }
    workers_.for_each(2,
                      [&](std::size_t direction) { sweeps_[direction].restrict_to(restrictions); });
  }

  void narrow_to(const Restrictions& restrictions) override {
    workers_.for_each(2,
                      [&](std::size_t direction) { sweeps_[direction].narrow_to(restrictions); });
  }

  Priced price(const PriceRequest& request) override {
    Priced priced;
    if (types_.empty() || sweeps_[0].blocks() == 0 || sweeps_[1].blocks() == 0) {
      return priced;
    }
    std::vector<const DutyPath*> known;
    std::ranges::copy_if(request.known, std::back_inserter(known), [&](const DutyPath* path) {
      return network_->rules[path->type].garage == garage_;
    });
    const std::uint64_t chance = random_.next();
    std::vector<PieceSwaps::Seed> seeds;
    workers_.for_each(3, [&](std::size_t task) {
      Random random(chance + task);
      if (task < sweeps_.size()) {
        sweeps_[task].run(request.duals, guess(known, random), random);
      } else {
        seeds = draw_seeds(known, 1 + request.wanted, random);
      }
    });
    workers_.for_each(workers_.count, [&](std::size_t worker) {
      constexpr std::size_t seeds_a_look = 256;
      PieceSwaps& swaps = searches_[worker];
      swaps.begin(*network_, request.duals, request.tolerance, ~chance + worker);
      const std::size_t last = (worker + 1) * seeds.size() / workers_.count;
      for (std::size_t seed = worker * seeds.size() / workers_.count;
           seed < last && !((seed + 1) % seeds_a_look == 0 && request.stopped && request.stopped());
           ++seed) {
        swaps.search(seeds[seed]);
      }
    });
    for (PieceSwaps& swaps : searches_) {
      std::ranges::move(swaps.columns(), std::back_inserter(priced.columns));
    }
    return priced;
  }

 private:
  /// In the order of their first breaks, so that neighbours read the same labels. The first of them
  /// have the pick of the trips, so the order begins anywhere.
  [[nodiscard]] std::vector<PieceSwaps::Seed> draw_seeds(Known known, std::size_t count,
                                                         Random& random) const {
    std::vector<PieceSwaps::Seed> seeds;
    while (seeds.size() < count) {
      if (known.empty() || random.fraction() < params_.fresh) {
        seeds.push_back({draw_type(known, random), nullptr, sweeps_[0].some_end(random)});
        continue;
      }
      const DutyPath* path = known[random.below(known.size())];
      const auto end = std::find_if(path->moves.begin() + 1, path->moves.end() - 1,
                                    [this](MoveIndex move) { return gates_.contains(move); });
      seeds.push_back(
          {random.fraction() < params_.same_type ? path->type : draw_type(known, random), path,
           network_->moves[*end].end});
    }
    std::ranges::stable_sort(seeds, {}, &PieceSwaps::Seed::minute);
    std::rotate(seeds.begin(), seeds.begin() + static_cast<std::ptrdiff_t>(random.below(count)),
                seeds.end());
    if (random.below(2) == 0) {
      std::ranges::reverse(seeds);
    }
    return seeds;
  }

  /// Half of the time in proportion to their use.
  [[nodiscard]] TypeIndex draw_type(Known known, Random& random) const {
    return known.empty() || random.below(2) == 0 ? types_[random.below(types_.size())]
                                                 : known[random.below(known.size())]->type;
  }

  [[nodiscard]] LaneSweep::Guess guess(Known known, Random& random) const {
    const DutyRule& rule = network_->rules[draw_type(known, random)];
    Range lengths = rule.piece();
    for (int drawn = 1; drawn < params_.types_a_sweep; ++drawn) {
      const Range piece = network_->rules[draw_type(known, random)].piece();
      lengths = {std::min(lengths.min, piece.min), std::max(lengths.max, piece.max)};
    }
    lengths.max = std::min(lengths.max, network_->day.max - network_->day.min);
    const double minute = rule.paid_minute * params_.most_wage * random.fraction();
    return {lengths, minute, rule.paid_walk(1) * minute};
  }

  LocalParams params_;
  YardIndex garage_;
  Workers workers_;
  Random random_;
  const Network* network_ = nullptr;
  IndexRange<MoveIndex> gates_;
  std::vector<TypeIndex> types_;     ///< Of the garage.
  std::array<LaneSweep, 2> sweeps_;  ///< Forward and backward.
  WayTable ways_;
  std::vector<PieceSwaps> searches_;  ///< By worker.
};

}  // namespace

std::unique_ptr<Pricer> make_local_pricer(const Network& network, int threads, std::uint64_t seed,
                                          const Stop& stop) {
  std::unique_ptr<Pricer> tables = make_piece_pricer(network, threads, seed, stop);
  if (network.day.max - network.day.min > Origin::most_time) {
    return tables;
  }
  const auto make = [&](YardIndex garage, int own_threads) {
    return std::make_unique<LocalPricer>(network, garage, own_threads, seed++, stop, LocalParams{});
  };
  return price_by_effort(price_by_garage(network, threads, make), std::move(tables));
}

}  // namespace runcut
