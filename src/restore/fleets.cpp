#include "model/fleets.hpp"

#include "restore/steps.hpp"
#include "text/originals.hpp"

namespace runcut::restore {
namespace {

void restore_column(const std::vector<std::string>& names, std::string Activity::*column,
                    Field field, std::vector<SavedRow>& rows, Changes& changes) {
  const auto originals =
      text::originals(names, cells_of(rows, [&](auto& row) { return row.activity.*column; }));
  for (SavedRow& row : rows) {
    std::string& cell = row.activity.*column;
    const auto found = originals.find(cell);
    if (found == originals.end() || found->second.empty()) {
      continue;
    }
    if (found->second.size() > 1) {
      changes.doubt(field, row.line, cell);
    }
    changes.restore(field, row.line, cell, names[found->second.front()]);
  }
}

}  // namespace

void restore_fleets(const Problem& problem, std::vector<SavedRow>& rows, Changes& changes) {
  std::vector<std::string> garages;
  for (const PlaceIndex garage : garages_of(problem)) {
    garages.push_back(problem.places[garage].name);
  }
  restore_column(garages, &Activity::garage, Field::garage, rows, changes);
  restore_column(text::names_of(problem.vehicles, &VehicleType::name), &Activity::vehicle,
                 Field::vehicle, rows, changes);
}

}  // namespace runcut::restore
