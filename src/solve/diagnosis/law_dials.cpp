#include "solve/diagnosis/law_dials.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "model/law_tables.hpp"
#include "text/by_name.hpp"
#include "text/clock.hpp"

namespace runcut {
namespace {

void shorten_resets(StretchRule& stretch, int by) {
  for (std::vector<Minutes>& parts : stretch.resets) {
    for (Minutes& part : parts) {
      part = std::max(1, part - by);
    }
  }
}

void lower_steps(TotalRule& total, int by) {
  for (PauseStep& step : total.steps) {
    step.pause = std::max(0, step.pause - by);
  }
}

void raise_one_in(TotalRule& total, int by) {
  if (total.one_in && by > 0) {
    total.one_in = *total.one_in + by > most_one_in ? HUGE_VAL : *total.one_in + by;
  }
}

template <class Table>
Dial table_dial(std::string_view key, Loosening::Scope scope, Dial::Unit unit,
                std::vector<Table> Law::*tables, void (*turn)(Table&, int)) {
  return {key, scope, unit, [=](Problem& problem, std::size_t item, int by) {
            turn((problem.law.*tables)[item], by);
          }};
}

}  // namespace

// Where a schedule needs several, the earlier dials are turned back first. So those that can mend
// any breach of their table come last.
void add_law_dials(std::vector<Dial>& dials) {
  using enum Loosening::Scope;
  using enum Dial::Unit;
  dials.insert(dials.end(),
               {{"law.turnaround", problem, pause,
                 [](Problem& loose, std::size_t, int by) {
                   loose.law.turnaround = std::max(0, loose.law.turnaround - by);
                 }},
                table_dial("law.stretch.resets", stretch, pause, &Law::stretches, shorten_resets),
                table_dial<TotalRule>("law.total.min_part", total, pause, &Law::totals,
                                      [](TotalRule& rule, int by) {
                                        rule.min_part = std::max(1, rule.min_part - by);
                                      }),
                table_dial<StretchRule>("law.stretch.max", stretch, minutes, &Law::stretches,
                                        [](StretchRule& rule, int by) {
                                          rule.max = std::min(no_limit, rule.max + by);
                                        }),
                table_dial("law.total.steps", total, pause, &Law::totals, lower_steps),
                table_dial("law.total.one_in", total, count, &Law::totals, raise_one_in),
                table_dial<MealRule>("law.meal.length", meal, pause, &Law::meals,
                                     [](MealRule& rule, int by) { rule.length -= by; })});
}

void drop_lifted_tables(Law& law) {
  std::erase_if(law.totals, [](const TotalRule& total) { return total.one_in == HUGE_VAL; });
  std::erase_if(law.meals, [](const MealRule& meal) { return meal.length <= 0; });
}

std::vector<std::string> law_tables_named(const Law& law, Loosening::Scope scope) {
  int number = 0;
  if (scope == Loosening::Scope::stretch) {
    return text::names_of(law.stretches, [&](const StretchRule& stretch) {
      return fmt::format("stretch {} ({} min of {})", ++number, stretch.max,
                         stretch.of == StretchOf::work ? "work" : "driving");
    });
  }
  if (scope == Loosening::Scope::total) {
    return text::names_of(law.totals, [&](const TotalRule& total) {
      return fmt::format("total {} ({})", ++number,
                         total.one_in ? fmt::format("1 in {}", *total.one_in) : "by steps");
    });
  }
  return text::names_of(law.meals, [&](const MealRule& meal) {
    return fmt::format("meal {} ({} to {})", ++number, format_clock(meal.start),
                       format_clock(meal.end));
  });
}

std::optional<std::string> law_wording(const Law& law, const Loosening& loosening) {
  if (!loosening.key.starts_with("law.") || !loosening.item) {
    return std::nullopt;
  }
  const std::string table = law_tables_named(law, loosening.scope)[*loosening.item];
  Problem loose;
  loose.law = law;
  const Law after = loosened(loose, {&loosening, 1}).law;
  if (after.totals.size() < law.totals.size() || after.meals.size() < law.meals.size()) {
    return table + " of the law left out";
  }
  if (loosening.key == "law.stretch.resets") {
    return fmt::format("`resets = {}` on {}",
                       format_resets(after.stretches[*loosening.item].resets), table);
  }
  if (loosening.key == "law.total.steps") {
    return fmt::format("`steps = {}` on {}", format_steps(after.totals[*loosening.item].steps),
                       table);
  }
  return std::nullopt;
}

}  // namespace runcut
