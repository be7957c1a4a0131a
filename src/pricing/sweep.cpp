#include "pricing/sweep.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/random.hpp"

namespace runcut {

Sweep::Sweep(const Network& network, const Kernels& kernels, bool backward)
    : network_(network), kernels_(kernels), backward_(backward) {
  for (const DutyRule& rule : network.rules) {
    longest_ = std::max(longest_, rule.piece.allowed.max);
  }
  longest_ = std::min(longest_, network.day.max - network.day.min);
}

void Sweep::restrict_to(const Restrictions& restrictions) { view_.build(restrictions, backward_); }

void Sweep::choose_lanes(const Shortcuts& shortcuts) {
  lanes_ = view_.lanes;
  lane_of_.resize(lanes_.size());
  std::iota(lane_of_.begin(), lane_of_.end(), 0);
  if (shortcuts.one_lane && !lanes_.empty()) {
    Random random(~shortcuts.chance);
    const Minutes walk = random.fraction() < 0.2
                             ? std::ranges::max(lanes_, {}, &View::Lane::walk).walk
                             : lanes_[random.below(lanes_.size())].walk;
    std::ranges::transform(lanes_, lane_of_.begin(),
                           [&](View::Lane lane) { return lane.walk <= walk ? 0 : absent; });
    lanes_ = {{walk}};
  }
  const std::size_t rows = view_.size() * lanes_.size();
  const int columns = whole_vectors(longest_ + 1) + label_margin;
  if (labels_.size() == 0 || rows * static_cast<std::size_t>(columns) > labels_.size()) {
    labels_.reset(rows, columns);
  }
}

void Sweep::choose_arcs(std::span<const double> duals, const Shortcuts& shortcuts) {
  const std::size_t most_arcs = shortcuts.most_arcs;
  // The dual of a relief row is what a bus is worth at that node, so an arc looks good if it gains
  // more of that than its minutes cost in a driver's time.
  std::vector<float> worth;
  const auto minute = static_cast<float>(network_.cost_unit / 250);
  const auto noise = static_cast<float>(0.06 * network_.cost_unit);
  Random random(shortcuts.chance);
  std::vector<std::pair<float, const View::Arc*>> ranked;
  arcs_.clear();
  first_arc_.clear();
  for (std::size_t vertex = 0; vertex < view_.size(); ++vertex) {
    const MoveIndex gate = network_.nodes[view_.vertices[vertex].node].foot_end;
    const double dual = gate == absent ? 0 : duals[network_.moves[gate].row];
    worth.push_back(static_cast<float>(backward_ ? -dual : dual));
    first_arc_.push_back(static_cast<std::uint32_t>(arcs_.size()));
    const std::span<const View::Arc> all = view_.arcs_into(vertex);
    if (all.size() <= most_arcs) {
      for (View::Arc arc : all) {
        arc.cost -= arc.row == absent ? 0 : static_cast<float>(duals[arc.row]);
        arcs_.push_back(arc);
      }
      continue;
    }
    ranked.clear();
    for (const View::Arc& arc : all) {
      ranked.emplace_back(arc.cost + worth[arc.from] + minute * static_cast<float>(arc.minutes) +
                              noise * random.fraction(),
                          &arc);
    }
    std::ranges::nth_element(ranked, ranked.begin() + static_cast<std::ptrdiff_t>(most_arcs));
    for (std::size_t rank = 0; rank < most_arcs; ++rank) {
      arcs_.push_back(*ranked[rank].second);
    }
  }
  first_arc_.push_back(static_cast<std::uint32_t>(arcs_.size()));
}

void Sweep::run(std::span<const double> duals, const Shortcuts& shortcuts) {
  choose_lanes(shortcuts);
  choose_arcs(duals, shortcuts);
  const auto price = [&](const std::vector<View::Gate>& gates, std::vector<float>& costs) {
    costs.clear();
    for (const View::Gate& gate : gates) {
      costs.push_back(static_cast<float>(network_.moves[gate.move].reduced_cost(duals)));
    }
  };
  price(view_.starts, start_costs_);
  price(view_.ends, end_costs_);

  const std::size_t lanes = lanes_.size();
  std::vector<Inflow> inflows;
  for (std::size_t vertex = 0; vertex < view_.size(); ++vertex) {
    inflows.clear();
    for (std::uint32_t arc = first_arc_[vertex]; arc < first_arc_[vertex + 1]; ++arc) {
      inflows.push_back({labels(arcs_[arc].from, 0), arcs_[arc].minutes, arcs_[arc].cost});
    }
    kernels_.gather_labels(labels_[vertex * lanes], inflows, static_cast<int>(lanes),
                           labels_.stride(), whole_vectors(longest_ + 1));
    for (const View::Gate& start : view_.starts_at(vertex)) {
      if (start.minutes <= longest_ && lane_of_[start.lane] != absent) {
        float& label = labels_[vertex * lanes + lane_of_[start.lane]][start.minutes];
        label = std::min(label, start_costs_[&start - view_.starts.data()]);
      }
    }
  }
}

void Sweep::trace(const PieceKey& key, std::span<const float> crowding,
                  std::vector<MoveIndex>& moves) const {
  moves.push_back(key.end->move);
  Minutes worked = key.length - key.end->minutes;
  for (std::int32_t vertex = key.end->vertex; vertex != absent;) {
    float least = unreachable;
    View::Arc best{.from = absent};
    // The labels lie far apart, so all are asked for before any is needed.
    for (std::uint32_t index = first_arc_[vertex]; index < first_arc_[vertex + 1]; ++index) {
      __builtin_prefetch(labels(arcs_[index].from, key.lane) +
                         std::max(0, worked - arcs_[index].minutes));
    }
    for (const View::Gate& start : view_.starts_at(vertex)) {
      const float cost = start_costs_[&start - view_.starts.data()];
      if (lane_of_[start.lane] == key.lane && start.minutes == worked && cost < least) {
        least = cost;
        best.move = start.move;
      }
    }
    for (std::uint32_t index = first_arc_[vertex]; index < first_arc_[vertex + 1]; ++index) {
      const View::Arc& arc = arcs_[index];
      if (arc.minutes <= worked) {
        const float cost = labels(arc.from, key.lane)[worked - arc.minutes] + arc.cost +
                           (crowding.empty() ? 0 : crowding[view_.vertices[arc.from].node]);
        if (cost < least) {
          least = cost;
          best = arc;
        }
      }
    }
    moves.push_back(best.move);
    worked -= best.minutes;
    vertex = best.from;
  }
}

double Sweep::largest_value() const {
  float gate = 0;
  for (const float cost : end_costs_) {
    gate = std::max(gate, std::abs(cost));
  }
  return gate +
         kernels_.largest_finite(labels_[0], view_.size() * lanes_.size() * labels_.stride());
}

int Sweep::most_additions() const {
  std::vector<int> additions(view_.size(), 1);
  int most = 0;
  for (std::size_t vertex = 0; vertex < view_.size(); ++vertex) {
    for (std::uint32_t arc = first_arc_[vertex]; arc < first_arc_[vertex + 1]; ++arc) {
      additions[vertex] =
          std::max(additions[vertex], additions[arcs_[arc].from] + (arcs_[arc].cost != 0 ? 1 : 0));
    }
    most = std::max(most, additions[vertex]);
  }
  return most;
}

}  // namespace runcut
