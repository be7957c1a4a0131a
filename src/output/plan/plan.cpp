#include "output/plan/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "check/as_run.hpp"
#include "model/agency_blocks.hpp"
#include "model/fleets.hpp"
#include "output/plan/timed_transfers.hpp"

namespace runcut::output {
namespace {

template <typename NameOf>
std::string each_once(std::span<const Row> rows, NameOf name_of) {
  std::vector<std::string> names;
  for (const Row& row : rows) {
    std::string name = name_of(row);
    if (!name.empty() && std::ranges::find(names, name) == names.end()) {
      names.push_back(std::move(name));
    }
  }
  return fmt::to_string(fmt::join(names, ", "));
}

class KeptIds {
 public:
  KeptIds(const Problem& problem, const checker::Layout& layout) : by_trip_(problem.trips.size()) {
    for (const AgencyBlock& block : kept_blocks(problem)) {
      all_.insert(block.id);
      for (const TripIndex trip : block.trips) {
        by_trip_[trip] = block.id;
      }
    }
    std::map<std::string_view, std::string_view> bus_of;
    for (const checker::Bus& bus : layout.buses) {
      for (const checker::Block& block : bus.blocks) {
        const std::set<std::string_view> ids = ids_in(block);
        for (const std::string_view id : ids) {
          if (ids.size() > 1 || bus_of.emplace(id, bus.name).first->second != bus.name) {
            broken_.insert(id);
          }
        }
      }
    }
  }

  /// Empty for a free block, and for one that an edit has spread over buses or given other trips.
  [[nodiscard]] std::string_view of(const checker::Block& block) const {
    const std::set<std::string_view> ids = ids_in(block);
    return ids.empty() || broken_.contains(*ids.begin()) ? std::string_view() : *ids.begin();
  }

  [[nodiscard]] std::string free_name(std::string_view bus, std::size_t number) const {
    std::string name = fmt::format("B{}-{}", bus, number);
    for (int version = 2; all_.contains(name); ++version) {
      name = fmt::format("B{}-{}v{}", bus, number, version);
    }
    return name;
  }

 private:
  [[nodiscard]] std::set<std::string_view> ids_in(const checker::Block& block) const {
    std::set<std::string_view> ids;
    for (const Row& row : block.rows) {
      if (row.trip) {
        ids.insert(by_trip_[*row.trip]);
      }
    }
    return ids;
  }

  std::vector<std::string_view> by_trip_;  ///< Empty for a free trip.
  std::set<std::string_view> broken_;
  std::set<std::string_view> all_;
};

/// A kept block is one, as it is in the timetable, however often it pulls in.
std::vector<std::vector<TripIndex>> trips_by_block(const std::vector<PlannedBlock>& blocks) {
  std::vector<std::vector<TripIndex>> trips;
  const PlannedBlock* before = nullptr;
  for (const PlannedBlock& block : blocks) {
    if (before == nullptr || !block.resumes(*before)) {
      trips.emplace_back();
    }
    for (const Row& row : block.rows) {
      if (row.trip && (trips.back().empty() || trips.back().back() != *row.trip)) {
        trips.back().push_back(*row.trip);
      }
    }
    before = &block;
  }
  return trips;
}

}  // namespace

Plan::Plan(const Problem& scheduled, const Result& solved)
    : timetabled(scheduled),
      shifts(checker::read_shifts(scheduled, solved.schedule)),
      moved(checker::as_run(scheduled, shifts)),
      problem(moved ? *moved : scheduled),
      result(solved),
      layout(checker::arrange(problem, solved.schedule)),
      garages(garages_of(scheduled)),
      warnings(scheduled.source.warnings) {
  for (std::size_t index = 0; index < result.schedule.duties.size(); ++index) {
    duty_named_.emplace(duty(index).name, index);
  }
  for (const std::vector<checker::Piece>& pieces : layout.pieces) {
    postings.emplace_back(pieces.size());
  }
  const KeptIds kept(timetabled, layout);
  for (const checker::Bus& bus : layout.buses) {
    const PlaceIndex home = garage_or_named(bus.garage, *bus.blocks.front().rows.front().activity);
    bus_homes_.emplace(bus.name, home);
    for (std::size_t index = 0; index < bus.blocks.size(); ++index) {
      const std::string_view id = kept.of(bus.blocks[index]);
      add_block({.name = id.empty() ? kept.free_name(bus.name, index + 1) : std::string(id),
                 .kept = !id.empty(),
                 .garage = home,
                 .vehicle = bus.vehicle ? problem.vehicles[*bus.vehicle].name : ""},
                bus.blocks[index]);
    }
  }
  blocking = measure_blocks(problem, trips_by_block(blocks));
  agency_blocking = measure_agency_blocks(timetabled);
  if (const auto broken = moved ? broken_transfers(timetabled, shifts) : std::nullopt) {
    warnings.push_back(*broken);
  }
}

/// Where an edit has left the garage unknown, the one that the row names, and else the first.
PlaceIndex Plan::garage_or_named(std::optional<PlaceIndex> garage, const Activity& row) const {
  if (garage || garages.empty()) {
    return garage.value_or(0);
  }
  const auto named =
      std::ranges::find_if(garages, [&](PlaceIndex each) { return name_of(each) == row.garage; });
  return named == garages.end() ? garages.front() : *named;
}

void Plan::add_block(PlannedBlock planned, const checker::Block& block) {
  planned.rows = block.rows;
  planned.trips = block.runs().size();
  planned.platform = platform_minutes(block.rows);
  const Row* before = nullptr;
  for (const Row& row : block.rows) {
    planned.empty += runs_empty(row->kind) ? row.length() : 0;
    if (row.driven && (!before || !before->same_piece(row))) {
      posting(row).block = planned.name;
      posting(row).vehicle = planned.vehicle;
      if (before) {
        posting(row).relieves = before->duty;
        posting(*before).relieved_by = row.duty;
      }
    }
    before = &row;
  }
  platform += planned.platform;
  blocks.push_back(std::move(planned));
}

Posting& Plan::posting(const Row& row) {
  const std::vector<checker::Piece>& pieces = layout.pieces[row.duty];
  const auto piece = std::ranges::find_if(
      pieces, [&](const checker::Piece& each) { return each.rows.front().same_piece(row); });
  return postings[row.duty][piece - pieces.begin()];
}

PlaceIndex Plan::garage_of(std::size_t duty) const {
  const std::vector<Activity>& rows = result.schedule.duties[duty].activities;
  return garage_or_named(layout.garages[duty], rows.empty() ? Activity() : rows.front());
}

std::optional<PlaceIndex> Plan::garage_at_fault(const Violation& violation) const {
  if (const auto named = duty_named_.find(violation.duty); named != duty_named_.end()) {
    return garage_of(named->second);
  }
  const auto home = bus_homes_.find(violation.bus);
  return home == bus_homes_.end() ? std::nullopt : std::optional(home->second);
}

Blocking Plan::blocking_at(PlaceIndex garage) const {
  std::vector<PlannedBlock> there = blocks;
  std::erase_if(there, [&](const PlannedBlock& block) { return block.garage != garage; });
  return measure_blocks(problem, trips_by_block(there));
}

std::string Plan::driver(const Row& row) const { return row.driven ? duty(row.duty).name : ""; }

std::string Plan::route(const Row& row) const {
  if (!row.trip) {
    return {};
  }
  const Trip& trip = problem.trips[*row.trip];
  return trip.route_name.empty() ? trip.route : trip.route_name;
}

std::string Plan::routes(std::span<const Row> rows) const {
  return each_once(rows, [&](const Row& row) { return route(row); });
}

std::string Plan::duties(std::span<const Row> rows) const {
  return each_once(rows, [&](const Row& row) { return driver(row); });
}

std::vector<std::string> Plan::broken_rules() const {
  std::map<std::string_view, std::set<std::string_view>> by_duty;
  for (const Violation& violation : result.assessment.violations) {
    by_duty[violation.duty].insert(violation.rule);
  }
  std::vector<std::string> rules;
  rules.reserve(result.schedule.duties.size());
  for (const Duty& each : result.schedule.duties) {
    rules.push_back(fmt::to_string(fmt::join(by_duty[each.name], " ")));
  }
  return rules;
}

std::optional<double> Plan::pay_to_platform() const {
  return has_duties() && platform > 0 ? std::optional(result.assessment.paid_minutes / platform)
                                      : std::nullopt;
}

std::string Plan::place_before(const checker::Piece& piece) const {
  if (piece.rest_place) {
    return name_of(*piece.rest_place);
  }
  return garages.empty() ? "" : name_of(garage_of(piece.rows.front().duty));
}

Minutes platform_minutes(std::span<const Row> rows) {
  Minutes sum = 0;
  for (const Row& row : rows) {
    sum += row->kind == ActivityKind::prepare ? 0 : row.length();
  }
  return sum;
}

}  // namespace runcut::output
