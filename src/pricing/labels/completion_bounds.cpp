#include "pricing/labels/completion_bounds.hpp"

#include <algorithm>
#include <functional>

#include "pricing/pairing/windows.hpp"

namespace runcut {

void CompletionBounds::begin(const LabelExtender& extender, const LastPieceBounds& last_piece,
                             std::span<const PricingContext> contexts) {
  extender_ = &extender;
  last_piece_ = &last_piece;
  tables_.resize(std::max(tables_.size(), contexts.size()));
  countings_.clear();
  for (const PricingContext& context : contexts) {
    Tables& tables = tables_[countings_.size()];
    countings_.push_back({context, &tables});
    if (extender.rule().pieces > 1) {
      tables.completions.begin(context);
    }
    tables.last_costs.assign(context.counting.total.max + 1 + vector_floats, unreachable);
    for (const LinearCost& linear : context.counting.totals) {
      for (Minutes total = linear.minutes.min; total <= linear.minutes.max; ++total) {
        tables.last_costs[total] = linear.at(total);
      }
    }
  }
  const View& view = sweep().view();
  assert(view.backward);
  times_.resize(view.size());
  for (const VertexIndex vertex : view.indices()) {
    times_[vertex.value()] = extender.network().nodes[view.vertices[vertex].node].time;
  }
}

void CompletionBounds::build(Range sign_ons, Minutes spread_from, Sampling sampling) {
  window_ = sign_ons;
  for (const Counted& counted : countings_) {
    const DutyRule& rule = counted.context.costs.rule;
    const Range possible = possible_sign_ons(counted.context);
    counted.tables->in_window = possible.min <= sign_ons.max && sign_ons.min <= possible.max;
    if (!counted.tables->in_window) {
      continue;
    }
    if (rule.pieces > 1) {
      counted.tables->completions.build(counted.context, sign_ons, spread_from, sampling);
    }
    for (int done = 0; done < rule.pieces; ++done) {
      lay_out(counted, done, std::min(rule.latest_end(), spread_from + rule.max_spread()));
      add_stage(counted, done, spread_from);
    }
  }
}

void CompletionBounds::lay_out(const Counted& counted, int done, Minutes deadline) const {
  const PricingContext& context = counted.context;
  const DutyRule& rule = context.costs.rule;
  const Completions& completions = counted.tables->completions;
  const Minutes walk = sweep().view().longest_walk;
  const Range starts = done == 0 ? window_ : completions.sign_ons(done);
  const Minutes last = done + 1 < rule.pieces
                           ? completions.sign_offs(done + 1).max
                           : std::min(deadline, starts.max + walk + rule.piece().max);
  const auto first_by = [this](Minutes time) {
    return VertexIndex(std::ranges::lower_bound(times_, time, std::greater()) - times_.begin());
  };
  Stage& stage = counted.tables->stages[done];
  stage.vertices = {first_by(last), first_by(std::min(last, starts.min - 1))};
  const Minutes walks = (2 * done + 1) * walk;
  stage.width = size_of(window_) + std::min(rule.max_spread(), walks - context.counted(walks) +
                                                                   done * rule.break_length().max);
  stage.rows.grow_to(static_cast<std::size_t>(stage.vertices.size()) + 1, stage.width);
}

void CompletionBounds::add_stage(const Counted& counted, int done, Minutes spread_from) const {
  const PricingContext& context = counted.context;
  const DutyRule& rule = context.costs.rule;
  Stage& stage = counted.tables->stages[done];
  const double minute = extender_->side_prices().per_work_minute;
  Watch watch;
  for (const VertexIndex vertex : stage.vertices) {
    watch.count(4 * sweep().arcs_into(vertex).size(), sweep().stop());
    float* row = stage.rows[vertex - stage.vertices.first];
    context.kernels.clear(row, stage.width);
    for (const View::Arc& arc : sweep().arcs_into(vertex)) {
      if (arc.from >= stage.vertices.first) {
        context.kernels.min_shifted(row, row, stage.rows[arc.from - stage.vertices.first],
                                    arc.cost + static_cast<float>(minute * arc.minutes),
                                    stage.width);
      }
    }
    for (const View::Gate& gate : sweep().view().starts_at(vertex)) {
      const Move& end = extender_->network().moves[gate.move];
      double cost =
          extender_->reduced_cost(end) + minute * end.minutes() + context.priced(end.walk);
      Completions::Row next{context.counting.total,
                            &counted.tables->last_costs[context.counting.total.min]};
      if (done + 1 < rule.pieces) {
        next = counted.tables->completions.row_after(context, done + 1, end.sign_off(), end.site);
      } else if (end.sign_off() <= std::min(rule.latest_end(), spread_from + rule.max_spread())) {
        cost += rule.spread_cost(end.sign_off() - spread_from);
      } else {
        continue;
      }
      const Minutes highest = end.end + context.counted(end.walk) - window_.min;
      const Minutes lowest = highest - stage.width + 1;
      const Range totals{std::max(lowest, next.totals.min), std::min(highest, next.totals.max)};
      if (size_of(totals) > 0) {
        float* first = row + totals.min - lowest;
        context.kernels.min_shifted(first, first, next.first + totals.min - next.totals.min,
                                    static_cast<float>(cost), size_of(totals));
      }
    }
  }
}

double CompletionBounds::least(int done, VertexIndex vertex, Minutes work, Minutes extra) const {
  float lowest = unreachable;
  for (const auto& [context, tables] : countings_) {
    const Stage& stage = tables->stages[done];
    if (!tables->in_window || !stage.vertices.contains(vertex)) {
      continue;
    }
    const Minutes total = work + (context.counting.by_pay ? extra : 0);
    if (const int place = stage.width - 1 - (times_[vertex.value()] - window_.min - total);
        place >= 0 && place < stage.width) {
      lowest = std::min(lowest, stage.rows[vertex - stage.vertices.first][place] +
                                    context.counting.extra_minute * static_cast<float>(extra));
    }
  }
  return lowest;
}

double CompletionBounds::aboard(const Label& label, VertexIndex vertex) const {
  const DutyState& state = label.state;
  const std::optional<Totals> room = extender_->dominance().room(state);
  if (!room) {
    return unreachable;
  }
  const double bound =
      extender_->sunk_cost(label) + least(state.pieces - 1, vertex, state.work(), state.paid_extra);
  return state.pieces < extender_->rule().pieces || bound == unreachable
             ? bound
             : std::max(bound, last_piece_->bound(label, *room, vertex));
}

double CompletionBounds::on_break(const Label& label, const Move& end) const {
  const DutyState& state = label.state;
  const Minutes extra = state.paid_extra + extender_->rule().paid_walk(state.walk);
  float lowest = unreachable;
  for (const auto& [context, tables] : countings_) {
    const auto [totals, first] =
        tables->in_window
            ? tables->completions.row_after(context, state.pieces, end.sign_off(), end.site)
            : Completions::Row{};
    if (const Minutes total = state.work() + (context.counting.by_pay ? extra : 0);
        totals.contains(total)) {
      lowest = std::min(lowest, first[total - totals.min] +
                                    context.counting.extra_minute * static_cast<float>(extra));
    }
  }
  return extender_->dominance().room(state) ? extender_->sunk_cost(label) + lowest : unreachable;
}

double CompletionBounds::after(const Label& label, const Step& step) const {
  const DutyState& state = label.state;
  return extender_->sunk_cost(label) + step.cost +
         least(state.pieces - (state.on_break ? 0 : 1), step.vertex, state.work() + step.work,
               state.paid_extra + step.extra);
}

CompletionBounds::Step CompletionBounds::step_over(const View::Arc& arc) const {
  return {arc.move, arc.from, arc.cost + extender_->side_prices().per_work_minute * arc.minutes,
          arc.minutes};
}

void CompletionBounds::list_starts(const Label& ended, std::vector<Step>& steps) const {
  const DutyRule& rule = extender_->rule();
  const DutyState& state = ended.state;
  const Range lengths = countings_.front().context.costs.rule.break_length();
  const Minutes saved = state.site == absent ? 0 : rule.most_travel_saved();
  steps.clear();
  for (const View::Gate& start :
       sweep().view().ends_between(-state.now - lengths.max, -state.now - lengths.min + saved)) {
    const Way by_garage{state.walk, start.walk};
    const Way way = state.site == absent
                        ? by_garage
                        : rule.rest_ways->between(state.site, start.site).value_or(by_garage);
    if (const Minutes length = -start.time - (state.now - state.walk) - way.minutes();
        lengths.contains(length)) {
      steps.push_back({start.move, start.vertex,
                       sweep().gate_cost(start) + rule.break_cost(length) +
                           extender_->side_prices().per_work_minute * start.minutes,
                       start.minutes, rule.paid_break(length) + rule.paid_walk(way.minutes())});
    }
  }
}

}  // namespace runcut
