#include "output/compare/columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "output/summary/read_summary.hpp"
#include "output/wording.hpp"

namespace runcut::output::scenarios {
namespace {

using Line = std::vector<std::string>;

/// The entry of that name in one of an object's lists, or null.
Json entry(const Json& object, const char* list, const std::string& name) {
  for (const Json& each : member(object, list)) {
    if (member(each, "name") == name) {
      return each;
    }
  }
  return {};
}

/// The names in that list of any of the objects, each once.
std::vector<std::string> names_in(const std::vector<Json>& objects, const char* list) {
  std::vector<std::string> names;
  for (const Json& object : objects) {
    for (const Json& each : member(object, list)) {
      const Json name = member(each, "name");
      if (name.is_string() && std::ranges::count(names, name.get<std::string>()) == 0) {
        names.push_back(name.get<std::string>());
      }
    }
  }
  return names;
}

std::vector<Json> entries(const std::vector<Json>& objects, const char* list,
                          const std::string& name) {
  std::vector<Json> found(objects.size());
  std::ranges::transform(objects, found.begin(),
                         [&](const Json& object) { return entry(object, list, name); });
  return found;
}

bool is_buses_only(const Json& run) { return member(run, "buses_only") == true; }

/// A figure of each run, with its difference from the base's, which comes first.
Line line_of(const std::string& label, const std::vector<Json>& runs,
             const std::function<Json(const Json&)>& pick, double scale = 1,
             std::string (*format)(double) = format_number) {
  Line line{label};
  const Json first = pick(runs.front());
  for (const Json& run : runs) {
    const Json value = pick(run);
    if (!value.is_number()) {
      line.push_back(value.is_string() ? value.get<std::string>() : "-");
      continue;
    }
    line.push_back(format(scale * value.get<double>()));
    const double change = first.is_number() ? value.get<double>() - first.get<double>() : 0;
    if (const std::string text = format(scale * change); text != "0") {
      line.back() += fmt::format(" ({}{})", change > 0 ? "+" : "", text);
    }
  }
  return line;
}

Json objective_of(const Json& run) { return member(run, "objective"); }

Json bound_of(const Json& run) {
  const Json bound = member(run, "lower_bound");
  return bound.is_number() && telling_bound(bound.get<double>()) ? bound : Json();
}

Line key_line(const std::string& label, const std::vector<Json>& objects, const char* key,
              double scale = 1) {
  return line_of(
      label, objects, [&](const Json& object) { return member(object, key); }, scale);
}

/// An objective with drivers and one without get lines of their own, so that no difference is
/// taken.
void add_objectives(const std::vector<Json>& runs, std::vector<Line>& lines) {
  for (const bool buses_only : {false, true}) {
    const auto is_of_kind = [&](const Json& run) {
      return !run.is_null() && is_buses_only(run) == buses_only;
    };
    if (std::ranges::none_of(runs, is_of_kind)) {
      continue;
    }
    const auto add = [&](const std::string& label, Json (*pick)(const Json&)) {
      lines.push_back(line_of(
          label + (buses_only ? ", buses only" : ""), runs,
          [&](const Json& run) { return is_of_kind(run) ? pick(run) : Json(); }, 1, format_cost));
    };
    add("Objective", objective_of);
    add("Lower bound", bound_of);
  }
}

void add_fleet_lines(const std::string& label, const std::vector<Json>& fleets,
                     const std::string& indent, std::vector<Line>& lines) {
  lines.push_back(key_line(indent + label + " buses", fleets, "buses"));
  if (std::ranges::any_of(
          fleets, [](const Json& fleet) { return member(fleet, "max_buses").is_number(); })) {
    lines.push_back(key_line(indent + "  at most", fleets, "max_buses"));
  }
}

void add_garages(const std::vector<Json>& runs, bool with_duties, std::vector<Line>& lines) {
  for (const std::string& name : names_in(runs, "vehicles")) {
    add_fleet_lines(name, entries(runs, "vehicles", name), "", lines);
  }
  if (std::ranges::none_of(runs,
                           [](const Json& run) { return member(run, "garages").size() > 1; })) {
    return;
  }
  for (const std::string& name : names_in(runs, "garages")) {
    const std::vector<Json> garages = entries(runs, "garages", name);
    add_fleet_lines(name, garages, "", lines);
    for (const std::string& vehicle : names_in(garages, "vehicles")) {
      const std::vector<Json> fleets = entries(garages, "vehicles", vehicle);
      if (std::ranges::any_of(fleets,
                              [](const Json& fleet) { return member(fleet, "buses") > 0; })) {
        add_fleet_lines(vehicle, fleets, "  ", lines);
      }
    }
    lines.push_back(key_line("  trips", garages, "trips"));
    lines.push_back(key_line("  empty hours", garages, "deadhead_minutes", 1.0 / 60));
    if (with_duties) {
      lines.push_back(key_line("  duties", garages, "duties"));
      lines.push_back(key_line("  paid hours", garages, "paid_minutes", 1.0 / 60));
    }
  }
}

/// A run that planned no duties has not saved any.
Json without_duties(Json run) {
  if (is_buses_only(run)) {
    run.erase("duties");
    for (Json& garage : run["garages"]) {
      if (garage.is_object()) {
        garage.erase("duties");
      }
    }
  }
  return run;
}

/// What each run changed, and whether its difference from the base is proven.
void add_verdicts(const Study& study, std::vector<Line>& lines) {
  for (const std::string& key : study.keys) {
    Line& line = lines.emplace_back(Line{key});
    for (const Row& row : study.rows) {
      line.push_back(row.run.settings.contains(key) ? row.run.settings.at(key).text : "-");
    }
  }
  Line& line = lines.emplace_back(Line{"Against the base"});
  for (const Row& row : study.rows) {
    line.push_back(row.difference.in_words());
  }
}

std::vector<Line> lines_of(const Study& study, const std::vector<Json>& runs) {
  std::vector<Line> lines;
  const bool with_duties = !std::ranges::all_of(runs, is_buses_only);
  const auto add = [&](const std::string& label, const char* key, double scale = 1) {
    lines.push_back(key_line(label, runs, key, scale));
  };
  const auto add_of_duties = [&](const std::string& label, const char* key, double scale = 1) {
    if (with_duties) {
      add(label, key, scale);
    }
  };
  add("Status", "status");
  add("Date", "date");
  add("Trips", "trips");
  add_objectives(runs, lines);
  add("Gap, %", "gap", 100);
  add_verdicts(study, lines);
  add_of_duties("Duties", "duties");
  add("Buses", "buses");
  add("Blocks", "blocks");
  add_of_duties("Paid hours", "paid_minutes", 1.0 / 60);
  add_of_duties("Pay to platform", "pay_to_platform");
  add("Empty hours", "deadhead_minutes", 1.0 / 60);
  add("Route changes", "route_changes");
  add("Waits of a minute or less", "short_layovers");
  add("Recovery short, min", "short_layover_minutes");
  lines.push_back(line_of("Median recovery, min", runs, [](const Json& run) {
    return member(member(run, "blocking"), "median_recovery");
  }));
  add_of_duties("Street reliefs", "street_reliefs");
  if (std::ranges::any_of(runs, [](const Json& run) { return member(run, "shifted_trips") > 0; })) {
    add("Moved trips", "shifted_trips");
    add("Moved, min", "shifted_minutes");
  }
  add_of_duties("Tolerance, min", "tolerance_minutes");
  add("Violations", "violations");
  add("Seconds", "seconds");

  for (const std::string& name : names_in(runs, "types")) {
    const std::vector<Json> types = entries(runs, "types", name);
    lines.push_back(key_line(name + " duties", types, "duties"));
    lines.push_back(key_line("  mean work, min", types, "mean_work"));
    lines.push_back(key_line("  deviation, min", types, "work_deviation"));
  }
  add_garages(runs, with_duties, lines);
  return lines;
}

}  // namespace

std::string columns_text(const Study& study) {
  std::vector<Json> runs;
  Line heading{""};
  for (const Row& row : study.rows) {
    runs.push_back(without_duties(row.run.summary));
    heading.push_back(row.run.folder.string());
  }
  std::vector<Line> lines = lines_of(study, runs);
  lines.insert(lines.begin(), heading);
  return aligned(std::move(lines));
}

}  // namespace runcut::output::scenarios
