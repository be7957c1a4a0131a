#include <fmt/core.h>

#include <algorithm>

#include "model/fleets.hpp"
#include "notes/notes.hpp"
#include "prepare/places/steps.hpp"
#include "text/cells.hpp"
#include "text/names.hpp"
#include "text/originals.hpp"
#include "text/sheet.hpp"
#include "text/spelling.hpp"
#include "text/words.hpp"

namespace runcut::prepare {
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

InputError unknown_place(const PairTable& table, std::size_t index,
                         const std::vector<std::string>& places, const Problem& problem) {
  const std::string& name = table.names[index];
  const auto row = std::ranges::find_if(
      table.rows, [&](const PairTable::Row& any) { return any.from == index || any.to == index; });
  const auto before_saving = std::ranges::find_if(
      places, [&](const std::string& place) { return text::may_be_saved_as(place, name); });
  const auto near = text::nearest_place(name, places);
  std::string remedy = fmt::format("Choose from {}.", text::list(places, 24));
  if (before_saving != places.end()) {
    remedy =
        fmt::format("Did you mean {}? A spreadsheet changes such a name unless its column is text.",
                    text::quote(*before_saving));
  } else if (near) {
    remedy = fmt::format("Did you mean {}?", text::quote(*near));
  }
  const std::vector<PlaceIndex> garages = garages_of(problem);
  const PlaceIndex garage = garages.front();
  const bool garage_named =
      garages.size() > 1 || std::ranges::any_of(table.names, [&](const std::string& other) {
        return text::appearance(other) == text::appearance(places[garage]);
      });
  const auto [line, column] = table.name_cells[index];
  return {
      table.file, line,
      fmt::format("unknown place {} {}", text::quote(name),
                  table.in_sheet       ? "in cell " + text::cell_name(line, column)
                  : row->from == index ? "under from"
                                       : "under to"),
      remedy + " A new place needs a [[place]] in the rules." +
          (garage_named
               ? ""
               : fmt::format(
                     R"( The garage is {}; to rename it, give the name to a [[place]] with kind = "garage".)",
                     text::quote(places[garage])))};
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
    notes::assume(problem.source, "The garage is {} of {}, at which no trip calls.",
                  text::quote(others.front()), deadheads.file.filename().string());
  }
}

PairTable without_other_places(PairTable table, const Problem& problem) {
  if (!table.is_square || (!names_a_garage(table, problem) && problem.deadheads.empty())) {
    return table;
  }
  PairTable kept{.file = table.file, .in_sheet = true, .is_square = true, .notes = table.notes};
  std::vector<bool> is_other(table.names.size());
  notes::Tally others;
  for (const std::string& name : other_names(table, problem)) {
    is_other[table.indices.at(name)] = true;
    others.add(name, {table.file, table.name_cells[table.indices.at(name)].first});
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
  others.warn(kept.notes, "unused-place", "Ignored", "place",
              fmt::format("of {} that neither the trips nor the rules have",
                          table.file.filename().string()));
  return kept;
}

std::vector<PlaceIndex> named_places(const PairTable& table, const Problem& problem) {
  const std::vector<std::string> names = text::names_of(problem.places, &Place::name);
  const text::NameFinder finder(names);
  std::vector<PlaceIndex> places;
  for (const std::string& name : table.names) {
    const auto place = finder.find(name);
    if (!place) {
      throw unknown_place(table, places.size(), names, problem);
    }
    places.push_back(*place);
  }
  return places;
}

}  // namespace runcut::prepare
