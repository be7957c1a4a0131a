#include "prepare/places/misspellings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "notes/notes.hpp"
#include "text/names.hpp"
#include "text/spelling.hpp"
#include "text/words.hpp"

namespace runcut::prepare {
namespace {

struct KnownName {
  Mention mention;
  text::Spelling spelling;
  bool has_deadheads = false;
  bool listed = false;  ///< In the rules.
  std::size_t calls = 0;

  /// A tie goes to the name that is written first.
  [[nodiscard]] bool outranks(const KnownName& other) const {
    return std::tie(has_deadheads, listed, calls, other.mention.line) >
           std::tie(other.has_deadheads, other.listed, other.calls, mention.line);
  }
};

/// The names in the table, then the listed places at which no trip calls.
std::vector<KnownName> known_names(const Rules& rules, const Timetable& timetable,
                                   const PlaceMap& map, const Problem& problem) {
  const std::vector<bool> has_deadheads = places_with_deadheads(problem);
  std::vector<KnownName> names;
  std::vector<bool> named(problem.places.size());
  const auto add = [&](const Mention& mention) {
    names.push_back({mention, text::Spelling(mention.name), has_deadheads[mention.place],
                     rules.listed(problem.places[mention.place]) != nullptr});
    named[mention.place] = true;
  };
  for (StopIndex index = 0; index < timetable.stops.all.size(); ++index) {
    const timetable::Stop& stop = timetable.stops.all[index];
    add({stop.id, *map.of_stop[index], timetable.stops.at(stop).file, stop.line});
  }
  for (const timetable::Pattern& calls : timetable.patterns) {
    for (const timetable::Call& call : calls) {
      ++names[call.stop].calls;
    }
  }
  for (PlaceIndex index = 0; index < problem.places.size(); ++index) {
    const Place& place = problem.places[index];
    if (const Stated<Place>* const stated = rules.listed(place);
        stated != nullptr && !named[index] && place.kind == PlaceKind::stop) {
      add({place.name, index, stated->section.file, stated->section.line_of("name")});
    }
  }
  return names;
}

/// Newton and Newtown are two places if the user has described each.
bool may_be_one(const KnownName& a, const KnownName& b) {
  if (a.mention.place == b.mention.place || !a.spelling.nearly(b.spelling)) {
    return false;
  }
  if (a.listed && b.listed) {
    return text::appearance(a.mention.name) == text::appearance(b.mention.name);
  }
  const auto in_use = [](const KnownName& name) {
    return name.has_deadheads || (name.listed && name.calls > 0);
  };
  return a.spelling.same_letters(b.spelling) || !in_use(a) || !in_use(b);
}

}  // namespace

std::string Mention::cited() const {
  return fmt::format("{} on line {} of {}", text::quote(name), line, file.filename().string());
}

std::vector<bool> places_with_deadheads(const Problem& problem) {
  std::vector<bool> has_row(problem.places.size());
  for (const auto& [pair, rows] : problem.deadheads) {
    has_row[pair.first] = has_row[pair.second] = true;
  }
  return has_row;
}

std::vector<Misspelling> misspellings(const Rules& rules, const Timetable& timetable,
                                      const PlaceMap& map, const Problem& problem) {
  std::vector<Misspelling> found;
  if (!timetable.is_table()) {
    return found;
  }
  const std::vector<KnownName> names = known_names(rules, timetable, map, problem);
  for (const KnownName& typed : names) {
    const KnownName* best = &typed;
    for (const KnownName& other : names) {
      const bool tied_and_first = best == &typed && &other < &typed && !typed.outranks(other);
      if ((other.outranks(*best) || tied_and_first) && may_be_one(typed, other)) {
        best = &other;
      }
    }
    if (best != &typed) {
      found.push_back({typed.mention, best->mention});
    }
  }
  return found;
}

void warn_of_misspellings(const std::vector<Misspelling>& found, Source& source) {
  constexpr std::size_t most_named = 10;
  for (const auto& [typed, meant] : std::span(found).first(std::min(found.size(), most_named))) {
    notes::warn(
        source, "similar-names", {typed.file, typed.line}, "{}",
        text::appearance(typed.name) == text::appearance(meant.name)
            ? fmt::format("{} and {} look the same, but the rules or the deadheads treat them as "
                          "two places. If they are one, paste one over the other everywhere, and "
                          "keep one [[place]].",
                          typed.cited(), meant.cited())
            : fmt::format("{} is a place of its own. Did you mean {}? If not, give each a "
                          "[[place]].",
                          typed.cited(), text::quote(meant.name)));
  }
  if (found.size() > most_named) {
    const Mention& next = found[most_named].typed;
    notes::warn(source, "similar-names", {next.file, next.line}, "The same goes for {}.",
                text::counted(found.size() - most_named, "other name"));
  }
}

std::string ask_about(PlaceIndex place, const std::vector<Misspelling>& found, const Rules& rules,
                      const Problem& problem) {
  for (const auto& [typed, meant] : found) {
    if (typed.place == place) {
      return fmt::format("Did you mean {}? ", text::quote(meant.name));
    }
  }
  for (const auto& [typed, meant] : found) {
    if (meant.place == place) {
      return fmt::format("Did you mean {} by {}? ", text::quote(meant.name), typed.cited());
    }
  }
  // A rougher likeness will do for a name that nothing vouches for, as the run stops anyway.
  const std::vector<bool> has_deadheads = places_with_deadheads(problem);
  const auto described = [&](PlaceIndex index) {
    return has_deadheads[index] || rules.listed(problem.places[index]) != nullptr;
  };
  if (!problem.source.feed.empty() || described(place)) {
    return {};
  }
  std::vector<std::string> others;
  for (PlaceIndex index = 0; index < problem.places.size(); ++index) {
    if (described(index) && problem.places[index].kind == PlaceKind::stop) {
      others.push_back(problem.places[index].name);
    }
  }
  const auto near = text::nearest_place(problem.places[place].name, others);
  return near ? fmt::format("Did you mean {}? ", text::quote(*near)) : "";
}

}  // namespace runcut::prepare
