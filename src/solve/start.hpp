// A user's own schedule as the start of a search.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "network/restrictions.hpp"
#include "runcut/solve.hpp"

namespace runcut {

struct Start {
  /// Throws InputError if a duty to keep is unknown, illegal or at odds with another.
  Start(const Problem& problem, const Network& network, const SolveOptions& options);

  /// The kept duties as another schedule has them, where a pull-out after a gap may be another gate
  /// of the same time. Nothing if it lacks one.
  [[nodiscard]] std::optional<Restrictions> kept_among(std::span<const DutyPath> others) const;

  /// Gives the kept duties their old names, and the others numbers that are not taken.
  void name_duties(const Problem& problem, const Network& network, Schedule& schedule) const;

  std::vector<DutyPath> duties;  ///< The duties that could be read.
  /// The moves of its blocks, if it has no duties or none are wanted; empty if they are of no use.
  std::vector<MoveIndex> blocks;
  std::vector<std::string> notes;  ///< On what could not be read.
  Restrictions kept;
  std::vector<std::string> kept_names;  ///< As `kept.fixed()`.
};

}  // namespace runcut
