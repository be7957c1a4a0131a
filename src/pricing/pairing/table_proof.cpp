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
  for (const Range window : cut_into_windows(possible_sign_ons(context), width, 0)) {
    tasks_.push_back({context, window, margin, first});
  }
}

bool TableProof::run(const Workers& workers, std::span<Pairings> pairings,
                     std::span<ColumnCollector> collectors, const std::function<bool()>& stopped,
                     IndexedVector<TypeIndex, Proof>& proofs, std::vector<Column>& columns) {
  std::vector<const Counting*> begun(workers.count);
  workers.share_out(tasks_.size(), [&](std::size_t index, std::size_t worker) {
    Task& task = tasks_[index];
    if (stopped && stopped()) {
      return;
    }
    Pairing& pairing = pairings[worker].of(task.context.costs);
    if (std::exchange(begun[worker], &task.context.counting) != &task.context.counting) {
      pairing.begin(task.context);
    }
    std::swap(task.columns, collectors[worker].columns());
    task.done = pairing.prove(task.context, task.sign_ons, static_cast<float>(task.margin / 4),
                              task.ledger, collectors[worker], stopped);
    std::swap(task.columns, collectors[worker].columns());
  });
  for (Task& task : tasks_) {
    proofs[task.context.costs.type].add(task.ledger, 1.25 * task.margin);
    std::ranges::move(task.columns, std::back_inserter(columns));
  }
  return std::ranges::all_of(tasks_, &Task::done);
}

}  // namespace runcut
