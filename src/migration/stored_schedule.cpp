#include "migration/stored_schedule.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "model/fleets.hpp"
#include "model/movement.hpp"
#include "notes/notes.hpp"
#include "prepare/drivers/steps.hpp"
#include "prepare/places/geography.hpp"
#include "runcut/load.hpp"
#include "text/input.hpp"
#include "text/table_file.hpp"
#include "text/words.hpp"

namespace runcut::migration {
namespace {

/// To the nearest ten minutes, from 10 to 30.
void state_walks_by_distance(PlaceIndex garage, Problem& problem) {
  constexpr Minutes cap = 30;
  const std::optional<Position> base = problem.places[garage].position;
  std::vector<std::string> farther;
  text::At at;
  for (PlaceIndex index = 0; index < problem.places.size(); ++index) {
    Place& place = problem.places[index];
    if (place.kind != PlaceKind::stop || place.walk || !base || !place.position) {
      continue;
    }
    place.walk =
        std::clamp((prepare::estimated_drive(*place.position, *base) + 5) / 10 * 10, 10, cap);
    if (place.walk == cap && std::max(deadhead_minutes(problem, garage, index, 0),
                                      deadhead_minutes(problem, index, garage, 0)) > cap) {
      at = farther.empty() ? problem.source.timetable->stops.at(place) : at;
      farther.push_back(text::quote(place.name));
    }
  }
  if (!farther.empty()) {
    notes::warn(problem.source, "capped-travel", at,
                "The schedule was made with {} min for a driver to or from {}, where an empty bus "
                "takes longer: {}. Solve again without it to give drivers that time.",
                cap, text::counted(farther.size(), "place"), text::list(farther));
  }
}

void state_walks_by_deadheads(PlaceIndex garage, Problem& problem) {
  std::vector<std::optional<Minutes>> slowest(problem.places.size());
  for (const auto& [pair, rows] : problem.deadheads) {
    if ((pair.first == garage) != (pair.second == garage)) {
      std::optional<Minutes>& walk = slowest[pair.first == garage ? pair.second : pair.first];
      walk = std::max(walk.value_or(0), std::ranges::max(rows, {}, &Deadhead::minutes).minutes);
    }
  }
  for (PlaceIndex place = 0; place < slowest.size(); ++place) {
    problem.places[place].walk =
        problem.places[place].walk ? problem.places[place].walk : slowest[place];
  }
}

/// Empty if there is none to be read.
nlohmann::json summary_beside(const std::filesystem::path& schedule) {
  const std::filesystem::path file =
      text::TableAddress(schedule).file.parent_path() / "summary.json";
  std::error_code missing;
  const auto summary =
      !schedule.empty() && is_regular_file(file, missing)
          ? nlohmann::json::parse(text::read_bytes(text::open_file(file)), nullptr, false)
          : nlohmann::json();
  return summary.is_object() ? summary : nlohmann::json::object();
}

std::string assumptions_beside(const std::filesystem::path& schedule) {
  nlohmann::json summary = summary_beside(schedule);
  if (const auto carried = summary["migrated_assumptions"];
      carried == Assume::basic || carried == Assume::practical) {
    return carried;
  }
  const auto says = [sentences = summary["assumptions"]](std::string_view opening) {
    return std::any_of(sentences.begin(), sentences.end(), [&](const nlohmann::json& sentence) {
      return sentence.is_string() && sentence.get<std::string>().starts_with(opening);
    });
  };
  if (summary["format"] != 1 || !says("A bus waits ")) {
    return {};
  }
  return says("Drivers are paid ") || says("After a trip a bus should ") ||
                 says("A bus keeps to its route ")
             ? Assume::practical
             : Assume::basic;
}

}  // namespace

void warn_of_unstated_format(const std::filesystem::path& schedule, rules::Rules& rules) {
  if (!rules.file.empty() && !rules.states_format && summary_beside(schedule)["format"] == 1) {
    notes::warn(rules.notes, "unstated-format", {rules.file},
                "The schedule was made under format 1, and {} states no format, so it has the "
                "newest. To read it as it was read then, write format = 1 at its top.",
                rules.file.filename().string());
  }
}

std::string stored_assumptions(const LoadOptions& options) {
  const std::string made_under = assumptions_beside(options.schedule);
  return options.assume.empty() || options.assume == made_under ? made_under : "";
}

std::string stored_rules(const std::string& assumptions) {
  return fmt::format("format = 1\nassume = \"{}\"\n", assumptions);
}

void state_stored_assumptions(const std::string& assumptions, Problem& problem) {
  Source& source = problem.source;
  source.migrated_assumptions = assumptions;
  source.assumptions.insert(
      source.assumptions.begin(),
      fmt::format("These are the {} assumptions of format 1, which the schedule was made under. "
                  "For today's, copy it out of its folder.",
                  assumptions));
  const std::vector<PlaceIndex> garages = garages_of(problem);
  const bool is_feed = !source.feed.empty();
  if (garages.size() > 1 || !problem.has_drivers() ||
      (!is_feed && (assumptions == Assume::basic || !problem.travel.empty()))) {
    return;
  }
  (is_feed ? state_walks_by_distance : state_walks_by_deadheads)(garages.front(), problem);
  std::ranges::replace(
      source.assumptions, std::string(prepare::travel_assumption),
      std::string(is_feed ? "A driver takes 10, 20 or 30 min to or from the garage by distance."
                          : "Between the garage and a terminal a driver takes as "
                            "long as the slowest empty bus."));
}

}  // namespace runcut::migration
