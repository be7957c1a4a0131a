#include "solve/diagnosis/law_dials.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/clock.hpp"
#include "text/by_name.hpp"

namespace runcut {
namespace {

/// A minute's pause is enough for any day's driving at this share.
constexpr double lifted_one_in = 1000;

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
                table_dial<TotalRule>("law.total.one_in", total, count, &Law::totals,
                                      [](TotalRule& rule, int by) {
                                        if (rule.one_in) {
                                          *rule.one_in += by;
                                        }
                                      }),
                table_dial<MealRule>("law.meal.length", meal, pause, &Law::meals,
                                     [](MealRule& rule, int by) { rule.length -= by; })});
}

void drop_lifted_tables(Law& law) {
  std::erase_if(law.totals, [](const TotalRule& total) { return total.one_in > lifted_one_in; });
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
    const auto lists = text::names_of(after.stretches[*loosening.item].resets,
                                      [](const std::vector<Minutes>& parts) {
                                        return fmt::format("[{}]", fmt::join(parts, ", "));
                                      });
    return fmt::format("`resets = [{}]` on {}", fmt::join(lists, ", "), table);
  }
  if (loosening.key == "law.total.steps") {
    const auto steps = text::names_of(after.totals[*loosening.item].steps, [](PauseStep step) {
      return fmt::format("[{}, {}]", step.work, step.pause);
    });
    return fmt::format("`steps = [{}]` on {}", fmt::join(steps, ", "), table);
  }
  return std::nullopt;
}

}  // namespace runcut
