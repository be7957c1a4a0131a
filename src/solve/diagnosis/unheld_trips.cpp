#include "solve/diagnosis/unheld_trips.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <tuple>

#include "model/duty_limits.hpp"

namespace runcut {
namespace {

/// The least minutes that a piece has on one side of a node, each by whichever way suits it.
struct Least {
  Minutes work = no_limit;
  Minutes with_walk = no_limit;
  Minutes driving = no_limit;
  // Up to the nearest layover that may be a pause.
  Minutes unpaused_work = no_limit;
  Minutes unpaused_driving = no_limit;
};

/// From the start of a piece to each node, or `backward` from each node to its end.
IndexedVector<NodeIndex, Least> least_at_nodes(const Network& network, bool backward,
                                               const Stop& stop) {
  IndexedVector<NodeIndex, Least> all(network.nodes.size());
  Watch watch;
  const IndexRange<NodeIndex> nodes = network.nodes.indices();
  for (std::int32_t step = 0; step < nodes.size(); ++step) {
    const NodeIndex node = backward ? nodes.last - 1 - step : nodes.first + step;
    Least& own = all[node];
    for (const MoveIndex index : backward ? network.leaving[node] : network.entering[node]) {
      watch.count(2, stop);
      const Move& move = network.moves[index];
      const NodeIndex other = backward ? move.to : move.from;
      const Least rest = other == absent ? Least{0, move.walk, 0, 0, 0} : all[other];
      const auto [work, driving] = totals_of(move);
      const Minutes to_pause = backward ? driving : 0;  // A bus drives first, and then waits.
      own = {std::min(own.work, rest.work + work), std::min(own.with_walk, rest.with_walk + work),
             std::min(own.driving, rest.driving + driving),
             std::min(own.unpaused_work, move.may_pause ? to_pause : rest.unpaused_work + work),
             std::min(own.unpaused_driving,
                      move.may_pause ? to_pause : rest.unpaused_driving + driving)};
    }
  }
  return all;
}

Minutes missed_by(const std::optional<Misfit>& misfit) { return misfit ? misfit->minutes() : 0; }

class Holders {
 public:
  Holders(const Problem& problem, const Network& network, const Stop& stop)
      : problem_(problem),
        network_(network),
        stop_(stop),
        has_rest_places_(std::ranges::any_of(problem.places, &Place::rest)),
        before_(least_at_nodes(network, false, stop)),
        after_(least_at_nodes(network, true, stop)) {}

  /// Nothing if it may be held, or if it lacks a bus or a duty type, which are other faults.
  [[nodiscard]] std::optional<Misfit> misfit_of_trip(IndexRange<CopyIndex> copies) {
    std::optional<Misfit> nearest;
    for (const CopyIndex copy : copies) {
      const std::vector<NodeIndex>& nodes = network_.copies[copy].nodes;
      const auto has_type = [&](const DutyType& type) { return works_at(type, nodes.front()); };
      if (before_[nodes.front()].work == no_limit || after_[nodes.back()].work == no_limit ||
          std::ranges::none_of(problem_.duty_types, has_type)) {
        continue;
      }
      std::optional<Misfit> worst;
      for (std::size_t point = 1; point < nodes.size(); ++point) {
        worst = std::ranges::max(worst, misfit_of_segment(nodes[point - 1], nodes[point]), {},
                                 missed_by);
      }
      if (!worst) {
        return std::nullopt;
      }
      nearest = nearest ? std::ranges::min(nearest, worst, {}, missed_by) : worst;
    }
    return nearest;
  }

 private:
  [[nodiscard]] bool works_at(const DutyType& type, NodeIndex node) const {
    return admits(type.garages, static_cast<PlaceIndex>(network_.nodes[node].garage.value()));
  }

  [[nodiscard]] std::optional<Misfit> misfit_of_segment(NodeIndex from, NodeIndex to) {
    std::optional<Misfit> nearest;
    for (std::size_t type = 0; type < problem_.duty_types.size(); ++type) {
      if (works_at(problem_.duty_types[type], from)) {
        watch_.count(16, stop_);
        const std::optional<Misfit> own = misfit_of_type(type, from, to);
        if (!own) {
          return std::nullopt;
        }
        nearest = nearest ? std::ranges::min(nearest, own, {}, missed_by) : own;
      }
    }
    return nearest;
  }

  /// The limit that it passes furthest.
  [[nodiscard]] std::optional<Misfit> misfit_of_type(std::size_t index, NodeIndex from,
                                                     NodeIndex to) const {
    const DutyType& type = problem_.duty_types[index];
    const Range times{network_.nodes[from].time, network_.nodes[to].time};
    const auto sum = [&](Minutes Least::*part) {
      return before_[from].*part + (times.max - times.min) + after_[to].*part;
    };
    // A driver who comes from a rest place need not walk from the garage.
    const auto span =
        has_rest_places_ && piece_counts(type).max > 1 ? &Least::work : &Least::with_walk;
    std::optional<Misfit> worst;
    const auto test = [&](const Misfit& misfit, Side side) {
      if (side == Side::upper ? misfit.needed > misfit.limit : misfit.needed < misfit.limit) {
        worst = std::ranges::max(worst, std::optional(misfit), {}, missed_by);
      }
    };
    const PayRules& pay = problem_.pay;
    const Minutes signing = pay.sign_on + pay.sign_off;
    const std::array<std::tuple<Measure, Side, Minutes>, 6> needs{
        {{Measure::piece, Side::upper, sum(&Least::work)},
         {Measure::work, Side::upper, sum(&Least::work)},
         {Measure::driving, Side::upper, sum(&Least::driving)},
         {Measure::spread, Side::upper, sum(span) + signing},
         {Measure::sign_on, Side::lower, times.min - before_[from].*span - pay.sign_on},
         {Measure::sign_off, Side::upper, times.max + after_[to].*span + pay.sign_off}}};
    for (const DutyLimit& limit : duty_limits) {
      for (const auto& [measure, side, needed] : needs) {
        if (measure == limit.measure && side == limit.side) {
          test({index, limit.key,
                limit.loosened(limit.of(type), limit.tolerated(problem_.tolerance)), needed,
                is_clock(measure)},
               side);
        }
      }
    }
    for (const StretchRule& stretch : problem_.law.stretches) {
      if (admits(stretch.types, type.name)) {
        // With resets, signing on and off may lie in other stretches than this piece.
        const Minutes needed =
            stretch.of == StretchOf::work
                ? sum(&Least::unpaused_work) + (stretch.resets.empty() ? signing : 0)
                : sum(&Least::unpaused_driving);
        test({index, "law.stretch.max", stretch.max, needed}, Side::upper);
      }
    }
    return worst;
  }

  const Problem& problem_;
  const Network& network_;
  const Stop& stop_;
  Watch watch_;
  bool has_rest_places_;
  IndexedVector<NodeIndex, Least> before_;
  IndexedVector<NodeIndex, Least> after_;
};

}  // namespace

std::vector<UnheldTrip> unheld_trips(const Problem& problem, const Network& network,
                                     const Stop& stop) {
  if (!network.has_drivers) {
    return {};
  }
  Holders holders(problem, network, stop);
  std::vector<UnheldTrip> found;
  for (const IndexRange<CopyIndex> copies : network.copies_by_trip()) {
    if (const std::optional<Misfit> misfit = holders.misfit_of_trip(copies)) {
      found.push_back({network.copies[copies.first].trip, *misfit});
    }
  }
  return found;
}

}  // namespace runcut
