#include "pricing/sweep/sweep.hpp"

#include <algorithm>
#include <cmath>

#include "model/random.hpp"

namespace runcut {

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
  std::vector<std::uint32_t> counts;
  layouts_.clear();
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
    counts.push_back(static_cast<std::uint32_t>(classes_.size() - before));
    layouts_.push_back({static_cast<std::uint32_t>(before), counts.back()});
    most_classes_ = std::max(most_classes_, classes_.size() - before);
  }
  labels_.lay_out(view_, counts, longest(), stop());
}

void Sweep::run(const Duals& duals, const Shortcuts& shortcuts) {
  const Network& network = graph_.network();
  choose_classes(shortcuts);
  arcs_.choose(graph_, duals, shortcuts.arcs, shortcuts.chance);
  inflows_.clear();
  offsets_.assign(view_.size(), 0);
  start_costs_.resize(view_.starts.size());
  Watch watch;
  for (const VertexIndex vertex : view_.indices()) {
    watch.count(arcs_into(vertex).size() * most_classes_, stop());
    label(vertex, duals, std::min(longest(), shortcuts.longest));
  }
  gate_costs_.clear();
  end_costs_.clear();
  for (const View::Gate& end : view_.ends) {
    gate_costs_.push_back(static_cast<float>(network.reduced_cost(network.moves[end.move], duals)));
    end_costs_.push_back(gate_costs_.back() + offsets_[end.vertex]);
  }
}

void Sweep::label(VertexIndex vertex, const Duals& duals, Minutes longest) {
  for (const View::Arc& arc : arcs_into(vertex)) {
    inflows_.push_back({labels_.at(arc.from, 0), arc.minutes, arc.cost + offsets_[arc.from]});
  }
  if (labels_.shares(vertex)) {
    offsets_[vertex] = inflows_.back().cost;
  } else {
    const std::uint32_t classes = layouts_[view_.vertices[vertex].component].classes;
    labels_.clear_lead(kernels_, vertex, classes);
    kernels_.gather_labels(labels_.at(vertex, 0), std::span(inflows_).subspan(arcs_.first(vertex)),
                           static_cast<int>(classes), labels_.stride(vertex),
                           whole_vectors(longest + 1));
  }
  for (const View::Gate& start : view_.starts_at(vertex)) {
    const float cost = start_costs_[&start - view_.starts.data()] =
        static_cast<float>(
            graph_.network().reduced_cost(graph_.network().moves[start.move], duals)) -
        refunds_[start.gate_class];
    if (start.minutes <= longest && class_of_[start.gate_class] != left_out) {
      float& label = labels_.at(vertex, class_of_[start.gate_class])[start.minutes];
      label = std::min(label, cost - offsets_[vertex]);
    }
  }
}

float Sweep::trace(const PieceKey& key, const Crowding* crowding,
                   std::vector<MoveIndex>& moves) const {
  moves.push_back(key.end->move);
  float refund = 0;
  Minutes worked = key.length - key.end->minutes;
  const std::ptrdiff_t row =
      static_cast<std::ptrdiff_t>(key.gate_class) * labels_.stride(key.end->vertex);
  for (VertexIndex vertex = key.end->vertex; vertex != absent;) {
    const std::span<const View::Arc> arcs = arcs_into(vertex);
    const std::span<const Inflow> inflows(inflows_.data() + arcs_.first(vertex), arcs.size());
    float least = unreachable;
    View::Arc best;
    for (const View::Gate& start : view_.starts_at(vertex)) {
      if (start.minutes == worked && class_of_[start.gate_class] == key.gate_class) {
        if (const float cost = start_costs_[&start - view_.starts.data()]; cost < least) {
          least = cost;
          best.move = start.move;
          refund = refunds_[start.gate_class];
        }
      }
    }
    if (arcs.size() == 1 && best.move == absent) {
      best = arcs.front();  // With no need to wait for its label.
    } else {
      // The labels lie far apart, so all are asked for before any is needed.
      for (const Inflow& inflow : inflows) {
        __builtin_prefetch(inflow.labels + row + std::max(0, worked - inflow.minutes));
      }
      for (std::size_t arc = 0; arc < arcs.size(); ++arc) {
        if (const Inflow& inflow = inflows[arc]; inflow.minutes <= worked) {
          const float cost =
              inflow.labels[row + worked - inflow.minutes] + inflow.cost +
              (crowding == nullptr ? 0 : (*crowding)[view_.vertices[arcs[arc].from].node]);
          if (cost < least) {
            least = cost;
            best = arcs[arc];
          }
        }
      }
    }
    __builtin_prefetch(&graph_.network().moves[best.move]);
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
  float offset = 0;
  for (const float cost : offsets_) {
    offset = std::max(offset, std::abs(cost));
  }
  const std::span<const float> labels = labels_.all();
  return gate + offset + kernels_.largest_finite(labels.data(), labels.size());
}

int Sweep::most_additions() const {
  IndexedVector<VertexIndex, int> additions(view_.size(), 3);  // Two for the offsets at the gates.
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
