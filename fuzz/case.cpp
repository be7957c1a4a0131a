// Any bytes as the files of a case, each after a line `==name`. What loads from a feed must load
// the same from the files that init would write for it.
#include <tuple>

#include "fuzzer.hpp"
#include "gtfs/reader.hpp"
#include "loader/init/rules_text.hpp"
#include "loader/load.hpp"
#include "prepare/assemble.hpp"
#include "prepare/drivers/steps.hpp"
#include "prepare/drives/steps.hpp"
#include "tables/headway_table.hpp"
#include "tables/trip_table.hpp"

namespace runcut::fuzz {
namespace {

prepare::Loaded load_case(Files files) {
  const auto open = [&](const std::string& name) { return text::open_memory(name, files[name]); };
  const rules::Rules rules = loader::read_rules(open("rules.toml"));
  const rules::TimetableRules& stated = rules.timetable.value;
  const timetable::Selection selection{stated.date};
  const std::string& deadheads = rules.fleet.value.deadheads;
  const std::string& travel = rules.drivers.value.travel;
  return prepare::assemble(
      rules,
      !stated.headways.empty() ? tables::read_headway_table(open(stated.headways), selection)
      : stated.trips.empty()   ? gtfs::read_timetable(*gtfs::memory_feed(files), selection)
                               : tables::read_trip_tables(stated.trips, {open(stated.trips)},
                                                          selection, loader::column_rules_of(rules)),
      deadheads.empty() ? tables::PairTable()
                        : read_pair_table(open(deadheads), tables::Periods::read),
      travel.empty() ? std::nullopt
                     : std::optional(read_pair_table(open(travel), tables::Periods::ignored)));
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
  files["rules.toml"] = loader::rules_text(problem, rules, "", "");
  files[loader::deadheads_file_name] = prepare::deadheads_text(problem);
  files[loader::travel_file_name] = prepare::travel_text(problem);
  try {
    require(solver_parts(load_case(files).problem) == solver_parts(problem));
  } catch (const InputError& refusal) {
    throw std::logic_error(refusal.what());
  }
}

}  // namespace runcut::fuzz
