#include "network/duty/law.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "model/fleets.hpp"

namespace runcut {
namespace {

std::int16_t saturated(Minutes minutes) {
  return static_cast<std::int16_t>(
      std::min<Minutes>(minutes, std::numeric_limits<std::int16_t>::max()));
}

std::uint8_t bit_of(std::size_t meal) { return static_cast<std::uint8_t>(1U << meal); }

Minutes pause_due(const TotalRule& total, Minutes net_work, Minutes driving) {
  if (total.one_in) {
    // The quotient may be rounded either way, and the rule is stated as a product.
    auto due = static_cast<Minutes>(std::min<double>(no_limit, driving / *total.one_in));
    while (due < no_limit && due * *total.one_in < driving) {
      ++due;
    }
    return due;
  }
  Minutes due = 0;
  for (const PauseStep& step : total.steps) {
    due = net_work > step.work ? std::max(due, step.pause) : due;
  }
  return due;
}

bool can_break(const StretchRule& stretch, const DutyLaw::Assured& assured, const PayRules& pay) {
  const bool every_break_resets =
      std::ranges::any_of(stretch.resets, [&](const std::vector<Minutes>& parts) {
        return parts.size() == 1 && parts.front() <= assured.shortest_break;
      });
  Minutes day = assured.most_driving;
  Minutes piece = assured.longest_piece;
  if (stretch.of == StretchOf::work) {
    day = assured.most_work + pay.sign_on + pay.sign_off;
    piece += assured.breaks == 0 ? pay.sign_on + pay.sign_off : std::max(pay.sign_on, pay.sign_off);
  }
  return stretch.max < (every_break_resets ? std::min(day, piece) : day);
}

bool can_break(const TotalRule& total, const DutyLaw::Assured& assured, const PayRules& pay) {
  const Minutes paused =
      assured.shortest_break >= total.min_part ? assured.breaks * assured.shortest_break : 0;
  return paused <
         pause_due(total, assured.most_work + pay.sign_on + pay.sign_off, assured.most_driving);
}

}  // namespace

Stretch::Stretch(const StretchRule& rule) : of(rule.of), max(rule.max) {
  for (const std::vector<Minutes>& parts : rule.resets) {
    parts_.insert(parts_.end(), parts.begin(), parts.end());
  }
  std::ranges::sort(parts_);
  parts_.erase(std::unique(parts_.begin(), parts_.end()), parts_.end());
  // By progress, how many parts of each list are held. Only what can be reached gets a number.
  std::vector<std::vector<std::size_t>> held{std::vector<std::size_t>(rule.resets.size())};
  for (std::size_t progress = 0; progress < held.size(); ++progress) {
    for (const Minutes pause : parts_) {
      std::vector<std::size_t> next = held[progress];
      bool reset = false;
      for (std::size_t list = 0; list < next.size(); ++list) {
        next[list] += pause >= rule.resets[list][next[list]] ? 1 : 0;
        reset = reset || next[list] == rule.resets[list].size();
      }
      const auto known =
          static_cast<std::size_t>(reset ? 0 : std::ranges::find(held, next) - held.begin());
      if (known == held.size()) {
        held.push_back(std::move(next));
      }
      next_.push_back({static_cast<Progress>(known), reset});
    }
  }
}

Stretch::After Stretch::after(Progress progress, Minutes pause) const {
  std::size_t parts = 0;
  while (parts < parts_.size() && parts_[parts] <= pause) {
    ++parts;
  }
  return parts == 0 ? After{progress} : next_[progress * parts_.size() + parts - 1];
}

DutyLaw::DutyLaw(const Law& law, const std::string& type, const Assured& assured,
                 const PayRules& pay)
    : turnaround(law.turnaround),
      signing_on(pay.sign_on),
      signing_off(pay.sign_off),
      longest_layover_(assured.longest_layover) {
  for (const StretchRule& stretch : law.stretches) {
    if (admits(stretch.types, type) && !stretch.resets.empty() &&
        can_break(stretch, assured, pay)) {
      shortest_pause_ = std::min(shortest_pause_, stretches.emplace_back(stretch).shortest_part());
    }
  }
  for (const TotalRule& total : law.totals) {
    if (admits(total.types, type) && can_break(total, assured, pay)) {
      shortest_pause_ = std::min(shortest_pause_, totals.emplace_back(total).min_part);
    }
  }
  for (const MealRule& meal : law.meals) {
    if (const Range owing = hours_that_owe(meal); admits(meal.types, type) &&
                                                  assured.hours.min <= owing.min &&
                                                  owing.max <= assured.hours.max) {
      shortest_pause_ = std::min(shortest_pause_, meals.emplace_back(meal).length);
    }
  }
}

Minutes DutyLaw::sign_on(LawState& state, Minutes time) const {
  for (std::size_t meal = 0; meal < meals.size(); ++meal) {
    if (time <= hours_that_owe(meals[meal]).min) {
      state.meals_owed |= bit_of(meal);
    }
  }
  return count(state, signing_on, 0);
}

Minutes DutyLaw::count(LawState& state, Minutes work, Minutes driving) const {
  Minutes breach = 0;
  for (std::size_t index = 0; index < stretches.size(); ++index) {
    const Stretch& stretch = stretches[index];
    const Minutes sum = state.counts[index] + (stretch.of == StretchOf::work ? work : driving);
    breach += std::max(0, sum - stretch.max);
    state.counts[index] = saturated(std::min(sum, stretch.max));
  }
  return breach;
}

Minutes DutyLaw::pause(LawState& state, Range hours, bool aboard) const {
  const Minutes length = hours.max - hours.min;
  Minutes breach = 0;
  for (std::size_t index = 0; index < stretches.size(); ++index) {
    const Stretch& stretch = stretches[index];
    const auto [progress, reset] = stretch.after(state.progress[index], length);
    const bool worked = aboard && stretch.of == StretchOf::work && length < stretch.shortest_part();
    const Minutes sum = reset ? 0 : state.counts[index] + (worked ? length : 0);
    breach += std::max(0, sum - stretch.max);
    state.counts[index] = saturated(std::min(sum, stretch.max));
    state.progress[index] = progress;
  }
  for (std::size_t index = 0; index < totals.size(); ++index) {
    if (length >= totals[index].min_part) {
      state.paused[index] = saturated(state.paused[index] + length);
      state.paused_aboard[index] = saturated(state.paused_aboard[index] + (aboard ? length : 0));
    }
  }
  for (std::size_t index = 0; index < meals.size(); ++index) {
    const MealRule& meal = meals[index];
    if (std::min(hours.max, meal.end) - std::max(hours.min, meal.start) >= meal.length) {
      state.meals_owed &= static_cast<std::uint8_t>(~bit_of(index));
    }
  }
  return breach;
}

Minutes DutyLaw::stay_on(LawState& state, Minutes now) const {
  const Minutes layover = std::exchange(state.layover, 0);
  if (layover == 0) {
    return 0;
  }
  const Minutes breach = pause(state, {now - layover, now - turnaround}, true);
  return breach + count(state, turnaround, 0);
}

Minutes DutyLaw::extend(LawState& state, const Move& move) const {
  const bool was_aboard = !std::exchange(state.just_boarded, move.kind == MoveKind::foot_start);
  if (move.kind == MoveKind::segment) {
    const Minutes breach = stay_on(state, move.start);
    return breach + count(state, move.minutes(), move.minutes());
  }
  if (pause_in(move, turnaround) >= shortest_pause_ && (was_aboard || move.deadhead > 0)) {
    state.layover = saturated(move.minutes() - move.deadhead);
    return count(state, move.deadhead, move.deadhead);
  }
  return count(state, std::exchange(state.layover, 0) + move.minutes(), move.deadhead);
}

Minutes DutyLaw::shortfall(const LawState& state, std::size_t total, Minutes work,
                           Minutes driving) const {
  const Minutes net_work = signing_on + work + signing_off - state.paused_aboard[total];
  return std::max(0, pause_due(totals[total], net_work, driving) - state.paused[total]);
}

Minutes DutyLaw::deadline(const LawState& state, Minutes from, bool breaks_left) const {
  Minutes last = no_limit;
  for (std::size_t index = 0; index < meals.size(); ++index) {
    const MealRule& meal = meals[index];
    if ((state.meals_owed & bit_of(index)) != 0 &&
        (from > meal.end - meal.length || (!breaks_left && longest_layover_ < meal.length))) {
      last = std::min(last, hours_that_owe(meal).max - 1);
    }
  }
  return last;
}

const MealRule* DutyLaw::meal_in_a_break() const {
  const auto found = std::ranges::find_if(
      meals, [this](const MealRule& meal) { return meal.length > longest_layover_; });
  return found == meals.end() ? nullptr : &*found;
}

Minutes DutyLaw::finish(LawState state, Minutes sign_off, Minutes work, Minutes driving) const {
  Minutes breach = count(state, signing_off, 0);
  for (std::size_t total = 0; total < totals.size(); ++total) {
    breach += shortfall(state, total, work, driving);
  }
  for (std::size_t index = 0; index < meals.size(); ++index) {
    const bool owed = (state.meals_owed & bit_of(index)) != 0;
    breach += owed && sign_off >= hours_that_owe(meals[index]).max ? meals[index].length : 0;
  }
  return breach;
}

Minutes tightest_stretch(const Law& law, const std::string& type, StretchOf of, bool with_resets) {
  Minutes least = no_limit;
  for (const StretchRule& stretch : law.stretches) {
    if (admits(stretch.types, type) && stretch.of == of && stretch.resets.empty() != with_resets) {
      least = std::min(least, stretch.max);
    }
  }
  return least;
}

}  // namespace runcut
