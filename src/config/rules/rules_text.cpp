#include "config/rules/rules_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <initializer_list>

#include "config/rules/values.hpp"

namespace runcut::config {
namespace {

/// Wrapped at spaces. No name in it can end the comment.
std::string comment(std::string sentence, std::string_view first = "# ") {
  constexpr std::size_t width = 94;
  std::replace_if(
      sentence.begin(), sentence.end(),
      [](char c) { return static_cast<unsigned char>(c) < 0x20 || c == '\x7F'; }, ' ');
  std::string lines;
  for (std::string_view rest = sentence; !rest.empty();) {
    const std::size_t cut = rest.size() > width ? rest.rfind(' ', width) : std::string_view::npos;
    lines += lines.empty() ? std::string(first) : fmt::format("{:<{}}", "#", first.size());
    lines.append(rest.substr(0, cut)) += '\n';
    rest = cut == std::string_view::npos ? std::string_view() : rest.substr(cut + 1);
  }
  return lines;
}

std::string key_line(const Key& key) {
  const std::string line = fmt::format("{} = {}", key.name, written_value(key));
  return key.help.empty() ? line + '\n' : fmt::format("{:<28} # {}\n", line, key.help);
}

/// The keys that differ from their defaults, and those of `always`. Empty if there are none.
template <class Value>
std::string table_text(std::string_view heading, Value value,
                       std::initializer_list<std::string_view> always = {}) {
  Value defaults;
  const Keys keys = keys_of(value);
  const Keys default_keys = keys_of(defaults);
  std::string lines;
  for (std::size_t index = 0; index < keys.size(); ++index) {
    const Key& key = keys[index];
    if (written_value(key) != written_value(default_keys[index]) ||
        std::find(always.begin(), always.end(), key.name) != always.end()) {
      lines += key_line(key);
    }
  }
  return lines.empty() ? lines : fmt::format("\n{}\n{}", heading, lines);
}

std::string preface(const Source& source, Assume assume) {
  std::string lines = comment(fmt::format(
      "Rules for {}. Edit them to match your operation, then give this file to `runcut solve`. "
      "Durations are minutes, clock times may pass 24:00, and an absent limit is no limit.",
      source.title));
  if (!source.assumptions.empty()) {
    lines += "#\n# What was assumed:\n";
  }
  for (const std::string& assumption : source.assumptions) {
    lines += comment(assumption, "# - ");
  }
  lines += fmt::format("\nformat = {}\n", rules_format);
  if (assume != Assume::basic) {
    lines +=
        key_line({"assume", &assume, Unit::none, "for terminals and drives that are not listed"});
  }
  return lines;
}

std::string buses_text(const Problem& problem, const Rules& stated) {
  FleetRules fleet{.buses = problem.buses,
                   .deadheads = deadheads_file_name,
                   .max_deadhead = stated.fleet.value.max_deadhead};
  if (stated.practical() || stated.fleet.value.estimate || fleet.max_deadhead) {
    fleet.estimate = stated.estimate();
  }
  std::string lines = table_text("[buses]", fleet, {"min_layover", "max_layover", "interline"});
  for (const LayoverRule& rule : problem.buses.layovers) {
    const std::string table = table_text(
        "[[layover]]", LayoverRules{rule, rule.place ? problem.places[*rule.place].name : ""});
    lines += table.empty() ? "\n[[layover]]\n" : table;
  }
  return lines +
         table_text("[drivers]", DriverRules{problem.travel.empty() ? "" : travel_file_name});
}

std::string places_text(const std::vector<Place>& places) {
  std::string lines =
      "\n" +
      comment(
          "Places. `walk` is the time to the garage, where drivers sign on. They take their breaks "
          "there, "
          "or at a place with rest = true. Drivers change at the ends "
          R"(of trips; relief = "any" allows it mid-trip too, and "none" forbids it. A lot where )"
          R"(buses may stand by day has kind = "parking". A moved or renamed place needs its rows )"
          "in the table of deadheads changed too; without the key `deadheads` they are all "
          "estimated again.");
  for (const Place& place : places) {
    PlaceRules stated{place};
    if (place.position) {
      stated.lat = place.position->lat;
      stated.lon = place.position->lon;
    }
    lines += table_text("[[place]]", stated);
  }
  return lines;
}

}  // namespace

std::string rules_text(const Problem& problem, const Rules& stated, const std::string& agreement) {
  std::string lines = preface(problem.source, stated.assume);
  TimetableRules timetable = stated.timetable.value;
  timetable.date = problem.source.date;
  lines += table_text("[timetable]", timetable);
  lines += buses_text(problem, stated);
  lines += agreement.empty() ? "" : "\n" + agreement;
  lines += table_text("[cost]", problem.costs);
  lines += table_text("[pay]", problem.pay);
  for (const DutyType& type : problem.duty_types) {
    lines += table_text("[[duty]]", type, {"pieces"});
  }
  lines += table_text("[tolerance]", problem.tolerance);
  lines += table_text("[average]", problem.average_work);
  return lines + places_text(problem.places);
}

}  // namespace runcut::config
