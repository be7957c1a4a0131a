#include "pricing/tables/breaks.hpp"

#include <algorithm>

namespace runcut {
namespace {

/// The ranks at which a break of these lengths can end: the first, and one past the last.
std::pair<int, int> ranks_of(const BreakEnds& ends, const LinearCost& lengths, Minutes begins) {
  return {ends.line.rank_from(std::max(begins + std::max(lengths.minutes.min, ends.demand.length),
                                       ends.demand.lasts_until)),
          ends.line.rank_from(std::min(begins + lengths.minutes.max, ends.latest) + 1)};
}

/// Such a break adds to the total, so each length reads its row at another place.
void add_paid(const Kernels& kernels, const BreakEnds& ends, const LinearCost& lengths,
              std::span<const BreakRow> rows) {
  for (const BreakRow& row : rows) {
    const auto [first, end] = ranks_of(ends, lengths, row.begins);
    for (int rank = first; rank < end; ++rank) {
      const Minutes length = ends.line.minutes()[rank] - row.begins;
      const int count =
          size_of({row.totals.min, std::min(row.totals.max, ends.most_total - length)});
      if (count > 0) {
        kernels.min_shifted(row.first, row.first,
                            ends.completions[ends.line.row(rank)] + row.totals.min + length,
                            lengths.at(length) + row.cost, count);
      }
    }
  }
}

}  // namespace

void BreakMinima::reserve(const PricingContext& context, Minutes most_total) {
  suffixes_.grow_to(
      static_cast<std::size_t>(std::max(0, context.costs.rule.break_length().max)) + 2,
      std::max(1, most_total + 1));
  running_.grow_to(1, std::max(1, most_total + 1));
}

void BreakMinima::add(const PricingContext& context, const BreakEnds& ends,
                      std::span<const BreakRow> rows) {
  for (const LinearCost& lengths : context.counting.breaks) {
    if (lengths.counts) {
      add_paid(context.kernels, ends, lengths, rows);
    } else {
      add_unpaid(context.kernels, ends, lengths, rows);
    }
  }
}

/// A sliding minimum over the ranks, in two halves: suffixes of those before `pivot`, and one
/// running row for those from it on.
void BreakMinima::add_unpaid(const Kernels& kernels, const BreakEnds& ends,
                             const LinearCost& lengths, std::span<const BreakRow> rows) {
  const std::span<const Minutes> minutes = ends.line.minutes();
  const auto completions = [&](int rank) { return ends.completions[ends.line.row(rank)]; };
  const auto wait = [&](int first, int second) {
    return lengths.slope * static_cast<float>(minutes[second] - minutes[first]);
  };
  int pivot = 0;
  int base = 0;
  int taken = 0;
  float* running = running_[0];
  for (const BreakRow& row : rows) {
    const auto [first, end] = ranks_of(ends, lengths, row.begins);
    if (first >= end) {
      continue;
    }
    const Minutes low = row.possible.min;
    // Only breaks that begin a least length before a rank will ask for it, and totals rise no
    // faster than the minutes.
    const auto count_for = [&](int rank) {
      const Minutes later = minutes[rank] - lengths.minutes.min - row.begins;
      return size_of({low, std::min(ends.most_total, row.possible.max + later)});
    };
    if (first >= pivot) {
      base = first;
      taken = pivot = end;
      kernels.clear(running + low, size_of({low, ends.most_total}));
      for (int rank = end - 1; rank >= base; --rank) {
        const bool last = rank == end - 1;
        kernels.min_shifted(suffixes_[rank - base] + low, completions(rank) + low,
                            (last ? running : suffixes_[rank + 1 - base]) + low,
                            last ? 0 : wait(rank, rank + 1), count_for(rank));
      }
    }
    for (; taken < end; ++taken) {
      kernels.min_shifted(running + low, running + low, completions(taken) + low,
                          wait(pivot, taken), count_for(taken));
    }
    const int count = size_of(row.totals);
    kernels.min_shifted(row.first, row.first, suffixes_[first - base] + row.totals.min,
                        lengths.at(minutes[first] - row.begins) + row.cost, count);
    if (taken > pivot) {
      kernels.min_shifted(row.first, row.first, running + row.totals.min,
                          lengths.at(minutes[pivot] - row.begins) + row.cost, count);
    }
  }
}

}  // namespace runcut
