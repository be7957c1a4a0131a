#include "pricing/labelling.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

namespace runcut {
namespace {

/// Labels held at once, a few hundred megabytes.
constexpr std::size_t most_labels = 5'000'000;

bool uses_no_more(const Usage& a, const Usage& b) {
  int more = 0;
  for (std::size_t index = 0; index < a.size(); ++index) {
    more |= a[index] > b[index] ? 1 : 0;
  }
  return more == 0;
}

}  // namespace

Labelling::Labelling(const Restrictions& restrictions, std::int32_t type,
                     const PriceRequest& request)
    : restrictions_(restrictions),
      network_(restrictions.network()),
      type_(type),
      request_(request),
      resources_(restrictions, type, request.duals),
      at_node_(network_.nodes.size()) {
  for (MoveIndex index = 0; std::cmp_less(index, network_.first_connection); ++index) {
    if (const Move& move = network_.moves[index]; move.is_start() && restrictions.allows(index)) {
      break_times_.push_back(move.time - move.walk);
    }
  }
  std::ranges::sort(break_times_);
  break_times_.erase(std::unique(break_times_.begin(), break_times_.end()), break_times_.end());
}

std::size_t Labelling::break_node(Minutes earliest) const {
  return std::ranges::lower_bound(break_times_, earliest) - break_times_.begin();
}

bool Labelling::must_stop() const {
  return labels_made_ > most_labels || (request_.stopped && request_.stopped());
}

std::optional<std::vector<Labelling::Path>> Labelling::search(Range sign_ons) {
  const DutyRule& rule = network_.rules[type_];
  trail_.clear();
  finished_.clear();
  rested_.assign(break_times_.size(), {});
  resting_.assign(break_times_.size(), {});
  labels_made_ = 0;
  for (std::size_t node = break_node(std::max(sign_ons.min, rule.earliest_start));
       node < break_node(sign_ons.max + 1); ++node) {
    rested_[node].push_back({Resources::sign_on(break_times_[node])});
  }
  // A pass for each piece: within one minute, a break of no length could lead back to a node that
  // a single pass had left behind.
  for (int piece = 1; piece <= rule.pieces; ++piece) {
    const bool last = piece == rule.pieces;
    if (!work_piece(last) || (!last && !take_breaks())) {
      at_node_.assign(at_node_.size(), {});
      return std::nullopt;
    }
  }
  std::ranges::stable_sort(finished_, {}, &Label::cost);
  std::vector<Path> paths;
  for (const Label& label : finished_) {
    paths.push_back({trace(label.step), label.cost});
  }
  return paths;
}

bool Labelling::work_piece(bool last) {
  for (NodeIndex node = 0; std::cmp_less(node, at_node_.size()); ++node) {
    Labels labels = std::exchange(at_node_[node], {});
    enter(node, false, labels);
    thin(labels);
    record(labels, 0);
    leave(labels, network_.nodes[node].foot_end, last);
    if (restrictions_.splits(node)) {
      labels.clear();
    }
    const std::size_t by_bus = labels.size();
    enter(node, true, labels);
    record(labels, by_bus);
    if (labels.empty()) {
      continue;
    }
    for (const MoveIndex index : network_.leaving[node]) {
      if (!network_.moves[index].on_foot()) {
        leave(labels, index, last);
      }
    }
    // Of these labels only their steps are left, at a fraction of the size.
    labels_made_ -= labels.size() - labels.size() / 4;
    if (must_stop()) {
      return false;
    }
  }
  return true;
}

void Labelling::enter(NodeIndex node, bool on_foot, Labels& labels) {
  for (const MoveIndex index : network_.entering[node]) {
    const Move& move = network_.moves[index];
    if (move.kind == MoveKind::connection) {
      break;  // They come last.
    }
    if (move.is_start() && move.on_foot() == on_foot && restrictions_.allows(index)) {
      for (const Label& label : rested_[break_node(move.time - move.walk)]) {
        extend(label, resources_.start(label.stint, index), index, labels);
      }
    }
  }
}

void Labelling::leave(const Labels& labels, MoveIndex index, bool last) {
  if (index == absent || labels.empty() || !restrictions_.allows(index)) {
    return;
  }
  const Move& move = network_.moves[index];
  if (!move.is_end()) {
    for (const Label& label : labels) {
      extend(label, resources_.go_on(label.stint, network_.nodes[move.to].time), index,
             at_node_[move.to]);
    }
    return;
  }
  Labels ended;
  for (const Label& label : labels) {
    extend(label, resources_.end(label.stint, index), index, ended);
  }
  labels_made_ -= ended.size();
  if (last && !ended.empty()) {
    finished_.push_back(std::ranges::min(ended, {}, &Label::cost));
  }
  const std::size_t node =
      break_node(move.time + move.walk + network_.rules[type_].rest.allowed.min);
  if (!last && node < break_times_.size()) {
    record(ended, 0);
    for (const Label& label : ended) {
      extend(label, resources_.go_on(label.stint, break_times_[node]), absent, resting_[node]);
    }
  }
}

bool Labelling::take_breaks() {
  for (std::size_t node = 0; node < break_times_.size(); ++node) {
    rested_[node] = std::exchange(resting_[node], {});
    if (node > 0) {
      for (const Label& label : rested_[node - 1]) {
        extend(label, resources_.go_on(label.stint, break_times_[node]), absent, rested_[node]);
      }
    }
    thin(rested_[node]);
    if (!rested_[node].empty() && must_stop()) {
      return false;
    }
  }
  return true;
}

void Labelling::extend(const Label& label, const std::optional<Stint>& next, MoveIndex move,
                       Labels& into) {
  if (next) {
    const double own = move == absent ? 0 : network_.moves[move].reduced_cost(request_.duals);
    into.push_back({*next,
                    {label.step.before, move},
                    label.cost + own + resources_.step_cost(label.stint, *next)});
    ++labels_made_;
  }
}

void Labelling::thin(Labels& labels) {
  if (labels.size() < 2) {
    return;
  }
  std::vector<Usage> usages;
  usages.reserve(labels.size());
  for (const Label& label : labels) {
    usages.push_back(resources_.usage(label.stint, request_.effort));
  }
  std::vector<std::uint32_t> order(labels.size());
  std::iota(order.begin(), order.end(), 0U);
  std::ranges::sort(order, [&](std::uint32_t a, std::uint32_t b) {
    return std::tie(usages[a], labels[a].cost, a) < std::tie(usages[b], labels[b].cost, b);
  });
  // In this order a label's dominators come before it, and most often just before. One that is
  // missed costs time and nothing else.
  constexpr std::size_t neighbours = 24;
  std::vector<std::uint32_t> kept;
  Labels survivors;
  for (const std::uint32_t index : order) {
    const auto near = std::span(kept).last(std::min(kept.size(), neighbours));
    if (std::none_of(near.rbegin(), near.rend(), [&](std::uint32_t other) {
          return labels[other].cost <= labels[index].cost &&
                 uses_no_more(usages[other], usages[index]);
        })) {
      kept.push_back(index);
      survivors.push_back(labels[index]);
    }
  }
  labels_made_ -= labels.size() - survivors.size();
  labels = std::move(survivors);
}

void Labelling::record(Labels& labels, std::size_t first) {
  for (Label& label : std::span(labels).subspan(first)) {
    trail_.push_back(label.step);
    label.step = {.before = static_cast<std::int32_t>(trail_.size() - 1)};
  }
}

Run Labelling::trace(Step step) const {
  Run run{type_, {step.move}};
  while (step.before != absent) {
    step = trail_[step.before];
    run.moves.push_back(step.move);
  }
  std::ranges::reverse(run.moves);
  return run;
}

}  // namespace runcut
