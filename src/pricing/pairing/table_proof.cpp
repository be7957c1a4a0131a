#include "pricing/pairing/table_proof.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "pricing/pairing/windows.hpp"

namespace runcut {
namespace {

/// Of sign-on times, where a proof begins. It halves the windows that it cannot settle.
constexpr Minutes proof_window = 32;
constexpr Minutes rest_proof_window = 64;

}  // namespace

void TableProof::add(const PricingContext& context, const Ledger& first, double margin) {
  const DutyRule& rule = context.costs.rule;
  const Minutes width = rule.pieces == 1 ? single_piece_window
                        : rule.rest_ways ? rest_proof_window
                                         : proof_window;
  // Outside a harvest, the best duty of one piece has been gathered already.
  const std::vector<Range> windows = rule.pieces == 1 && !harvest_
                                         ? std::vector<Range>()
                                         : cut_into_windows(possible_sign_ons(context), width, 0);
  const std::size_t shares = harvest_ ? windows.size() : workers_.count;
  for (std::size_t share = 0; share < shares; ++share) {
    Task& task = tasks_.emplace_back(Task{context, margin, first});
    for (std::size_t window = share; window < windows.size(); window += shares) {
      task.windows.push_back(windows[window]);
    }
  }
}

bool TableProof::run(std::span<Pairings> pairings, std::span<ColumnCollector> collectors,
                     const std::function<bool()>& stopped,
                     IndexedVector<TypeIndex, Proof>& proofs) {
  std::vector<const Counting*> begun(workers_.count);
  workers_.share_out(tasks_.size(), [&](std::size_t index, std::size_t worker) {
    Task& task = tasks_[index];
    Pairing& pairing = pairings[worker].of(task.context.costs);
    std::swap(task.columns, collectors[worker].columns());
    task.done = std::ranges::all_of(task.windows, [&](Range window) {
      if (stopped && stopped()) {
        return false;
      }
      if (std::exchange(begun[worker], &task.context.counting) != &task.context.counting) {
        pairing.begin(task.context);
      }
      return pairing.prove(task.context, window, static_cast<float>(task.margin / 4), task.ledger,
                           collectors[worker], stopped);
    });
    std::swap(task.columns, collectors[worker].columns());
  });
  for (std::size_t index = 0; index < tasks_.size(); ++index) {
    Task& task = tasks_[index];
    proofs[task.context.costs.type].add(task.ledger, 1.25 * task.margin);
    std::ranges::move(task.columns,
                      std::back_inserter(collectors[index % workers_.count].columns()));
  }
  return std::ranges::all_of(tasks_, &Task::done);
}

}  // namespace runcut
