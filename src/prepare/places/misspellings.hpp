// In a plain table of trips every name is a place, so a slip of the hand makes a new one.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "prepare/places/steps.hpp"
#include "runcut/problem.hpp"

namespace runcut::prepare {

/// A name of a place, and where it is first written.
struct Mention {
  std::string name;
  PlaceIndex place = 0;
  std::filesystem::path file;
  std::size_t line = 0;

  /// `"Harbor" on line 3 of trips.csv`.
  [[nodiscard]] std::string cited() const;
};

/// Of two names that are nearly the same, `typed` has less to vouch for it.
struct Misspelling {
  Mention typed;
  Mention meant;
};

/// The problem has its stated deadheads, and no estimates yet. Finds none in a feed, whose stops
/// have ids.
[[nodiscard]] std::vector<Misspelling> misspellings(const Rules& rules, const Timetable& timetable,
                                                    const PlaceMap& map, const Problem& problem);

void warn_of_misspellings(const std::vector<Misspelling>& found, Source& source);

/// To lead the remedy of an error about this place: a question and a space, or nothing.
[[nodiscard]] std::string ask_about(PlaceIndex place, const std::vector<Misspelling>& found,
                                    const Rules& rules, const Problem& problem);

/// Whether the problem has a deadhead to or from each place.
[[nodiscard]] std::vector<bool> places_with_deadheads(const Problem& problem);

}  // namespace runcut::prepare
