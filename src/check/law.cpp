// The law on one duty: what breaks it, or else the pauses that it counts on.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "check/audit.hpp"
#include "check/breaches.hpp"
#include "text/clock.hpp"

namespace runcut::checker {
namespace {

template <class Table>
std::vector<const Table*> tables_binding(const std::vector<Table>& tables,
                                         const std::string& type) {
  std::vector<const Table*> binding;
  for (const Table& table : tables) {
    if (table.types.empty() || std::ranges::count(table.types, type) > 0) {
      binding.push_back(&table);
    }
  }
  return binding;
}

/// "before a pause of 45, or pauses of 15 then 30"
std::string until_reset(const StretchRule& rule) {
  std::string text;
  for (const std::vector<Minutes>& parts : rule.resets) {
    text += fmt::format("{}{} of {}", text.empty() ? "before " : ", or ",
                        parts.size() == 1 ? "a pause" : "pauses", fmt::join(parts, " then "));
  }
  return text.empty() ? "in the day" : text;
}

class DutyLaw {
 public:
  DutyLaw(Audit& audit, std::size_t duty)
      : audit_(audit),
        duty_(duty),
        hours_{audit.found.duties[duty].start, audit.found.duties[duty].end},
        stretches_(tables_binding(audit.problem.law.stretches, audit.schedule.duties[duty].type)),
        totals_(tables_binding(audit.problem.law.totals, audit.schedule.duties[duty].type)),
        meals_(tables_binding(audit.problem.law.meals, audit.schedule.duties[duty].type)) {}

  void check() {
    if (stretches_.empty() && totals_.empty() && meals_.empty()) {
      return;
    }
    spans_ = spans_of(audit_.problem, audit_.layout.pieces[duty_]);
    if (allows(spans_)) {
      audit_.found.duties[duty_].counted_pauses = counted_pauses();
      return;
    }
    std::ranges::for_each(stretches_, [&](const StretchRule* rule) { blame(*rule); });
    std::ranges::for_each(totals_, [&](const TotalRule* rule) { blame(*rule); });
    std::ranges::for_each(meals_, [&](const MealRule* rule) { blame(*rule); });
  }

 private:
  [[nodiscard]] bool allows(std::span<const Span> spans) const {
    const auto stretch = [&](const StretchRule* rule) {
      return long_stretches(*rule, spans).empty();
    };
    const auto total = [&](const TotalRule* rule) { return !short_total(*rule, spans); };
    const auto meal = [&](const MealRule* rule) { return !short_meal(*rule, spans, hours_); };
    return std::ranges::all_of(stretches_, stretch) && std::ranges::all_of(totals_, total) &&
           std::ranges::all_of(meals_, meal);
  }

  /// Cuts each pause in turn as far as the law allows. Layovers go first, and the short before the
  /// long, since a late bus uses those up soonest.
  [[nodiscard]] std::vector<CountedPause> counted_pauses() const {
    std::vector<Span> cut = spans_;
    std::vector<std::size_t> order;
    for (std::size_t index = 0; index < cut.size(); ++index) {
      if (cut[index].pause > 0) {
        order.push_back(index);
      }
    }
    std::ranges::stable_sort(
        order, {}, [&](std::size_t index) { return std::pair(cut[index].kind, cut[index].pause); });
    for (const std::size_t index : order) {
      shorten(cut, index);
    }
    std::vector<CountedPause> counted;
    for (const Span& span : cut) {
      if (span.pause > 0) {
        counted.push_back({span.start, span.end, span.pause, span.kind == SpanKind::layover});
      }
    }
    return counted;
  }

  /// More pause is not always better, since it can bring a reset forward. So a length must do both
  /// with the other pauses cut, and with them whole.
  void shorten(std::vector<Span>& cut, std::size_t index) const {
    std::vector<Span> whole = spans_;
    Minutes too_short = -1;
    Minutes enough = cut[index].pause;
    for (Minutes tried = 0; too_short + 1 < enough; tried = (too_short + enough) / 2) {
      cut[index].pause = whole[index].pause = tried;
      (allows(cut) && allows(whole) ? enough : too_short) = tried;
    }
    cut[index].pause = enough;
  }

  void blame(const StretchRule& rule) {
    for (const LongStretch& stretch : long_stretches(rule, spans_)) {
      audit_.blame_duty(
          duty_, "law.stretch",
          fmt::format(
              "has {} min of {} from {} to {}; the law allows {} {}, which is reached at {}",
              stretch.count, rule.of == StretchOf::work ? "work" : "driving",
              format_clock(stretch.start), format_clock(stretch.end), rule.max, until_reset(rule),
              format_clock(stretch.passes_max)),
          {rule.max, stretch.count}, {stretch.start, stretch.end});
    }
  }

  void blame(const TotalRule& rule) {
    if (const std::optional<ShortTotal> total = short_total(rule, spans_)) {
      const std::string reason = total->over
                                     ? fmt::format("since its net work of {} min is over {}",
                                                   total->measured, *total->over)
                                     : fmt::format("which is 1 in {} of its {} min of driving",
                                                   rule.one_in.value_or(0), total->measured);
      audit_.blame_duty(
          duty_, "law.total",
          fmt::format("has {} min of pauses{}; the law asks for {}, {}", total->paused,
                      rule.min_part > 1 ? fmt::format(" of at least {} min", rule.min_part) : "",
                      total->needed, reason),
          {total->needed, total->paused});
    }
  }

  void blame(const MealRule& rule) {
    if (const std::optional<Minutes> longest = short_meal(rule, spans_, hours_)) {
      audit_.blame_duty(
          duty_, "law.meal",
          fmt::format(
              "has {} between {} and {}; the law asks for a meal of {} min in that time",
              *longest > 0 ? fmt::format("at most {} min of one pause", *longest) : "no pause",
              format_clock(rule.start), format_clock(rule.end), rule.length),
          {rule.length, *longest}, {rule.start, rule.end});
    }
  }

  Audit& audit_;
  std::size_t duty_;
  Range hours_;
  std::vector<const StretchRule*> stretches_;
  std::vector<const TotalRule*> totals_;
  std::vector<const MealRule*> meals_;
  std::vector<Span> spans_;
};

}  // namespace

void check_law(Audit& audit, std::size_t duty) { DutyLaw(audit, duty).check(); }

}  // namespace runcut::checker
