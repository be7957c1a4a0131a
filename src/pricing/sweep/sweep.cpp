#include "pricing/sweep/sweep.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/random.hpp"

namespace runcut {

Sweep::Sweep(const Network& network, const Kernels& kernels, bool backward)
    : network_(&network), kernels_(kernels), backward_(backward) {
  for (const DutyRule& rule : network.rules) {
    longest_ = std::max(longest_, rule.piece().max);
    sites_ = rule.rest_ways ? rule.rest_ways->sites() : sites_;
  }
  longest_ = std::min(longest_, network.day.max - network.day.min);
}

void Sweep::restrict_to(const Restrictions& restrictions) {
  network_ = &restrictions.network();
  view_.build(restrictions, backward_);
  by_garage_ = Timeline::by_garage(view_);
  by_site_ = Timeline::by_site(view_, sites_, by_garage_);
}

/// Cuts the classes at the widest gaps between their walks, give or take chance.
void Sweep::join_classes(const Shortcuts& shortcuts) {
  Random random(~shortcuts.chance);
  std::ranges::sort(classes_, {}, &View::GateClass::walk);
  std::vector<std::pair<float, Minutes>> gaps;
  for (std::size_t index = 0; index + 1 < classes_.size(); ++index) {
    const Minutes walk = classes_[index].walk;
    gaps.emplace_back(static_cast<float>(classes_[index + 1].walk - walk) * random.fraction(),
                      walk);
  }
  std::ranges::sort(gaps, std::greater());
  classes_ = {classes_.back()};
  for (const auto& [gap, walk] : std::span(gaps).first(shortcuts.most_classes - 1)) {
    classes_.push_back({walk});
  }
  std::ranges::sort(classes_, {}, &View::GateClass::walk);
  for (std::size_t index = 0; index < class_of_.size(); ++index) {
    const Minutes walk = view_.classes[index].walk;
    const auto joined = std::ranges::lower_bound(classes_, walk, {}, &View::GateClass::walk);
    class_of_[index] = static_cast<std::int32_t>(joined - classes_.begin());
    refunds_[index] = static_cast<float>(shortcuts.walked_minute * (joined->walk - walk));
  }
}

void Sweep::choose_classes(const Shortcuts& shortcuts) {
  classes_ = view_.classes;
  class_of_.resize(classes_.size());
  refunds_.assign(classes_.size(), 0);
  std::iota(class_of_.begin(), class_of_.end(), 0);
  if (shortcuts.one_class && !classes_.empty()) {
    Random random(~shortcuts.chance);
    const Minutes walk = random.fraction() < 0.2
                             ? std::ranges::max(classes_, {}, &View::GateClass::walk).walk
                             : classes_[random.below(classes_.size())].walk;
    std::ranges::transform(classes_, class_of_.begin(), [&](View::GateClass gate_class) {
      return gate_class.walk <= walk ? 0 : left_out;
    });
    classes_ = {{walk}};
  } else if (classes_.size() > shortcuts.most_classes) {
    join_classes(shortcuts);
  }
  const std::size_t rows = view_.size() * classes_.size();
  const int columns = whole_vectors(longest_ + 1) + label_margin;
  labels_.reserve(rows, columns);
}

void Sweep::choose_arcs(const Duals& duals, const Shortcuts& shortcuts) {
  const std::size_t most_arcs = shortcuts.most_arcs;
  // The dual of a relief row is what a bus is worth at that node, so an arc looks good if it gains
  // more of that than its minutes cost in a driver's time.
  IndexedVector<VertexIndex, float> worth;
  const auto minute = static_cast<float>(network_->cost_unit / 250);
  const auto noise = static_cast<float>(0.06 * network_->cost_unit);
  Random random(shortcuts.chance);
  std::vector<std::pair<float, const View::Arc*>> ranked;
  arcs_.clear();
  first_arc_.clear();
  for (const VertexIndex vertex : view_.indices()) {
    const RowIndex relief = network_->nodes[view_.vertices[vertex].node].relief;
    const double dual = relief == absent ? 0 : duals[relief];
    worth.add(static_cast<float>(backward_ ? -dual : dual));
    first_arc_.add(static_cast<std::uint32_t>(arcs_.size()));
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
  first_arc_.add(static_cast<std::uint32_t>(arcs_.size()));
}

void Sweep::run(const Duals& duals, const Shortcuts& shortcuts) {
  choose_classes(shortcuts);
  choose_arcs(duals, shortcuts);
  const auto price = [&](const std::vector<View::Gate>& gates, std::vector<float>& costs) {
    costs.clear();
    for (const View::Gate& gate : gates) {
      costs.push_back(static_cast<float>(network_->moves[gate.move].reduced_cost(duals)));
    }
  };
  price(view_.starts, start_costs_);
  price(view_.ends, end_costs_);
  for (const View::Gate& start : view_.starts) {
    start_costs_[&start - view_.starts.data()] -= refunds_[start.gate_class];
  }

  const std::size_t classes = classes_.size();
  std::vector<Inflow> inflows;
  for (const VertexIndex vertex : view_.indices()) {
    inflows.clear();
    for (const View::Arc& arc : arcs_into(vertex)) {
      inflows.push_back({labels(arc.from, 0), arc.minutes, arc.cost});
    }
    kernels_.gather_labels(labels_[row_of(vertex, 0)], inflows, static_cast<int>(classes),
                           labels_.stride(), whole_vectors(longest_ + 1));
    for (const View::Gate& start : view_.starts_at(vertex)) {
      if (start.minutes <= longest_ && class_of_[start.gate_class] != left_out) {
        float& label = labels_[row_of(vertex, class_of_[start.gate_class])][start.minutes];
        label = std::min(label, start_costs_[&start - view_.starts.data()]);
      }
    }
  }
}

float Sweep::trace(const PieceKey& key, const Crowding* crowding,
                   std::vector<MoveIndex>& moves) const {
  moves.push_back(key.end->move);
  float refund = 0;
  Minutes worked = key.length - key.end->minutes;
  for (VertexIndex vertex = key.end->vertex; vertex != absent;) {
    float least = unreachable;
    View::Arc best;
    // The labels lie far apart, so all are asked for before any is needed.
    for (const View::Arc& arc : arcs_into(vertex)) {
      __builtin_prefetch(labels(arc.from, key.gate_class) + std::max(0, worked - arc.minutes));
    }
    for (const View::Gate& start : view_.starts_at(vertex)) {
      const float cost = start_costs_[&start - view_.starts.data()];
      if (class_of_[start.gate_class] == key.gate_class && start.minutes == worked &&
          cost < least) {
        least = cost;
        best.move = start.move;
        refund = refunds_[start.gate_class];
      }
    }
    for (const View::Arc& arc : arcs_into(vertex)) {
      if (arc.minutes <= worked) {
        const float cost = labels(arc.from, key.gate_class)[worked - arc.minutes] + arc.cost +
                           (crowding == nullptr ? 0 : (*crowding)[view_.vertices[arc.from].node]);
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
  return refund;
}

double Sweep::largest_value() const {
  float gate = 0;
  for (const float cost : end_costs_) {
    gate = std::max(gate, std::abs(cost));
  }
  return gate +
         kernels_.largest_finite(labels_[0], view_.size() * classes_.size() * labels_.stride());
}

int Sweep::most_additions() const {
  IndexedVector<VertexIndex, int> additions(view_.size(), 1);
  int most = 0;
  for (const VertexIndex vertex : view_.indices()) {
    for (const View::Arc& arc : arcs_into(vertex)) {
      additions[vertex] =
          std::max(additions[vertex], additions[arc.from] + (arc.cost != 0 ? 1 : 0));
    }
    most = std::max(most, additions[vertex]);
  }
  return most;
}

}  // namespace runcut
