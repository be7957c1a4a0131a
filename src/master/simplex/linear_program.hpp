// The little of Clp that the simplex master needs. The basis carries over from solve to solve.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "network/network.hpp"

class ClpSimplex;

namespace runcut {

class LinearProgram {
 public:
  static constexpr double endless = 1e30;
  /// Reduced costs and misses of rows that are smaller than this count as none.
  static constexpr double precision = 1e-9;

  struct Variable {
    double cost = 0;
    Bounds bounds{0, endless};
    std::vector<Entry> entries;
  };
  /// The primal simplex suits new variables and costs, the dual one new bounds.
  enum class Simplex { primal, dual };

  /// `stopped` may be empty; it is polled between pivots.
  LinearProgram(std::size_t rows, std::function<bool()> stopped);
  ~LinearProgram();

  void add(std::span<const Variable> variables);
  /// Later variables move down to close the gaps.
  void remove(std::span<const int> variables);
  void set_row(RowIndex row, Bounds bounds);
  void set_bounds(int variable, Bounds bounds);
  void set_cost(int variable, double cost);

  /// Minimizes, and says whether it reached the optimum.
  bool solve(Simplex simplex);

  [[nodiscard]] std::span<const double> values() const;
  [[nodiscard]] std::span<const double> reduced_costs() const;
  [[nodiscard]] double dual(RowIndex row) const;
  [[nodiscard]] double activity(RowIndex row) const;
  [[nodiscard]] bool basic(int variable) const;

 private:
  std::unique_ptr<ClpSimplex> clp_;
};

}  // namespace runcut
