#include "compare/difference.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "text/words.hpp"

namespace runcut::comparison {
namespace {

/// Equal costs that were summed in another order differ in their last digits.
std::optional<double> minus(std::optional<double> a, std::optional<double> b) {
  constexpr double rounding = 1e-9;
  if (!a || !b) {
    return std::nullopt;
  }
  return std::abs(*a - *b) <= rounding * std::max(std::abs(*a), std::abs(*b)) ? 0 : *a - *b;
}

/// A proven objective of 0 has a bound that would otherwise count as none.
std::optional<double> floor_of(const Run& run) {
  return run.status == "optimal" ? run.objective : run.bound;
}

/// Whether the key changes the objective of one and the same schedule.
bool is_price(const std::string& key) {
  return key.starts_with("cost.") || key.starts_with("pay.") || key.ends_with(".cost") ||
         key.ends_with(".guarantee") || key == "assume" ||
         key.starts_with("buses.target_layover") ||
         (key.starts_with("layover.") && key.find(".target") != std::string::npos);
}

Values prices_of(const Run& run) {
  Values prices = run.settings;
  std::erase_if(prices, [](const auto& setting) { return !is_price(setting.first); });
  return prices;
}

/// With equal settings, what differs here comes from --assume or from the rules files.
bool assumes_other_prices(const Run& run, const Run& base) {
  const auto of_prices = [](std::vector<std::string> sentences) {
    std::erase_if(sentences, [](const std::string& sentence) {
      return !text::has_word(sentence, {"costs", "costing", "paid"});
    });
    return sentences;
  };
  const std::vector<std::string> own = of_prices(run.assumptions);
  const std::vector<std::string> others = of_prices(base.assumptions);
  return run.settings == base.settings && !own.empty() && !others.empty() && own != others;
}

Verdict verdict_on(const Run& run, const Difference& difference) {
  if (run.impossible) {
    return Verdict::impossible;
  }
  if (run.status == "illegal") {
    return Verdict::none_found;
  }
  if (difference.most && *difference.most < 0) {
    return Verdict::lower;
  }
  if (difference.least && *difference.least > 0) {
    return Verdict::higher;
  }
  return difference.least == 0.0 && difference.most == 0.0 ? Verdict::equal : Verdict::unproven;
}

}  // namespace

std::string_view name_of(Verdict verdict) {
  constexpr std::array names{"base",
                             "proven lower",
                             "proven higher",
                             "proven equal",
                             "not proven",
                             "no legal schedule found",
                             "no legal schedule exists",
                             "not comparable",
                             "not read"};
  return names.at(static_cast<std::size_t>(verdict));
}

Difference::Difference(const Run& run, const Run& base) {
  const auto note_if = [&](bool holds, const char* caveat) {
    if (holds) {
      caveats.emplace_back(caveat);
    }
  };
  if (!run.is_read()) {
    verdict = Verdict::unread;
    caveats = {run.fault};
    return;
  }
  if (&run == &base) {
    verdict = Verdict::base;
    note_if(run.is_illegal(), "no legal schedule");
  } else if (run.buses_only != base.buses_only) {
    verdict = Verdict::incomparable;
    caveats.emplace_back(run.buses_only ? "buses only" : "with drivers");
  } else {
    found = minus(run.objective, base.objective);
    least = run.status == "illegal" ? std::nullopt : minus(floor_of(run), base.objective);
    most = base.status == "illegal" ? std::nullopt : minus(run.objective, floor_of(base));
    verdict = verdict_on(run, *this);
    other_prices = prices_of(run) != prices_of(base) || assumes_other_prices(run, base);
    // A table has no date, and may have the title of its rules file.
    other_timetable = run.number("trips") != base.number("trips") ||
                      run.words("date") != base.words("date") ||
                      (!run.words("date").empty() && run.words("title") != base.words("title"));
  }
  note_if(other_prices, "other prices");
  note_if(other_timetable, "other timetable");
  const auto own = std::ranges::find_if(run.warnings, [&](const std::string& warning) {
    return std::ranges::count(base.warnings, warning) == 0;
  });
  own_warning = own != run.warnings.end() ? *own : "";
  note_if(!own_warning.empty(), "warning");
  note_if(run.status == "bound", "bound only");
  note_if(run.objective && !floor_of(run), "no bound");
  note_if(run.interrupted, "interrupted");
}

std::string Difference::in_words() const {
  return caveats.empty() ? std::string(name_of(verdict))
                         : fmt::format("{} ({})", name_of(verdict), fmt::join(caveats, ", "));
}

}  // namespace runcut::comparison
