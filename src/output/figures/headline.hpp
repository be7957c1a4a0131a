#pragma once

#include <optional>
#include <string>
#include <vector>

#include "output/figures/garages.hpp"
#include "output/plan/plan.hpp"

namespace runcut::output {

struct Figure {
  std::string label;
  std::optional<double> value;
  int decimals = 0;
  std::string note;
};

/// The figures that open the report and the workbook.
[[nodiscard]] std::vector<Figure> headline_figures(const Plan& plan);

/// As those, of one garage. The objective and its bound belong to the whole schedule.
[[nodiscard]] std::vector<Figure> garage_figures(const Plan& plan, PlaceIndex garage,
                                                 const GarageUse& use);

/// Those by garage, and then that of the shifts.
[[nodiscard]] std::vector<FigureTable> figure_tables(const Plan& plan);

struct Reading {
  std::optional<double> value;
  std::optional<double> share;
  bool at_least = false;

  /// "12 (3.5%)", or "-" for no value.
  [[nodiscard]] std::string text() const;
};

struct ComparedFigure {
  std::string label;
  Reading ours;
  Reading agency;
};

/// How the blocks run, beside the agency's if Plan::agency_blocking is set.
[[nodiscard]] std::vector<ComparedFigure> blocking_figures(const Plan& plan);

/// Those of them that are of waits and routes, for some blocks alone.
[[nodiscard]] std::vector<ComparedFigure> wait_figures(const Blocking& blocking);

}  // namespace runcut::output
