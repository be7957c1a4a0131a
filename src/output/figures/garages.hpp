// The figures by garage and vehicle type, each beside its limit.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "output/plan/plan.hpp"

namespace runcut::output {

struct FleetUse {
  FleetFigures figures;
  std::optional<int> most;  ///< Buses.
};

struct GarageUse {
  const GarageFigures* figures = nullptr;
  std::size_t duties = 0;
  FleetUse all;
  std::vector<FleetUse> by_vehicle;  ///< As Problem::vehicles; the limit is the garage's own.
};

struct QuotaUse {
  const Quota* quota = nullptr;
  std::string garage;  ///< Empty for all.
  std::size_t duties = 0;
  std::optional<double> share;
};

/// Points into the problem and the assessment, which must outlive it.
struct Usage {
  std::vector<GarageUse> garages;
  std::vector<FleetUse> vehicles;  ///< At all garages together.
  std::vector<QuotaUse> quotas;
};

[[nodiscard]] Usage usage_of(const Problem& problem, const Assessment& assessment);

struct Amount {
  std::optional<double> value;
  int decimals = 0;
};

struct FigureRow {
  std::string garage;  ///< Empty if the row is of all garages.
  std::vector<std::string> labels;
  std::vector<Amount> values;
  bool over_limit = false;
  bool is_total = false;

  /// The labels and then the values, with "-" for none.
  [[nodiscard]] std::vector<std::string> texts() const;
};

struct FigureTable {
  std::string title;
  std::vector<std::string> columns;
  std::vector<FigureRow> rows;  ///< Never empty.
};

/// The fleets, the duties by garage and the quotas: those that say more than the totals do.
[[nodiscard]] std::vector<FigureTable> garage_tables(const Plan& plan);

}  // namespace runcut::output
