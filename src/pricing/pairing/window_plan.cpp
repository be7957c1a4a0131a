#include "pricing/pairing/window_plan.hpp"

#include <algorithm>
#include <cmath>

namespace runcut {
namespace {

struct FocusParams {
  /// A window's share grows as this power of its gain over the mean, plus the floor.
  double power = 1.5;
  double floor = 0.2;
  /// So many windows are cut into so many parts, if their gain is so many times the mean. Each
  /// part gives at least this share of the round's columns.
  std::size_t windows = 2;
  int parts = 4;
  double least_gain = 1.2;
  double share = 0.05;
};
constexpr FocusParams focusing;

/// About how long the task takes, in gates read.
double effort_of(const WindowTask& task, const View& first, const View& later) {
  constexpr double gates_a_piece = 25;  ///< Of a column.
  constexpr double rest_places = 4;     ///< Make the tables so many times as dear.
  const DutyRule& rule = task.costs->rule;
  const Range window = task.sign_ons;
  const Minutes first_break = window.min + rule.piece().min;
  const Minutes last_sign_on =
      window.max + std::min(rule.max_spread() - rule.piece().min,
                            (rule.pieces - 1) * (rule.piece().max + rule.break_length().max));
  const auto ends =
      static_cast<double>(first.ends_between(first_break, window.max + rule.piece().max).size());
  const auto starts = static_cast<double>(
      later.ends_between(-last_sign_on, -first_break - rule.break_length().min).size());
  return 1 + (ends + (rule.pieces - 1) * starts) * (rule.rest_ways ? rest_places : 1) +
         gates_a_piece * rule.pieces * task.wanted;
}

}  // namespace

bool WindowGains::foretell(std::span<WindowTask> tasks) const {
  for (WindowTask& task : tasks) {
    const auto known = last_.find({task.costs, task.counting});
    if (known == last_.end()) {
      return false;
    }
    for (const WindowTask& before : known->second) {
      const Range common{std::max(before.sign_ons.min, task.sign_ons.min),
                         std::min(before.sign_ons.max, task.sign_ons.max)};
      task.gain =
          std::max(task.gain, before.gain * size_of(common) /
                                  std::min(size_of(before.sign_ons), size_of(task.sign_ons)));
    }
  }
  return true;
}

void WindowGains::focus(std::vector<WindowTask>& tasks) const {
  if (!foretell(tasks)) {
    return;
  }
  double wanted = 0;
  double mean = 0;
  for (const WindowTask& task : tasks) {
    wanted += task.wanted;
    mean += task.wanted * task.gain;
  }
  if (mean == 0) {
    return;
  }
  mean /= wanted;
  double sum = 0;
  std::vector<double> gains(focusing.windows);
  for (WindowTask& task : tasks) {
    sum += task.wanted *= std::pow(focusing.floor + task.gain / mean, focusing.power);
    gains.push_back(task.costs->rule.pieces > 1 ? task.gain : 0);
  }
  std::ranges::sort(gains, std::greater());
  const double least = std::max(gains[focusing.windows - 1], focusing.least_gain * mean);
  std::size_t left = focusing.windows;
  std::vector<WindowTask> focused;
  for (WindowTask task : tasks) {
    task.wanted *= wanted / sum;
    if (task.costs->rule.pieces == 1 || task.gain < least || left == 0) {
      focused.push_back(task);
      continue;
    }
    --left;
    const Range whole = task.sign_ons;
    const Minutes width = (size_of(whole) + focusing.parts - 1) / focusing.parts;
    task.wanted = std::max(task.wanted / focusing.parts, focusing.share * wanted);
    for (Minutes first = whole.min; first <= whole.max; first += width) {
      task.sign_ons = {first, std::min(whole.max, first + width - 1)};
      focused.push_back(task);
    }
  }
  tasks = std::move(focused);
}

void WindowGains::note(std::span<const WindowTask> tasks) {
  for (const WindowTask& task : tasks) {
    last_[{task.costs, task.counting}].clear();
  }
  for (const WindowTask& task : tasks) {
    last_[{task.costs, task.counting}].push_back(task);
  }
}

void assign_workers(std::span<WindowTask> tasks, const View& first, const View& later,
                    std::size_t workers) {
  std::vector<std::pair<WindowTask*, double>> efforts;
  efforts.reserve(tasks.size());
  double total = 0;
  for (WindowTask& task : tasks) {
    total += efforts.emplace_back(&task, effort_of(task, first, later)).second;
  }
  // By the middle of their duties on the real clock, so that a worker keeps its part of the day.
  std::ranges::stable_sort(efforts, {}, [&](const std::pair<WindowTask*, double>& entry) {
    const WindowTask& task = *entry.first;
    const Minutes twice = task.sign_ons.min + task.sign_ons.max + task.costs->rule.work().max;
    return first.backward ? -twice : twice;
  });
  const double share = total / static_cast<double>(workers);
  std::size_t worker = 0;
  double room = share;
  for (const auto& [task, effort] : efforts) {
    for (; room < effort / 2 && worker + 1 < workers; ++worker) {
      room += share;
    }
    task->worker = worker;
    room -= effort;
  }
}

}  // namespace runcut
