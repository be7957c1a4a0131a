#include "pricing/sweep/sweep.hpp"

#include <algorithm>
#include <cmath>

#include "model/random.hpp"

namespace runcut {

Sweep::Sweep(const Network& network, YardIndex garage, const Kernels& kernels, bool backward)
    : network_(&network), garage_(garage), kernels_(kernels), backward_(backward) {
  for (const DutyRule& rule : network.rules) {
    if (rule.garage == garage) {
      longest_ = std::max(longest_, rule.piece().max);
      sites_ = rule.rest_ways ? rule.rest_ways->sites() : sites_;
    }
  }
  longest_ = std::min(longest_, network.day.max - network.day.min);
}

void Sweep::restrict_to(const Restrictions& restrictions) {
  network_ = &restrictions.network();
  view_.build(restrictions, garage_, backward_);
  by_garage_ = Timeline::by_garage(view_);
  by_site_ = Timeline::by_site(view_, sites_, by_garage_);
}

void Sweep::keep_one_class(std::size_t first, std::size_t count, Minutes walk) {
  Minutes furthest = -1;
  for (std::size_t index = first; index < first + count; ++index) {
    const Minutes own = view_.classes[index].walk;
    class_of_[index] = own <= walk ? 0 : left_out;
    furthest = std::max(furthest, own <= walk ? own : -1);
  }
  if (furthest >= 0) {
    classes_.push_back({furthest});
  }
}

/// Cuts the classes at the widest gaps between their walks, give or take chance.
void Sweep::join_classes(std::size_t first, std::size_t count, const Shortcuts& shortcuts) {
  Random random(~shortcuts.chance + first);
  std::vector<Minutes> walks;
  for (const View::GateClass& gate_class : std::span(view_.classes).subspan(first, count)) {
    walks.push_back(gate_class.walk);
  }
  std::ranges::sort(walks);
  std::vector<std::pair<float, Minutes>> gaps;
  for (std::size_t index = 0; index + 1 < count; ++index) {
    gaps.emplace_back(static_cast<float>(walks[index + 1] - walks[index]) * random.fraction(),
                      walks[index]);
  }
  std::ranges::sort(gaps, std::greater());
  walks = {walks.back()};
  for (const auto& [gap, walk] : std::span(gaps).first(shortcuts.most_classes - 1)) {
    walks.push_back(walk);
  }
  std::ranges::sort(walks);
  for (const Minutes walk : walks) {
    classes_.push_back({walk});
  }
  for (std::size_t index = first; index < first + count; ++index) {
    const Minutes walk = view_.classes[index].walk;
    const auto joined = std::ranges::lower_bound(walks, walk);
    class_of_[index] = static_cast<std::int32_t>(joined - walks.begin());
    refunds_[index] = static_cast<float>(shortcuts.walked_minute * (*joined - walk));
  }
}

void Sweep::choose_classes(const Shortcuts& shortcuts) {
  classes_.clear();
  class_of_.resize(view_.classes.size());
  refunds_.assign(view_.classes.size(), 0);
  Random random(~shortcuts.chance);
  const Minutes one_walk = view_.classes.empty() || random.fraction() < 0.2
                               ? no_limit
                               : view_.classes[random.below(view_.classes.size())].walk;
  std::vector<Layout> components;
  most_classes_ = 0;
  for (std::size_t component = 0; component + 1 < view_.first_class.size(); ++component) {
    const auto first = static_cast<std::size_t>(view_.first_class[component]);
    const std::size_t count = view_.first_class[component + 1] - first;
    const std::size_t before = classes_.size();
    if (shortcuts.one_class) {
      keep_one_class(first, count, one_walk);
    } else if (count > shortcuts.most_classes) {
      join_classes(first, count, shortcuts);
    } else {
      for (std::size_t index = first; index < first + count; ++index) {
        class_of_[index] = static_cast<std::int32_t>(index - first);
        classes_.push_back(view_.classes[index]);
      }
    }
    components.push_back({0, static_cast<std::uint32_t>(before),
                          static_cast<std::uint32_t>(classes_.size() - before)});
    most_classes_ = std::max(most_classes_, classes_.size() - before);
  }
  layouts_.clear();
  rows_ = 0;
  for (const VertexIndex vertex : view_.indices()) {
    layouts_.add(components[view_.vertices[vertex].component]);
    layouts_.back().first_row = static_cast<std::uint32_t>(rows_);
    rows_ += layouts_.back().classes;
  }
  labels_.reserve(rows_, whole_vectors(longest_ + 1) + label_margin);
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

  const Minutes longest = std::min(longest_, shortcuts.longest);
  std::vector<Inflow> inflows;
  for (const VertexIndex vertex : view_.indices()) {
    inflows.clear();
    for (const View::Arc& arc : arcs_into(vertex)) {
      inflows.push_back({labels(arc.from, 0), arc.minutes, arc.cost});
    }
    kernels_.gather_labels(labels_[row_of(vertex, 0)], inflows,
                           static_cast<int>(layouts_[vertex].classes), labels_.stride(),
                           whole_vectors(longest + 1));
    for (const View::Gate& start : view_.starts_at(vertex)) {
      if (start.minutes <= longest && class_of_[start.gate_class] != left_out) {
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
  return gate + kernels_.largest_finite(labels_[0], rows_ * labels_.stride());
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
