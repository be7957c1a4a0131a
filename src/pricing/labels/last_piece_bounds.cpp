#include "pricing/labels/last_piece_bounds.hpp"

#include <algorithm>
#include <tuple>

namespace runcut {
namespace {

/// A stretch with more has no pass, which would take too much memory.
constexpr std::size_t most_progresses = 8;

void lower_from(float* row, Minutes first, Minutes most, float cost) {
  for (Minutes room = first; room <= most; ++room) {
    row[room] = std::min(row[room], cost);
  }
}

}  // namespace

void LastPieceBounds::plan_passes() {
  const DutyRule& rule = extender_->rule();
  const Range day = extender_->network().day;
  const Minutes most_work = std::clamp(rule.work().max, 0, day.max - day.min);
  const Minutes longest = std::clamp(rule.piece().max, 0, most_work);
  count_ = 0;
  const auto add = [&](const Stretch* stretch, std::size_t index, Minutes limit) {
    double before = -1;
    // Pay is convex. These touch it in the shortest duty, a full one and the longest.
    for (const Minutes touch : {rule.work().min, std::min(most_work, rule.guarantee), most_work}) {
      const double slope = rule.pay_cost(touch + 1) - rule.pay_cost(touch);
      if (slope <= before + 1e-9 * rule.paid_minute) {
        continue;
      }
      passes_.resize(std::max(passes_.size(), ++count_));
      Pass& pass = passes_[count_ - 1];
      pass.stretch = stretch;
      pass.index = index;
      pass.paid_minute = before = slope;
      pass.unpaid = rule.pay_cost(touch) - slope * touch;
      pass.most = std::clamp(limit, 0, longest + signing_off(pass));
      pass.progresses = stretch != nullptr ? stretch->progresses() : 1;
    }
  };
  for (std::size_t total = 0; total < summed_measures.size(); ++total) {
    if (const Minutes limit = rule.limit(summed_measures[total]).allowed.max;
        total == 0 || limit < most_work) {
      add(nullptr, total, limit);
    }
  }
  for (std::size_t index = 0; rule.law && index < rule.law->stretches.size(); ++index) {
    if (const Stretch& stretch = rule.law->stretches[index];
        stretch.progresses() <= most_progresses) {
      add(&stretch, index, stretch.max);
    }
  }
}

void LastPieceBounds::build(const LabelExtender& extender, const Workers& workers) {
  assert(sweep_.view().backward);
  extender_ = &extender;
  plan_passes();
  workers.for_each(count_, [this](std::size_t pass) { run(passes_[pass]); });
}

Minutes LastPieceBounds::used_by(const Pass& pass, const Move& move) const {
  const Totals used = totals_of(move);
  return pass.stretch == nullptr               ? used[pass.index]
         : pass.stretch->of == StretchOf::work ? used[0]
                                               : used[1];
}

Minutes LastPieceBounds::signing_off(const Pass& pass) const {
  const bool counts = pass.stretch != nullptr && pass.stretch->of == StretchOf::work;
  return counts ? extender_->rule().pay.sign_off : 0;
}

/// The pause may also be passed over, as it is for a driver who has only just boarded.
void LastPieceBounds::follow_pause(Pass& pass, VertexIndex vertex, const View::Arc& arc,
                                   float cost) const {
  const Move& move = extender_->network().moves[arc.move];
  const DutyLaw& law = *extender_->rule().law;
  const Minutes pause = pause_in(move, law.turnaround);
  const Minutes used = move.deadhead;
  for (std::size_t progress = 0; progress < pass.progresses && used <= pass.most; ++progress) {
    float* row = pass.rows[pass.row(vertex, progress)];
    const auto [next, reset] = pass.stretch->after(static_cast<Stretch::Progress>(progress), pause);
    if (reset) {
      lower_from(row, used, pass.most, cost + pass.rows[pass.row(arc.from, 0)][pass.most]);
    }
    for (const std::size_t later : {progress, reset ? progress : next}) {
      kernels_.min_shifted(row + used, row + used, pass.rows[pass.row(arc.from, later)], cost,
                           pass.most + 1 - used);
    }
  }
}

void LastPieceBounds::run(Pass& pass) const {
  const Network& network = extender_->network();
  const DutyRule& rule = extender_->rule();
  const View& view = sweep_.view();
  const double minute = pass.paid_minute + extender_->side_prices().per_work_minute;
  pass.rows.grow_to(view.size() * pass.progresses, pass.most + 1, sweep_.stop());
  Watch watch;
  for (const VertexIndex vertex : view.indices()) {
    watch.count(4 * sweep_.arcs_into(vertex).size() * pass.progresses, sweep_.stop());
    for (std::size_t progress = 0; progress < pass.progresses; ++progress) {
      kernels_.clear(pass.rows[pass.row(vertex, progress)], pass.most + 1);
    }
    for (const View::Gate& gate : view.starts_at(vertex)) {
      const Move& end = network.moves[gate.move];
      const auto cost = static_cast<float>(extender_->reduced_cost(end) + minute * end.minutes() +
                                           pass.paid_minute * rule.paid_walk(end.walk));
      for (std::size_t progress = 0;
           progress < pass.progresses && end.sign_off() <= rule.latest_end(); ++progress) {
        lower_from(pass.rows[pass.row(vertex, progress)], used_by(pass, end) + signing_off(pass),
                   pass.most, cost);
      }
    }
    for (const View::Arc& arc : sweep_.arcs_into(vertex)) {
      const Move& move = network.moves[arc.move];
      const float cost = arc.cost + static_cast<float>(minute * arc.minutes);
      if (pass.stretch != nullptr &&
          pause_in(move, rule.law->turnaround) >= pass.stretch->shortest_part()) {
        follow_pause(pass, vertex, arc, cost);
        continue;
      }
      const Minutes used = used_by(pass, move);
      for (std::size_t progress = 0; progress < pass.progresses && used <= pass.most; ++progress) {
        float* row = pass.rows[pass.row(vertex, progress)] + used;
        kernels_.min_shifted(row, row, pass.rows[pass.row(arc.from, progress)], cost,
                             pass.most + 1 - used);
      }
    }
  }
}

double LastPieceBounds::bound(const Label& label, const Totals& room, VertexIndex vertex) const {
  const DutyRule& rule = extender_->rule();
  const DutyState& state = label.state;
  LawState law = state.law;
  if (law.layover > 0) {
    // Ending here is in every row, and going on makes it a pause.
    std::ignore = rule.law->stay_on(law, state.now);
  }
  double highest = -unreachable;
  for (const Pass& pass : std::span(passes_).first(count_)) {
    const bool stretch = pass.stretch != nullptr;
    const Minutes left = stretch ? pass.stretch->max - law.counts[pass.index] : room[pass.index];
    const float* row = pass.rows[pass.row(vertex, stretch ? law.progress[pass.index] : 0)];
    highest = std::max(highest, row[std::min(left, pass.most)] + pass.unpaid +
                                    pass.paid_minute * (state.work() + state.paid_extra));
  }
  return extender_->sunk_cost(label) + rule.spread_cost(state.now - state.sign_on) + highest;
}

}  // namespace runcut
