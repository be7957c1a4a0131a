#include "bdsp/completion_bounds.hpp"

#include <algorithm>
#include <array>
#include <limits>

namespace runcut::bdsp {
namespace {

constexpr float no_way = std::numeric_limits<float>::infinity();
constexpr Minutes most_gross = most_work + most_unpaid;

/// An unpaid rest after so much net work means overtime, for the paid margin that must follow.
constexpr Minutes last_free_rest = guarantee - paid_margin;

/// More than the floats of a duty's thirty or so steps can lose.
constexpr double rounding = 0.02;

/// out[i] = min(out[i], in[i] + cost)
[[gnu::target_clones("avx512f", "avx2", "default"), gnu::optimize("O3")]] void lower(
    float* __restrict out, const float* __restrict in, float cost, int count) {
  for (int index = 0; index < count; ++index) {
    out[index] = std::min(out[index], in[index] + cost);
  }
}

/// out[i] = min(out[i], first + slope * i)
[[gnu::target_clones("avx512f", "avx2", "default"), gnu::optimize("O3")]] void lower_to_line(
    float* out, float first, float slope, int count) {
  for (int index = 0; index < count; ++index) {
    out[index] = std::min(out[index], first + slope * static_cast<float>(index));
  }
}

}  // namespace

/// By the minutes so far.
template <Minutes Most>
struct alignas(64) Table {
  /// For a duty that ends after `last` more minutes and is then paid overtime past `free`.
  void end_here(Minutes last, Minutes free) {
    costs.fill(no_way);
    const Minutes plain = std::clamp(std::min(free, Most) - last + 1, 0, Most + 1);
    std::fill_n(costs.begin(), plain, static_cast<float>(last));
    lower_to_line(costs.data() + plain,
                  static_cast<float>(last + work_weight * (plain + last - free)), work_weight,
                  Most - last + 1 - plain);
  }

  /// From each of these minutes, a step that adds so many.
  void follow(const Table& next, Minutes added, float cost, Range from = {0, Most}) {
    from = {std::max(0, from.min), std::min(from.max, Most - added)};
    if (from.min <= from.max) {
      lower(&costs[from.min], &next.costs[from.min + added], cost, from.max - from.min + 1);
    }
  }

  [[nodiscard]] float at(Minutes minutes) const {
    return minutes <= Most ? costs[minutes] : no_way;
  }

  std::array<float, Most + 1> costs;
};

using NetTable = Table<most_work>;

namespace {

/// A rest of `pause`, and then `paid` minutes more. No part in the first paid margin is unpaid. A
/// late one is charged its overtime at once, and goes on as if it had been the last that is free.
void follow_rest(NetTable& table, const NetTable& next, Minutes pause, Minutes paid, float cost) {
  const Minutes first_unpaid = std::max(0, paid_margin + shortest_rest - pause);
  table.follow(next, pause + paid, cost, {0, first_unpaid - 1});
  lower_to_line(&table.costs[first_unpaid], cost + next.at(paid_margin + paid), 0,
                paid_margin - first_unpaid);
  const Minutes least = paid + std::max(0, pause - most_unpaid);
  table.follow(next, least, cost, {paid_margin, last_free_rest});
  lower_to_line(&table.costs[last_free_rest], cost + next.at(last_free_rest + least), work_weight,
                most_work - last_free_rest + 1);
  table.follow(next, pause + paid, cost, {last_free_rest, most_work});
}

}  // namespace

struct CompletionBounds::Tables {
  // By gross work, with the most unpaid whatever the rests: any completion, and one with a split.
  Table<most_gross> any;
  Table<most_gross> split;
  // With no split. By gross work, a duty too short to need a rest.
  Table<rest_due - 1> brief;
  // By net work, with no cap on the unpaid: a duty that lacks its main rest, and one that has it.
  NetTable unrested;
  NetTable rested;
};

CompletionBounds::CompletionBounds(const Instance& instance, std::span<const Transition> steps)
    : instance_(instance), tables_(instance.legs.size()) {
  std::vector<bool> touched(tables_.size());
  for (const Transition& step : steps) {
    touched[step.from] = touched[step.to] = true;
  }
  pool_.reset(new Tables[std::ranges::count(touched, true)]);
  for (const Transition& step : steps) {
    add_step(step);
  }
}

CompletionBounds::Tables& CompletionBounds::tables_of(TaskIndex leg) {
  if (tables_[leg] == nullptr) {
    Tables& tables = *(tables_[leg] = &pool_[static_cast<std::ptrdiff_t>(used_++)]);
    const Minutes last = instance_.end_work[instance_.legs[leg].destination];
    tables.any.end_here(last, guarantee + most_unpaid);
    tables.split.costs.fill(no_way);
    tables.brief.end_here(last, guarantee);
    tables.unrested.costs.fill(no_way);
    tables.rested.end_here(last, guarantee);
  }
  return *tables_[leg];
}

void CompletionBounds::add_step(const Transition& step) {
  const Leg& first = instance_.legs[step.from];
  const Leg& second = instance_.legs[step.to];
  const Tables& next = tables_of(step.to);
  Tables& tables = tables_of(step.from);
  const auto cost = static_cast<float>(step.cost);
  const Minutes whole = second.end - first.end;
  const Minutes paid = instance_.ride(first, second) + second.length();
  const Minutes pause = whole - paid;
  if (pause >= shortest_split) {
    tables.any.follow(next.any, paid, cost);
    tables.split.follow(next.any, paid, cost);
    return;
  }
  tables.any.follow(next.any, whole, cost);
  tables.split.follow(next.split, whole, cost);
  tables.brief.follow(next.brief, whole, cost);
  if (pause < shortest_rest) {
    tables.unrested.follow(next.unrested, whole, cost);
    tables.rested.follow(next.rested, whole, cost);
    return;
  }
  follow_rest(tables.unrested, pause >= main_rest ? next.rested : next.unrested, pause, paid, cost);
  follow_rest(tables.rested, next.rested, pause, paid, cost);
}

double CompletionBounds::operator()(const Shift& shift, TaskIndex last) const {
  if (tables_[last] == nullptr) {
    return 0;
  }
  const Tables& tables = *tables_[last];
  const Minutes gross = instance_.legs[last].end - shift.begin - shift.split_minutes;
  float least = tables.any.at(gross);
  if (shift.splits == 0) {
    const Minutes net = gross - std::min(most_unpaid, shift.unpaid_at_best());
    const float unsplit = shift.has_main_rest
                              ? tables.rested.at(net)
                              : std::min(tables.unrested.at(net), tables.brief.at(gross));
    least = std::max(least, std::min(unsplit, tables.split.at(gross)));
  }
  return shift.start_work + least - rounding;
}

}  // namespace runcut::bdsp
