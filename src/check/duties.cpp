// The limits on one duty, and its pay.
#include <fmt/core.h>

#include <algorithm>

#include "check/audit.hpp"
#include "text/clock.hpp"

namespace runcut::checker {
namespace {

Minutes break_before(const std::vector<Piece>& pieces, std::size_t index) {
  return pieces[index].sets_out() - pieces[index - 1].returns();
}

/// Why a piece has several numbers; empty if it has one.
std::string note_on_numbers(const Piece& piece) {
  const int first = piece.rows.front()->piece;
  const int last = piece.rows.back()->piece;
  return first == last
             ? ""
             : fmt::format(" (pieces {} {} {} meet on one block with no break, and so are one)",
                           first, last - first == 1 ? "and" : "to", last);
}

Pay pay_for(const PayRules& rules, const std::vector<Piece>& pieces, Minutes spread,
            Minutes guarantee) {
  Pay pay{.allowances = rules.sign_on + rules.sign_off + rules.allowance};
  for (std::size_t index = 0; index < pieces.size(); ++index) {
    const Piece& piece = pieces[index];
    pay.work += piece.length();
    pay.walking += rules.paid_walk ? piece.walk_before + piece.walk_after : 0;
    const Minutes rest = index > 0 ? break_before(pieces, index) : 0;
    pay.breaks += rest > 0 && rest <= rules.paid_break ? rest : 0;
  }
  const Minutes base = pay.work + pay.allowances + pay.walking + pay.breaks;
  pay.guarantee = std::max(0, guarantee - base);
  pay.overtime = rules.overtime_premium * std::max(0, base - rules.overtime_after);
  pay.spread = rules.spread_premium * std::max(0, spread - rules.spread_after);
  return pay;
}

Minutes driving_of(const std::vector<Piece>& pieces) {
  Minutes driving = 0;
  for (const Piece& piece : pieces) {
    for (const Row& row : piece.rows) {
      const bool stands = row->kind == ActivityKind::prepare || row->kind == ActivityKind::layover;
      driving += stands ? 0 : row.length();
    }
  }
  return driving;
}

class DutyLimits {
 public:
  DutyLimits(Audit& audit, std::size_t duty, const DutyType& type)
      : audit_(audit), duty_(duty), type_(type) {}

  void check() {
    const std::vector<Piece>& pieces = audit_.layout.pieces[duty_];
    const DutyFigures& figures = audit_.found.duties[duty_];
    const Tolerance& slack = audit_.problem.tolerance;
    check_count(pieces);
    during_ = {all_day.min, pieces.front().start() + 1};
    window("starts", figures.start, "earliest_start", type_.earliest_start, true);
    during_ = {pieces.back().end() - 1, all_day.max};
    window("ends", figures.end, "latest_end", type_.latest_end, false);
    during_ = all_day;
    if (const Minutes spread = figures.end - figures.start; spread > type_.max_spread) {
      blame("max_spread", fmt::format("has a spread of {} min", spread), type_.max_spread, spread);
    }
    length("a driving time", "driving", figures.driving, {0, type_.max_driving}, 0, 0);
    length("work", "work", figures.pay.work, type_.work, slack.min_work, slack.max_work);
    for (std::size_t index = 0; index < pieces.size(); ++index) {
      during_ = {pieces[index].start(), pieces[index].end()};
      length("a piece", "piece", pieces[index].length(), type_.piece, slack.min_piece,
             slack.max_piece, note_on_numbers(pieces[index]));
      if (index > 0) {
        check_break(pieces, index);
      }
    }
  }

 private:
  void check_count(const std::vector<Piece>& pieces) {
    const auto count = static_cast<int>(pieces.size());
    const int most = type_.max_pieces.value_or(type_.pieces);
    if (count < type_.pieces || count > most) {
      std::string notes;
      for (const Piece& piece : pieces) {
        notes += note_on_numbers(piece);
      }
      audit_.blame_duty(
          duty_, "pieces",
          fmt::format("has {} piece{}{}; pieces is {}{} for type {}", count, count == 1 ? "" : "s",
                      notes, type_.pieces, most > type_.pieces ? fmt::format(" to {}", most) : "",
                      type_.name),
          {count > most ? most : type_.pieces, count});
    }
  }

  void check_break(const std::vector<Piece>& pieces, std::size_t index) {
    const Minutes rest = break_before(pieces, index);
    const Minutes start = pieces[index - 1].returns();
    // With the rows on either side, since those of the break itself may be left out.
    const auto [from, to] = std::minmax({pieces[index - 1].end(), pieces[index].start()});
    during_ = {from - 1, to + 1};
    if (rest < 0) {
      audit_.blame_duty(duty_, "min_break",
                        fmt::format("must set out for a piece at {}, but is busy until {}",
                                    format_clock(start + rest), format_clock(start)),
                        {type_.break_length.min, rest}, during_);
      return;
    }
    const Tolerance& slack = audit_.problem.tolerance;
    length("a break", "break", rest, type_.break_length, slack.min_break, slack.max_break);
    window("starts a break", start, "earliest_break", type_.earliest_break, true);
    window("ends a break", start + rest, "latest_break", type_.latest_break, false);
  }

  void window(std::string_view verb, Minutes time, std::string_view rule, Minutes limit,
              bool earliest) {
    if (earliest ? time < limit : time > limit) {
      audit_.blame_duty(duty_, rule,
                        fmt::format("{} at {}; {} is {} for type {}", verb, format_clock(time),
                                    rule, format_clock(limit), type_.name),
                        {limit, time}, during_);
    }
  }

  void length(std::string_view noun, std::string_view key, Minutes value, Range range,
              Minutes slack_below, Minutes slack_above, std::string_view note = {}) {
    if (range.contains(value)) {
      return;
    }
    const bool below = value < range.min;
    const Minutes limit = below ? range.min : range.max;
    const Minutes slack = below ? slack_below : slack_above;
    const Minutes excess = below ? limit - value : value - limit;
    const std::string rule = fmt::format("{}_{}", below ? "min" : "max", key);
    const std::string predicate =
        fmt::format("has {} of {} min{}; {} is {} for type {}{}", noun, value, note, rule, limit,
                    type_.name, slack > 0 ? fmt::format(", with a tolerance of {}", slack) : "");
    audit_.found.duties[duty_].tolerance_minutes += std::min(excess, slack);
    if (excess <= slack) {
      audit_.tolerate(duty_, rule, predicate, {limit, value}, during_);
    } else {
      audit_.blame_duty(duty_, rule, predicate, {limit, value}, during_);
    }
  }

  void blame(std::string_view rule, const std::string& fact, int limit, int value) {
    audit_.blame_duty(duty_, rule,
                      fmt::format("{}; {} is {} for type {}", fact, rule, limit, type_.name),
                      {limit, value});
  }

  Audit& audit_;
  std::size_t duty_;
  const DutyType& type_;
  Range during_ = all_day;  ///< The part of the duty that is being checked.
};

const DutyType* check_type(Audit& audit, std::size_t index) {
  const Duty& duty = audit.schedule.duties[index];
  for (const std::string& other : duty.other_types) {
    audit.blame_duty(index, "type",
                     fmt::format("has rows of type {} and of type {}", duty.type, other));
  }
  const std::vector<DutyType>& types = audit.problem.duty_types;
  const auto type = std::ranges::find(types, duty.type, &DutyType::name);
  if (type == types.end()) {
    audit.blame_duty(index, "type",
                     fmt::format("has the type \"{}\", which the rules do not list", duty.type));
    return nullptr;
  }
  return &*type;
}

}  // namespace

void check_duties(Audit& audit) {
  for (std::size_t duty = 0; duty < audit.schedule.duties.size(); ++duty) {
    const DutyType* type = check_type(audit, duty);
    const std::vector<Piece>& pieces = audit.layout.pieces[duty];
    if (pieces.empty()) {
      audit.blame_duty(duty, "pieces", "has no work on a bus", {type ? type->pieces : 1, 0});
      continue;
    }
    DutyFigures& figures = audit.found.duties[duty];
    figures.start = pieces.front().sets_out() - audit.problem.pay.sign_on;
    figures.end = pieces.back().returns() + audit.problem.pay.sign_off;
    figures.driving = driving_of(pieces);
    figures.pay =
        pay_for(audit.problem.pay, pieces, figures.end - figures.start, type ? type->guarantee : 0);
    if (type) {
      DutyLimits(audit, duty, *type).check();
      check_law(audit, duty);
    }
    for (const Piece& piece : pieces) {
      const std::optional<PlaceIndex> from = piece.rows.front().from;
      audit.found.street_reliefs +=
          from && audit.problem.places[*from].kind == PlaceKind::stop ? 1 : 0;
    }
    audit.found.work_minutes += figures.pay.work;
    audit.found.paid_minutes += figures.pay.total();
    audit.found.tolerance_minutes += figures.tolerance_minutes;
  }
}

}  // namespace runcut::checker
