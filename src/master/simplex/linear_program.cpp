#include "master/simplex/linear_program.hpp"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <utility>

namespace runcut {
namespace {

class StopWatcher final : public ClpEventHandler {
 public:
  explicit StopWatcher(std::function<bool()> stopped) : stopped_(std::move(stopped)) {}

  int event(Event event) override {
    constexpr int carry_on = -1;
    return event == endOfIteration && ++pivots_ % 16 == 0 && stopped_() ? 0 : carry_on;
  }
  [[nodiscard]] ClpEventHandler* clone() const override { return new StopWatcher(*this); }

 private:
  std::function<bool()> stopped_;
  unsigned pivots_ = 0;
};

}  // namespace

LinearProgram::LinearProgram(std::size_t rows, std::function<bool()> stopped)
    : clp_(std::make_unique<ClpSimplex>()) {
  clp_->setLogLevel(0);
  clp_->resize(static_cast<int>(rows), 0);
  clp_->scaling(0);  // Entries and costs are near one as they are.
  clp_->setDualTolerance(precision);
  clp_->setPrimalTolerance(10 * precision);
  clp_->setPerturbation(50);  // Always: set partitioning is degenerate.
  if (stopped) {
    const StopWatcher watcher(std::move(stopped));
    clp_->passInEventHandler(&watcher);
  }
}

LinearProgram::~LinearProgram() = default;

void LinearProgram::add(std::span<const Variable> variables) {
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<double> costs;
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> rows;
  std::vector<double> values;
  for (const Variable& variable : variables) {
    lower.push_back(variable.bounds.lower);
    upper.push_back(variable.bounds.upper);
    costs.push_back(variable.cost);
    for (const Entry& entry : variable.entries) {
      rows.push_back(entry.row.value());
      values.push_back(entry.value);
    }
    starts.push_back(static_cast<CoinBigIndex>(rows.size()));
  }
  if (!variables.empty()) {
    clp_->addColumns(static_cast<int>(costs.size()), lower.data(), upper.data(), costs.data(),
                     starts.data(), rows.data(), values.data());
  }
}

void LinearProgram::remove(std::span<const int> variables) {
  clp_->deleteColumns(static_cast<int>(variables.size()), variables.data());
}

void LinearProgram::set_row(RowIndex row, Bounds bounds) {
  clp_->setRowBounds(row.value(), bounds.lower, bounds.upper);
}

void LinearProgram::set_bounds(int variable, Bounds bounds) {
  clp_->setColumnBounds(variable, bounds.lower, bounds.upper);
}

void LinearProgram::set_cost(int variable, double cost) {
  clp_->setObjectiveCoefficient(variable, cost);
}

bool LinearProgram::solve(Simplex simplex) {
  constexpr int stopped_by_event = 5;
  if (simplex == Simplex::dual) {
    clp_->dual();
  } else {
    clp_->primal();
  }
  if (!clp_->isProvenOptimal() && clp_->status() != stopped_by_event) {
    clp_->allSlackBasis(true);  // Numerical trouble comes from the basis.
    clp_->primal();
  }
  return clp_->isProvenOptimal();
}

std::span<const double> LinearProgram::values() const {
  return {clp_->getColSolution(), static_cast<std::size_t>(clp_->numberColumns())};
}

std::span<const double> LinearProgram::reduced_costs() const {
  return {clp_->getReducedCost(), static_cast<std::size_t>(clp_->numberColumns())};
}

double LinearProgram::dual(RowIndex row) const { return clp_->getRowPrice()[row.value()]; }

double LinearProgram::activity(RowIndex row) const { return clp_->getRowActivity()[row.value()]; }

bool LinearProgram::basic(int variable) const {
  return clp_->getColumnStatus(variable) == ClpSimplex::basic;
}

}  // namespace runcut
