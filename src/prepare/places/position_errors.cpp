#include <fmt/core.h>

#include "model/fleets.hpp"
#include "prepare/places/steps.hpp"
#include "rules/values.hpp"
#include "text/words.hpp"

namespace runcut::prepare {
namespace {

/// At the line that defines the place, in the rules or the timetable.
InputError place_error(const Rules& rules, const Stops& stops, const Problem& problem,
                       PlaceIndex index, const std::string& fault, const std::string& remedy) {
  const Place& place = problem.places[index];
  const std::string sentence = fmt::format("{} {}", text::quote(place.name), fault);
  if (const Stated<Place>* const stated = rules.listed(place)) {
    return key_error(stated->section, "lat", sentence, remedy);
  }
  const auto [file, line] = stops.at(place);
  return {file, line, sentence, remedy};
}

/// How to state a place that the rules do not list, as lines to copy. It ends the remedy.
std::string place_to_add(const Rules& rules, Place place) {
  std::string lines =
      fmt::format("add this to {}, with its lat and lon in degrees:\n    [[place]]\n    name = {}",
                  rules.file.empty() ? "a rules file and give that with --rules"
                                     : rules.file.filename().string(),
                  rules::written_value({"name", &place.name}));
  if (place.kind != PlaceKind::stop) {
    lines += "\n    kind = " + rules::written_value({"kind", &place.kind});
  }
  if (!place.stops.empty()) {
    lines += "\n    stops = " + rules::written_value({"stops", &place.stops});
  }
  return lines + "\n    lat = ...\n    lon = ...";
}

}  // namespace

InputError no_position(const Rules& rules, const Stops& stops, const Problem& problem,
                       PlaceIndex index) {
  const Place& place = problem.places[index];
  const std::string& table = rules.fleet.value.deadheads;
  const std::vector<PlaceIndex> garages = garages_of(problem);
  const std::string garage =
      garages.size() > 1 ? "the garages" : text::quote(problem.places[garages.front()].name);
  // A table alone would switch off the estimates for every other place.
  const std::string drives = fmt::format(
      "its drives to and from {} in {}", place.kind == PlaceKind::stop ? garage : "the terminals",
      table.empty() ? R"(a table of from,to,minutes, with deadheads = "deadheads.csv" and )"
                      "estimate_deadheads = true under [buses]"
                    : table);
  return place_error(rules, stops, problem, index,
                     "has no position, so its deadheads cannot be estimated",
                     rules.listed(place) != nullptr
                         ? fmt::format("Add lat and lon to this [[place]], or list {}.", drives)
                         : fmt::format("List {}. Or {}", drives, place_to_add(rules, place)));
}

InputError wrong_position(const Rules& rules, const Stops& stops, const Problem& problem,
                          PlaceIndex index, const std::string& fault) {
  std::string remedy =
      "Check the signs and the order of its latitude and longitude, or plan distant routes apart "
      "with --routes.";
  if (const Stated<Place>* const stated = rules.listed(problem.places[index]); stated == nullptr) {
    remedy += " To overrule the feed, " + place_to_add(rules, problem.places[index]);
  } else if (!stated->value.position) {
    remedy += " They are those of its first stop; lat and lon in this [[place]] overrule them.";
  }
  return place_error(rules, stops, problem, index, fault, remedy);
}

}  // namespace runcut::prepare
