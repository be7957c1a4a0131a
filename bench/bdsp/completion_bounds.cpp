// *Gross* work is the spread less the splits, and *net* work is that less the unpaid rests. Both
// are counted in ticks of the clock, so that only a rest or a split adds to the rounding.
#include "bdsp/completion_bounds.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <limits>
#include <new>

namespace runcut::bdsp {

constexpr Minutes tick = 6;
constexpr int full_allowance = most_unpaid / tick;
constexpr int small_allowance = most_unpaid_off_centre / tick;
constexpr int lanes = full_allowance + 1;

/// From this much gross work on, every further tick is overtime.
constexpr int last_cell = (guarantee + most_unpaid) / tick + 1;

/// What the rests so far have settled. After a split, every rest is taken to be central.
enum Status : std::uint8_t { unrested, off_centre, unrested_after_split, centred, statuses };

/// By ticks of work, which rounding may take below zero. The last few are out of reach.
struct alignas(64) TailTable {
  static constexpr int zero = 2 * lanes;
  static constexpr int size = zero + 8 * lanes;

  [[nodiscard]] const float* from(int ticks) const {
    return &costs[std::clamp(ticks + zero, 0, size - lanes)];
  }

  std::array<float, size> costs;
};

/// By the ticks of the full allowance that are left.
struct alignas(64) Cell {
  std::array<float, lanes> costs;
};

struct LegTables {
  // With no more unpaid rest. By gross work, a duty too short to need one. By net work, a duty that
  // still needs its main rest, and one that has it.
  TailTable brief;
  std::array<TailTable, 2> tail;
  /// By status and gross work: an unpaid rest or a split is still to come.
  std::array<std::array<Cell, last_cell + 1>, statuses> ahead;
};

namespace {

constexpr float no_way = std::numeric_limits<float>::infinity();
constexpr float overtime_tick = work_weight * tick;

/// An unpaid rest after so much net work means overtime, for the paid margin that must follow.
constexpr Minutes last_free_rest = guarantee - paid_margin;

/// More than the floats of a duty's steps can lose.
constexpr double rounding = 0.02;

int ticks_down(Minutes minutes) { return (minutes + tick * no_limit) / tick - no_limit; }
int ticks_up(Minutes minutes) { return ticks_down(minutes + tick - 1); }

/// The least work that so many ticks stand for at that time.
Minutes least_work(int ticks, Minutes time) { return tick * (ticks - 1) + time % tick; }

bool has_main_rest(Status status) { return status == off_centre || status == centred; }
int allowance_of(Status status) { return status == centred ? full_allowance : small_allowance; }

/// One step, as the tables see it.
struct Step {
  Minutes from_time = 0;
  Minutes pause = 0;
  int ticks = 0;  ///< That it adds to the gross work.
  float cost = 0;

  [[nodiscard]] bool is_split() const { return pause >= shortest_split; }
  [[nodiscard]] bool is_rest() const { return pause >= shortest_rest && !is_split(); }
};

using Floats = float __attribute__((vector_size(sizeof(Cell)), aligned(4), may_alias));

constexpr Floats lane{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

const Floats& floats_at(const float* first) { return *reinterpret_cast<const Floats*>(first); }

[[gnu::always_inline]] inline void lower(float* first, const Floats& costs) {
  auto& least = *reinterpret_cast<Floats*>(first);
  least = costs < least ? costs : least;
}

[[gnu::always_inline]] inline void follow_tail(TailTable& table, const TailTable& next,
                                               const Step& step) {
  for (int first = 0; first < TailTable::size - lanes; first += lanes) {
    lower(&table.costs[first],
          floats_at(next.from(first - TailTable::zero + step.ticks)) + step.cost);
  }
}

/// What a duty in some cells of one status does with the step's pause.
struct Credit {
  Status status = unrested;  ///< After it.
  int unpaid = 0;            ///< In ticks.
};

/// The step as the last that is unpaid or a split, by the net work before it. A late rest is
/// charged its overtime at once, and goes on as if it had been the last that is free.
[[gnu::always_inline]] inline void leave_for_tail(TailTable& exits, const TailTable& tail,
                                                  const Step& step, int unpaid) {
  const int free = step.is_split() ? TailTable::size
                                   : (last_free_rest + 2 * tick - 1 - step.from_time % tick) / tick;
  const float at_last_free = *tail.from(free + step.ticks - unpaid);
  for (int ticks = -lanes; ticks <= last_cell; ticks += lanes) {
    const Floats late = lane + static_cast<float>(ticks - free);
    *reinterpret_cast<Floats*>(&exits.costs[ticks + TailTable::zero]) =
        late > 0 ? at_last_free + overtime_tick * late
                 : floats_at(tail.from(ticks + step.ticks - unpaid));
  }
}

[[gnu::always_inline]] inline void follow_cells(Cell* cells, Range range, Credit credit,
                                                const LegTables& next, const Step& step) {
  const TailTable& tail = next.tail[has_main_rest(credit.status) ? 1 : 0];
  const bool may_leave = credit.unpaid > 0 || step.is_split();
  TailTable exits;
  if (may_leave && range.min <= range.max) {
    leave_for_tail(exits, tail, step, credit.unpaid);
  }
  for (int ticks = range.min; ticks <= range.max; ++ticks) {
    const int later = std::clamp(ticks + step.ticks, 0, last_cell);
    const float* ahead = next.ahead[credit.status][later].costs.data();
    Floats costs = lane < static_cast<float>(credit.unpaid) ? Floats{} + *ahead
                                                            : floats_at(ahead - credit.unpaid);
    costs += overtime_tick * static_cast<float>(ticks + step.ticks - later);
    if (may_leave) {
      const Floats capped = Floats{} + *tail.from(ticks + step.ticks - allowance_of(credit.status));
      Floats leaving = floats_at(exits.from(ticks - full_allowance));
      leaving = leaving < capped ? capped : leaving;
      costs = leaving < costs ? leaving : costs;
    }
    lower(cells[ticks].costs.data(), costs + step.cost);
  }
}

[[gnu::always_inline]] inline void follow_rest(LegTables& tables, Status status,
                                               const LegTables& next, const Step& step) {
  Cell* cells = tables.ahead[status].data();
  const bool main = step.pause >= main_rest;
  const int whole = std::min(full_allowance, ticks_up(step.pause));
  if (status == unrested_after_split || status == centred) {
    follow_cells(cells, {0, last_cell}, {main ? centred : status, whole}, next, step);
    return;
  }
  // With no split, the gross work says how long ago the duty began, to within a tick.
  const auto first_cell_of = [&](Minutes since) {
    return std::max(0, ticks_up(since + 1 - step.from_time % tick));
  };
  const int first_unpaid = first_cell_of(paid_margin + shortest_rest - step.pause);
  const int first_whole = first_cell_of(paid_margin);
  const int first_centred =
      main ? first_cell_of(centre_margin + main_rest - step.pause) : last_cell + 1;
  const Status early = main ? off_centre : status;
  follow_cells(cells, {0, first_unpaid - 1}, {early, 0}, next, step);
  for (int ticks = first_unpaid; ticks < first_whole; ++ticks) {
    // Nothing was unpaid before, so only the last lane is in use.
    const Minutes part = least_work(ticks, step.from_time) + tick - 1 + step.pause - paid_margin;
    const Credit credit{ticks < first_centred ? early : centred, std::min(whole, ticks_up(part))};
    const int later = ticks + step.ticks;
    const float leaving = *next.tail[has_main_rest(credit.status) ? 1 : 0].from(
        later - std::min(credit.unpaid, allowance_of(credit.status)));
    const float going_on =
        next.ahead[credit.status][std::min(later, last_cell)].costs[full_allowance - credit.unpaid];
    lower(cells[ticks].costs.data(), Floats{} + (std::min(leaving, going_on) + step.cost));
  }
  follow_cells(cells, {first_whole, first_centred - 1}, {early, whole}, next, step);
  follow_cells(cells, {std::max(first_whole, first_centred), last_cell}, {centred, whole}, next,
               step);
}

[[gnu::target_clones("avx512f", "avx2", "default")]] void follow(LegTables& tables,
                                                                 const LegTables& next,
                                                                 const Step& step) {
  const bool main = step.is_rest() && step.pause >= main_rest;
  follow_tail(tables.brief, next.brief, step);
  follow_tail(tables.tail[0], next.tail[main ? 1 : 0], step);
  follow_tail(tables.tail[1], next.tail[1], step);
  for (const Status status : {unrested, off_centre, unrested_after_split, centred}) {
    if (step.is_rest()) {
      follow_rest(tables, status, next, step);
    } else {
      const Status split = has_main_rest(status) ? centred : unrested_after_split;
      follow_cells(tables.ahead[status].data(), {0, last_cell}, {step.is_split() ? split : status},
                   next, step);
    }
  }
}

/// Lookups hop all over the tables, which on small pages would mostly wait for their addresses.
LegTables* allocate_tables(std::size_t legs) {
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  constexpr std::size_t many = 16 * huge_page;  // Less is used again without asking the system.
  const std::size_t needed = (legs + 1) * sizeof(LegTables);
  const std::size_t alignment = needed < many ? alignof(LegTables) : huge_page;
  const std::size_t bytes = (needed + alignment - 1) / alignment * alignment;
  void* pool = std::aligned_alloc(alignment, bytes);
  if (pool == nullptr) {
    throw std::bad_alloc();
  }
#ifdef MADV_HUGEPAGE
  if (alignment == huge_page) {
    madvise(pool, bytes, MADV_HUGEPAGE);
  }
#endif
  return static_cast<LegTables*>(pool);
}

}  // namespace

CompletionBounds::CompletionBounds(const Instance& instance, std::span<const Transition> steps)
    : instance_(instance), tables_(instance.legs.size()) {
  std::vector<bool> touched(tables_.size());
  for (const Transition& step : steps) {
    touched[step.from] = touched[step.to] = true;
  }
  pool_.reset(allocate_tables(std::ranges::count(touched, true)));
  for (const auto& [from, to, cost] : steps) {
    const Leg& first = instance.legs[from];
    const Leg& second = instance.legs[to];
    Step step{first.end, second.start - first.end - instance.ride(first, second),
              ticks_down(second.end) - ticks_down(first.end), static_cast<float>(cost)};
    step.ticks -= step.is_split() ? ticks_up(step.pause) : 0;
    const LegTables& next = tables_of(to);
    follow(tables_of(from), next, step);
  }
}

LegTables& CompletionBounds::tables_of(TaskIndex leg) {
  if (tables_[leg] != nullptr) {
    return *tables_[leg];
  }
  LegTables& tables = *(tables_[leg] = new (pool_.get() + used_++) LegTables);
  const Leg& last = instance_.legs[leg];
  const Minutes end_work = instance_.end_work[last.destination];
  for (int index = 0; index < TailTable::size; ++index) {
    const Minutes work = least_work(index - TailTable::zero, last.end) + end_work;
    const auto cost = static_cast<float>(end_work + work_weight * std::max(0, work - guarantee));
    tables.brief.costs[index] = work < rest_due ? cost : no_way;
    tables.tail[0].costs[index] = no_way;
    tables.tail[1].costs[index] = work <= most_work ? cost : no_way;
  }
  Cell none;
  none.costs.fill(no_way);
  for (auto& cells : tables.ahead) {
    cells.fill(none);
  }
  return tables;
}

double CompletionBounds::operator()(const Shift& shift, TaskIndex last) const {
  if (tables_[last] == nullptr) {
    return 0;
  }
  const LegTables& tables = *tables_[last];
  const Minutes now = instance_.legs[last].end;
  const int gross = ticks_down(now) - ticks_up(shift.begin + shift.split_minutes) + 1;
  const Status status = !shift.has_main_rest ? (shift.splits > 0 ? unrested_after_split : unrested)
                        : shift.splits > 0 || shift.centred > 0 ? centred
                                                                : off_centre;
  const TailTable& tail = tables.tail[shift.has_main_rest ? 1 : 0];
  const auto net = [&](Minutes unpaid) {
    return gross - std::min(allowance_of(status), ticks_up(unpaid));
  };
  // Each of the recent rests may be the last that is unpaid.
  Minutes unpaid = shift.unpaid;
  float least = *tail.from(net(unpaid));
  for (const auto [start, end] : std::span(shift.recent_rests).first(shift.recent)) {
    const int overtime = std::max(0, start - shift.split_minutes - unpaid - last_free_rest) / tick;
    unpaid += end - start;
    least = std::min(
        least, *tail.from(net(unpaid) - overtime) + overtime_tick * static_cast<float>(overtime));
  }
  const int cell = std::min(gross, last_cell);
  const int left = full_allowance - std::min(full_allowance, ticks_up(unpaid));
  least = std::min(least, tables.ahead[status][cell].costs[left] +
                              overtime_tick * static_cast<float>(gross - cell));
  if (!shift.has_main_rest) {
    least = std::min(least, *tables.brief.from(gross));
  }
  return shift.start_work + least - rounding;
}

}  // namespace runcut::bdsp
