#include "config/places/table_places.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gtfs/notes.hpp"
#include "model/fleets.hpp"
#include "text/cells.hpp"
#include "text/names.hpp"
#include "text/spelling.hpp"
#include "text/words.hpp"

namespace runcut::config {
namespace {

/// The table's names that are no place's, and are not nearly one's.
std::vector<std::string> other_names(const PairTable& table, const Problem& problem) {
  const std::vector<std::string> places = text::names_of(problem.places, &Place::name);
  const text::NameFinder finder(places);
  std::vector<std::string> others = table.names;
  std::erase_if(others, [&](const std::string& name) {
    return finder.find(name) || text::nearest_place(name, places);
  });
  return others;
}

bool names_a_garage(const PairTable& table, const Problem& problem) {
  const text::NameFinder finder(table.names);
  return std::ranges::any_of(garages_of(problem), [&](PlaceIndex garage) {
    return finder.find(problem.places[garage].name).has_value();
  });
}

}  // namespace

void name_garage_as_table(const Rules& rules, const PairTable& deadheads, Problem& problem) {
  if (rules.garages() > 0 || !deadheads.in_sheet || names_a_garage(deadheads, problem)) {
    return;
  }
  std::vector<std::string> others = other_names(deadheads, problem);
  if (others.size() > 1) {
    std::erase_if(others, [](const std::string& name) {
      return !text::has_word(name, {"garage", "depot", "dépôt", "yard", "betriebshof", "cochera"});
    });
  }
  if (others.size() == 1) {
    problem.places[garages_of(problem).front()].name = others.front();
    problem.source.assumptions.push_back(
        fmt::format("The garage is {} of {}, at which no trip calls.", text::quote(others.front()),
                    deadheads.file.filename().string()));
  }
}

PairTable without_other_places(PairTable table, const Problem& problem) {
  if (!table.is_square || (!names_a_garage(table, problem) && problem.deadheads.empty())) {
    return table;
  }
  PairTable kept{.file = table.file, .in_sheet = true, .is_square = true, .notes = table.notes};
  std::vector<bool> is_other(table.names.size());
  gtfs::Tally others;
  for (const std::string& name : other_names(table, problem)) {
    is_other[table.indices.at(name)] = true;
    others.add(name);
  }
  const auto index_of = [&](std::size_t name) {
    const auto [line, column] = table.name_cells[name];
    return kept.add_name(text::guard_formula(table.names[name]), line, column);
  };
  for (const PairTable::Row& row : table.rows) {
    if (!is_other[row.from] && !is_other[row.to]) {
      kept.rows.push_back({index_of(row.from), index_of(row.to), row.drive, row.line});
    }
  }
  others.warn(kept.notes, "Ignored", "place",
              fmt::format("of {} that neither the trips nor the rules have",
                          table.file.filename().string()));
  return kept;
}

}  // namespace runcut::config
