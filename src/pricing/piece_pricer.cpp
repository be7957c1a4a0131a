#include <tbb/parallel_for.h>

#include <algorithm>
#include <array>
#include <iterator>

#include "model/random.hpp"
#include "pricing/pairing.hpp"
#include "pricing/pricer.hpp"
#include "pricing/windows.hpp"

namespace runcut {
namespace {

constexpr Care quick_care{.window = 72, .optimism = 0.5, .sample = 24, .tries = 4};
constexpr Care thorough_care{.window = 24, .optimism = 1, .sample = 8, .tries = 8};

/// Of every eight quick rounds. The duties that one lane hides can make a relaxation look steady
/// too soon, so it pays only where the labels of all lanes are far too large for the cache.
std::size_t one_lane_rounds(const View& view) {
  return view.size() > 8000 ? 7 : view.size() > 2500 ? 4 : 0;
}

/// How many columns a type gets, beside the others.
double appetite(const Tariff& tariff) { return tariff.rule.pieces == 1 ? 0.4 : 1; }

class PiecePricer final : public Pricer {
 public:
  PiecePricer(const Network& network, int threads, std::uint64_t seed)
      : network_(network),
        threads_(threads),
        random_(seed),
        sweeps_{Sweep(network, kernels_, false), Sweep(network, kernels_, true)},
        workers_(static_cast<std::size_t>(threads)) {
    for (std::int32_t type = 0; std::cmp_less(type, network.rules.size()); ++type) {
      tariffs_[0].emplace_back(network, type, false);
      tariffs_[1].emplace_back(network, type, true);
    }
    for (Worker& worker : workers_) {
      worker.pairings.resize(network.rules.size());
    }
  }

  void restrict_to(const Restrictions& restrictions) override {
    restrictions_ = &restrictions;
    each(2, [&](std::size_t direction) { sweeps_[direction].restrict_to(restrictions); });
  }

  Priced price(const PriceRequest& request) override {
    const std::uint64_t chance = random_.next();
    const std::size_t most_arcs = request.effort == Effort::quick      ? 30
                                  : request.effort == Effort::thorough ? 40
                                                                       : no_limit;
    const bool one_lane = request.effort == Effort::quick &&
                          rounds_ % 8 < one_lane_rounds(sweeps_[0].view()) &&
                          !restrictions_->singles_out_any() &&
                          std::ranges::none_of(network_.rules, [](const DutyRule& rule) {
                            return rule.pay.paid_walk && rule.paid_minute > 0;
                          });
    ++rounds_;
    each(2, [&](std::size_t direction) {
      sweeps_[direction].run(request.duals, {most_arcs, one_lane, chance + direction});
      for (Tariff& tariff : tariffs_[direction]) {
        tariff.reprice(request.duals);
      }
    });
    each(workers_.size(), [&](std::size_t worker) { gather(request, worker, chance); });
    Priced priced;
    if (request.effort == Effort::exact) {
      priced.least = prove(request);
    }
    for (Worker& worker : workers_) {
      std::ranges::move(worker.harvest.columns(), std::back_inserter(priced.columns));
    }
    return priced;
  }

 private:
  /// Workers share nothing that they write, so the result does not depend on their timing.
  struct Worker {
    Harvest harvest;
    std::vector<Pairing> pairings;  ///< By type.
    std::vector<float> least;       ///< By type; empty if the proof was stopped.
  };

  template <class Task>
  void each(std::size_t count, const Task& task) const {
    if (threads_ > 1) {
      tbb::parallel_for(std::size_t{0}, count, task);
      return;
    }
    for (std::size_t index = 0; index < count; ++index) {
      task(index);
    }
  }

  [[nodiscard]] Outlook outlook(std::size_t direction, std::size_t type,
                                std::size_t counting) const {
    const Tariff& tariff = tariffs_[direction][type];
    return {*restrictions_,         kernels_, sweeps_[direction],
            sweeps_[1 - direction], tariff,   tariff.countings[counting]};
  }

  /// Workers share out the windows. Rounds take the two directions of time in turn.
  void gather(const PriceRequest& request, std::size_t index, std::uint64_t chance) {
    Worker& worker = workers_[index];
    const std::size_t direction = rounds_ % 2;
    const std::size_t parts = workers_.size();
    const Care& care = request.effort == Effort::thorough ? thorough_care : quick_care;
    Random random(chance + direction);
    worker.harvest.begin(network_, request.duals, request.tolerance);
    double all_appetites = 0;
    for (const Tariff& tariff : tariffs_[direction]) {
      all_appetites += appetite(tariff);
    }
    for (std::size_t type = 0; type < network_.rules.size(); ++type) {
      const Tariff& tariff = tariffs_[direction][type];
      const bool lone = tariff.rule.pieces == 1;
      const std::size_t countings =
          std::min(tariff.countings.size(), lone ? 1 : tariff.countings.size());
      for (std::size_t counting = 0; counting < countings; ++counting) {
        const Outlook seen = outlook(direction, type, counting);
        const Minutes width = lone ? 4 * no_limit : care.window * (tariff.rule.pieces - 1);
        const std::vector<Range> windows =
            sign_on_windows(seen, width, lone ? 0 : random.between(0, width - 1));
        const double share =
            appetite(tariff) / all_appetites /
            static_cast<double>(countings * std::max<std::size_t>(1, windows.size()));
        worker.pairings[type].begin(seen);
        for (const Range window : share_of(seen, windows, (index + type) % parts, parts)) {
          worker.pairings[type].gather(
              seen, window,
              1 + static_cast<std::size_t>(share * static_cast<double>(request.wanted)), care,
              worker.harvest);
        }
      }
    }
  }

  /// Twice what the rounding of floats can add up to in one duty of this type.
  [[nodiscard]] std::vector<double> rounding_margins() const {
    std::array<double, 2> largest{};
    std::array<int, 2> additions{};
    each(2, [&](std::size_t direction) {
      largest[direction] = sweeps_[direction].largest_value();
      additions[direction] = sweeps_[direction].most_additions();
    });
    const double piece = std::max(largest[0], largest[1]);
    std::vector<double> margins;
    for (const Tariff& tariff : tariffs_[0]) {
      const double duty = tariff.rule.pieces * piece + tariff.largest_value();
      margins.push_back(0x1p-24 * tariff.rule.pieces *
                        (2 * std::max(additions[0], additions[1]) * piece + 8 * duty));
    }
    return margins;
  }

  std::vector<double> prove(const PriceRequest& request) {
    const std::vector<double> margins = rounding_margins();
    std::vector<float> found(network_.rules.size(), -static_cast<float>(request.tolerance));
    for (std::int32_t type = 0; std::cmp_less(type, found.size()); ++type) {
      for (const Worker& worker : workers_) {
        found[type] = std::min(found[type], worker.harvest.least(type));
      }
    }
    each(workers_.size(), [&](std::size_t index) {
      Worker& worker = workers_[index];
      worker.least = found;
      for (std::size_t type = 0; type < found.size(); ++type) {
        const Tariff& tariff = tariffs_[0][type];
        for (std::size_t counting = 0; tariff.rule.pieces > 1 && counting < tariff.countings.size();
             ++counting) {
          const Outlook seen = outlook(0, type, counting);
          const std::vector<Range> windows = sign_on_windows(seen, 32, 0);
          worker.pairings[type].begin(seen);
          for (std::size_t window = index; window < windows.size(); window += workers_.size()) {
            if (!worker.pairings[type].prove(seen, windows[window],
                                             static_cast<float>(margins[type] / 4),
                                             worker.least[type], worker.harvest, request.stopped)) {
              worker.least.clear();
              return;
            }
          }
        }
      }
    });
    std::vector<double> least(found.begin(), found.end());
    for (const Worker& worker : workers_) {
      if (worker.least.empty()) {
        return {};
      }
      for (std::size_t type = 0; type < least.size(); ++type) {
        least[type] = std::min(least[type], worker.least[type] - 1.25 * margins[type]);
      }
    }
    return least;
  }

  const Network& network_;
  const Restrictions* restrictions_ = nullptr;
  int threads_;
  Random random_;
  std::size_t rounds_ = 0;
  Kernels kernels_ = best_kernels();
  std::array<Sweep, 2> sweeps_;  ///< Forward and backward.
  std::array<std::vector<Tariff>, 2> tariffs_;
  std::vector<Worker> workers_;
};

}  // namespace

std::unique_ptr<Pricer> make_piece_pricer(const Network& network, int threads, std::uint64_t seed) {
  return std::make_unique<PiecePricer>(network, threads, seed);
}

}  // namespace runcut
