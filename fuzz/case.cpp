// Any bytes as the files of a case, each after a line `==name`. What loads from a feed must load
// the same from the files that init would write for it.
#include <tuple>

#include "config/assemble.hpp"
#include "config/deadheads/deadheads.hpp"
#include "config/places/travel_table.hpp"
#include "config/rules/rules_text.hpp"
#include "config/trips/headway_table.hpp"
#include "config/trips/trip_table.hpp"
#include "fuzzer.hpp"

namespace runcut::fuzz {
namespace {

config::Loaded load_case(Files files) {
  const auto open = [&](const std::string& name) { return text::open_memory(name, files[name]); };
  const config::Rules rules = config::read_rules(open("rules.toml"));
  const config::TimetableRules& stated = rules.timetable.value;
  const gtfs::Selection selection{stated.date};
  const std::string& deadheads = rules.fleet.value.deadheads;
  const std::string& travel = rules.drivers.value.travel;
  return config::assemble(
      rules,
      !stated.headways.empty() ? config::read_headway_table(open(stated.headways), selection)
      : stated.trips.empty()   ? gtfs::read_timetable(*gtfs::memory_feed(files), selection)
                               : config::read_trip_tables(stated.trips, {open(stated.trips)},
                                                          selection, config::column_rules_of(rules)),
      deadheads.empty() ? std::nullopt : std::optional(open(deadheads)),
      travel.empty() ? std::nullopt : std::optional(open(travel)));
}

auto solver_parts(const Problem& p) {
  return std::tie(p.places, p.trips, p.deadheads, p.buses, p.costs, p.duty_types, p.tolerance,
                  p.average_work, p.pay, p.travel, p.vehicles, p.quotas, p.law, p.shift);
}

}  // namespace

void exercise(const std::string& bytes) {
  Files files = split_files(bytes);
  const auto [problem, rules] = load_case(files);
  if (problem.source.feed.empty()) {
    return;
  }
  files["rules.toml"] = config::rules_text(problem, rules, "", "");
  files[config::deadheads_file_name] = config::deadheads_text(problem);
  files[config::travel_file_name] = config::travel_text(problem);
  try {
    require(solver_parts(load_case(files).problem) == solver_parts(problem));
  } catch (const InputError& refusal) {
    throw std::logic_error(refusal.what());
  }
}

}  // namespace runcut::fuzz
