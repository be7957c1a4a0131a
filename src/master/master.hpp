// Duties in, duals and weights out.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <span>
#include <vector>

#include "model/stop.hpp"
#include "network/restrictions.hpp"

namespace runcut {

struct Weighted {
  const Column* column = nullptr;  ///< Valid until the master next changes.
  double weight = 0;
};

struct MasterState {
  /// An estimate of the relaxation over the known columns, fixed duties included. It is no bound.
  double value = 0;
  /// By how much the weights miss the rows, summed. Artificial variables count as misses.
  double infeasibility = 0;
  /// The weights and duals are optimal for the known columns, with nothing held back by a box.
  bool exact = false;
};

/// How the next solve moves the duals.
struct SolveControls {
  double least_reduced_cost = 0;  ///< Of the columns last found; 0 if there were none.
  /// How far a proximal master lets the duals move, as a multiple of its usual step. Long steps
  /// favour weights that meet the rows; short ones favour duals that give a bound.
  double step_size = 1;
  double work = 1;  ///< How long a proximal master iterates, as a multiple of the usual.
  /// The share of the duals' recent drift that a proximal master carries on. It speeds them up a
  /// long gentle slope, such as a peak's, and keeps them from coming to rest.
  double momentum = 0;
  /// In cost units: what a proximal master adds to the price of the last bus that a limit allows,
  /// and less to the few before it. So a dive keeps some to spare.
  double spare_bus = 0;
  /// In cost units. A proximal master may then miss a row or pass a limit, at so much for each
  /// trip, bus or duty, which keeps the duals within that size.
  double penalty = std::numeric_limits<double>::infinity();
  /// A proximal master then takes longer steps on the rows whose duals have lately kept their
  /// course.
  bool adaptive = false;
  /// May be empty. A proximal master calls it once with the duals that it has reached part of the
  /// way, so that pricing need not wait for the rest.
  std::function<void(Duals)> on_early_duals;
};

inline constexpr double full_momentum = 0.7;

/// The linear relaxation over the columns known so far.
class RestrictedMaster {
 public:
  virtual ~RestrictedMaster() = default;
  /// Call before `solve`. Columns that the restrictions forbid stop counting. The new restrictions
  /// need not narrow the old, and the master keeps the reference until the next call.
  virtual void restrict_to(const Restrictions& restrictions) = 0;
  /// Takes allowed columns, and returns how many of them were new.
  virtual std::size_t add(std::vector<Column> columns) = 0;
  virtual MasterState solve(const SolveControls& controls) = 0;
  /// By row; zero on those that are not live.
  [[nodiscard]] virtual const Duals& duals() const = 0;
  /// Starts from these duals, if the method can.
  virtual void suggest(const Duals& duals) = 0;
  /// Takes allowed columns, and starts from their weights if the method can.
  virtual void adopt(std::span<const Weighted> columns) {
    std::vector<Column> copies;
    for (const Weighted& weighted : columns) {
      copies.push_back(*weighted.column);
    }
    add(std::move(copies));
  }
  /// The columns of positive weight.
  [[nodiscard]] virtual std::vector<Weighted> weights() const = 0;
  /// Of the buses of a fleet, or of the flow of a fleet row or side row, whether that row is live
  /// or not.
  [[nodiscard]] virtual double flow_value(FlowIndex flow) const = 0;
};

/// The method of multipliers, by coordinate descent. Fast, and never exact.
[[nodiscard]] std::unique_ptr<RestrictedMaster> make_proximal_master(const Network& network,
                                                                     std::uint64_t seed,
                                                                     const Stop& stop = {});

}  // namespace runcut
