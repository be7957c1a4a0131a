#include "pricing/labels/completion_bounds.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace runcut {

void CompletionBounds::build(const LabelExtender& extender, Range sign_ons, Minutes latest) {
  assert(sweep_.view().backward);
  extender_ = &extender;
  const DutyRule& rule = extender.rule();
  const Range day = extender.network().day;
  const Minutes most_work = std::clamp(rule.work().max, 0, day.max - day.min);
  Minutes tightest = most_work;
  for (std::size_t total = 0; total < summed_measures.size(); ++total) {
    const Minutes limit = std::min(most_work, rule.limit(summed_measures[total]).allowed.max);
    tightest = std::min(tightest, limit);
    for (int pieces = 1; pieces <= rule.pieces; ++pieces) {
      stages_[pieces - 1].most[total] = std::max(0, std::min(limit, pieces * rule.piece().max));
    }
  }
  // Pay is convex, so any tangent will do. This one touches it near the work of a full duty.
  const Minutes touch = tightest + (most_work - tightest) / 2;
  paid_minute_ = rule.pay_cost(touch) - rule.pay_cost(touch - 1);
  unpaid_ = rule.pay_cost(touch) - paid_minute_ * touch;

  set_ranges(sign_ons, latest);
  for (std::size_t total = 0; total < summed_measures.size(); ++total) {
    for (int pieces = 1; pieces <= rule.pieces; ++pieces) {
      add_vertices(total, pieces);
      if (pieces < rule.pieces) {
        add_breaks(total, pieces);
      }
    }
  }
}

void CompletionBounds::set_ranges(Range sign_ons, Minutes latest) {
  const Network& network = extender_->network();
  const DutyRule& rule = extender_->rule();
  const View& view = sweep_.view();
  const auto first_vertex_by = [&](Minutes time) {
    const auto later = [&](const View::Vertex& vertex) {
      return network.nodes[vertex.node].time > time;
    };
    return VertexIndex(std::partition_point(view.vertices.begin(), view.vertices.end() - 1, later) -
                       view.vertices.begin());
  };
  const Minutes deadline =
      std::min({rule.latest_end(), latest + rule.max_spread(), network.day.max});
  for (int pieces = rule.pieces; pieces > 0; --pieces) {
    Stage& stage = stages_[pieces - 1];
    sign_ons.min = std::max(sign_ons.min, network.day.min);
    stage.sign_ons = sign_ons;
    stage.last_end =
        std::min(latest + network.longest_walk + rule.piece().max,
                 deadline - (pieces - 1) * (rule.break_length().min + rule.piece().min));
    stage.vertices = {first_vertex_by(stage.last_end),
                      first_vertex_by(std::min(stage.last_end, sign_ons.min - 1))};
    latest = std::min({stage.last_end + network.longest_walk + rule.break_length().max,
                       rule.latest_break() + rule.longest_way(), deadline});
    sign_ons = {
        sign_ons.min + rule.piece().min + rule.break_length().min - rule.most_travel_saved(),
        latest};
  }
}

float CompletionBounds::cost_of(const Move& move) const {
  const double minute = paid_minute_ + extender_->side_prices().per_work_minute;
  return static_cast<float>(move.reduced_cost(extender_->duals()) + minute * move.minutes());
}

void CompletionBounds::add_vertices(std::size_t total, int pieces) {
  const Network& network = extender_->network();
  const DutyRule& rule = extender_->rule();
  const View& view = sweep_.view();
  Stage& stage = stages_[pieces - 1];
  FloatRows& rows = stage.aboard[total];
  const Minutes most = stage.most[total];
  const int width = whole_vectors(most + 1);
  rows.reserve(view.size(), width + label_margin);
  std::vector<Inflow> inflows;
  for (const VertexIndex vertex : stage.vertices) {
    inflows.clear();
    for (const View::Arc& arc : sweep_.arcs_into(vertex)) {
      if (arc.from >= stage.vertices.first) {
        const Move& move = network.moves[arc.move];
        inflows.push_back(
            {rows[arc.from - stage.vertices.first], totals_of(move)[total], cost_of(move)});
      }
    }
    float* row = rows[vertex - stage.vertices.first];
    kernels_.gather_labels(row, inflows, 1, rows.stride(), width);
    for (const View::Gate& gate : view.starts_at(vertex)) {
      const Move& end = network.moves[gate.move];
      const Minutes used = totals_of(end)[total];
      if (used > most || end.end > stage.last_end ||
          (pieces == 1 && end.sign_off() > rule.latest_end())) {
        continue;
      }
      const float cost = cost_of(end);
      if (pieces == 1) {
        std::for_each(row + used, row + width, [=](float& best) { best = std::min(best, cost); });
        continue;
      }
      const Stage& next = stages_[pieces - 2];
      const Minutes ready = std::max(
          next.sign_ons.min, end.sign_off() + rule.break_length().min - rule.most_travel_saved());
      if (end.sign_off() + rule.longest_way() >= rule.earliest_break() &&
          next.sign_ons.contains(ready)) {
        kernels_.min_shifted(row + used, row + used,
                             next.on_break[total][ready - next.sign_ons.min], cost,
                             most + 1 - used);
      }
    }
  }
}

void CompletionBounds::add_breaks(std::size_t total, int pieces) {
  const Network& network = extender_->network();
  const Range lengths = extender_->rule().break_length();
  Stage& stage = stages_[pieces - 1];
  FloatRows& rows = stage.on_break[total];
  const Minutes most = stage.most[total];
  // The stage before reads these rows as far as its own room goes.
  const int width = stages_[pieces].most[total] + 1;
  const int minutes = stage.sign_ons.max - stage.sign_ons.min + 1;
  rows.grow_to(static_cast<std::size_t>(network.day.max - network.day.min) + 1, width);
  for (int minute = 0; minute < minutes; ++minute) {
    kernels_.clear(rows[minute], most + 1);
    const Minutes sign_on = stage.sign_ons.min + minute;
    for (const View::Gate& gate : sweep_.view().ends_between(-sign_on, -sign_on)) {
      const Move& start = network.moves[gate.move];
      if (const Minutes used = totals_of(start)[total];
          used <= most && stage.vertices.contains(gate.vertex)) {
        kernels_.min_shifted(rows[minute] + used, rows[minute] + used,
                             stage.aboard[total][gate.vertex - stage.vertices.first],
                             cost_of(start), most + 1 - used);
      }
    }
  }
  // Each pass doubles the number of minutes that a row is the least of.
  const int choices =
      std::min(minutes, lengths.max - lengths.min + 1 + extender_->rule().most_travel_saved());
  for (int covered = 1; covered < choices; covered *= 2) {
    const int step = std::min(covered, choices - covered);
    for (int minute = 0; minute + step < minutes; ++minute) {
      kernels_.min_shifted(rows[minute], rows[minute], rows[minute + step], 0, most + 1);
    }
  }
  for (int minute = 0; minute < minutes; ++minute) {
    std::fill(rows[minute] + most + 1, rows[minute] + width, rows[minute][most]);
  }
}

double CompletionBounds::bound(const Label& label, const Stage& stage, bool aboard,
                               std::size_t row) const {
  const DutyState& state = label.state;
  const std::optional<Totals> room = extender_->dominance().room(state);
  if (!room) {
    return unreachable;
  }
  float completion = -unreachable;
  for (std::size_t total = 0; total < summed_measures.size(); ++total) {
    const FloatRows& rows = (aboard ? stage.aboard : stage.on_break)[total];
    completion = std::max(completion, rows[row][std::min((*room)[total], stage.most[total])]);
  }
  const DutyRule& rule = extender_->rule();
  return label.path_cost + extender_->side_cost(state) + completion + rule.fixed_cost +
         rule.tolerance_minute * state.excess + rule.spread_cost(state.now - state.sign_on) +
         unpaid_ + paid_minute_ * (state.work() + state.paid_extra);
}

double CompletionBounds::aboard(const Label& label, VertexIndex vertex) const {
  const Stage& stage = stages_[extender_->rule().pieces - label.state.pieces];
  return stage.vertices.contains(vertex) ? bound(label, stage, true, vertex - stage.vertices.first)
                                         : unreachable;
}

double CompletionBounds::on_break(const Label& label, Minutes earliest) const {
  const Stage& stage = stages_[extender_->rule().pieces - label.state.pieces - 1];
  earliest = std::max(earliest, stage.sign_ons.min);
  return stage.sign_ons.contains(earliest)
             ? bound(label, stage, false, earliest - stage.sign_ons.min)
             : unreachable;
}

float CompletionBounds::guide(int pieces, const Totals& room, const Move& move,
                              VertexIndex vertex) const {
  const Stage& stage = stages_[pieces - 1];
  const Totals used = totals_of(move);
  float completion = -unreachable;
  for (std::size_t total = 0; total < summed_measures.size(); ++total) {
    const Minutes left = std::min(room[total], stage.most[total]) - used[total];
    if (left < 0 || !stage.vertices.contains(vertex)) {
      return unreachable;
    }
    completion = std::max(completion, stage.aboard[total][vertex - stage.vertices.first][left]);
  }
  return cost_of(move) + completion;
}

/// Each move rounds twice: when its cost becomes a float, and when that is added.
double CompletionBounds::rounding_margin() const {
  const int pieces = extender_->rule().pieces;
  IndexedVector<VertexIndex, int> moves(sweep_.view().size());
  int all_moves = 0;
  float largest = 0;
  for (int piece = 0; piece < pieces; ++piece) {
    const Stage& stage = stages_[piece];
    std::ranges::fill(moves, 0);
    for (const VertexIndex vertex : stage.vertices) {
      for (const View::Arc& arc : sweep_.arcs_into(vertex)) {
        moves[vertex] = std::max(moves[vertex], moves[arc.from] + 1);
      }
    }
    all_moves += 2 + (moves.empty() ? 0 : std::ranges::max(moves));
    for (std::size_t total = 0; total < summed_measures.size(); ++total) {
      const FloatRows& rows = stage.aboard[total];
      const auto floats = static_cast<std::size_t>(stage.vertices.size()) * rows.stride();
      largest = std::max(largest, kernels_.largest_finite(rows[0], floats));
      for (Minutes minute = stage.sign_ons.min; piece + 1 < pieces && minute <= stage.sign_ons.max;
           ++minute) {
        largest = std::max(
            largest, kernels_.largest_finite(stage.on_break[total][minute - stage.sign_ons.min],
                                             whole_vectors(stage.most[total] + 1)));
      }
    }
  }
  // A move's cost is the difference of two values, and so at most twice the largest.
  return 0x1p-24 * 3 * all_moves * largest + extender_->rounding_margin();
}

}  // namespace runcut
