#include "check/audit.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "text/clock.hpp"

namespace runcut::checker {
namespace {

Violation of_duty(const Schedule& schedule, std::size_t index, std::string_view rule,
                  const std::string& predicate, Miss miss, Range during) {
  const Duty& duty = schedule.duties[index];
  Violation violation{.duty = duty.name,
                      .rule = std::string(rule),
                      .limit = miss.limit,
                      .value = miss.value,
                      .message = fmt::format("Duty {} {}.", duty.name, predicate)};
  for (std::size_t row = 0; row < duty.activities.size(); ++row) {
    const Activity& own = duty.activities[row];
    if (own.start == own.end ? during.contains(own.start)
                             : own.start < during.max && own.end > during.min) {
      violation.rows.push_back({index, row});
    }
  }
  return violation;
}

RowRef place_of(const Schedule& schedule, std::optional<std::size_t> duty, const Activity& row) {
  return {duty, static_cast<std::size_t>(&row - &schedule[{duty, 0}])};
}

}  // namespace

Audit::Audit(const Problem& planned, const Problem& run, const Schedule& checked)
    : timetabled(planned), problem(run), schedule(checked), layout(arrange(run, checked)) {
  // A shift may put the trips of a block out of order, and must not redefine the block by that.
  if (&run != &planned && planned.buses.keep_blocks) {
    layout.kept = arrange(planned, {}).kept;
  }
  found.duties.resize(schedule.duties.size());
  std::vector<FleetFigures> fleets(std::max<std::size_t>(1, problem.vehicles.size()));
  for (std::size_t index = 0; index < problem.vehicles.size(); ++index) {
    fleets[index].vehicle = problem.vehicles[index].name;
  }
  for (const Place& place : problem.places) {
    if (place.kind == PlaceKind::garage) {
      found.garages.push_back(
          {place.name, fleets, std::vector<std::size_t>(problem.duty_types.size())});
    }
  }
}

void Audit::blame_duty(std::size_t duty, std::string_view rule, const std::string& predicate,
                       Miss miss, Range during) {
  found.duties[duty].legal = false;
  found.violations.push_back(of_duty(schedule, duty, rule, predicate, miss, during));
}

void Audit::blame_duty_row(std::size_t duty, const Activity& row, std::string_view rule,
                           const std::string& predicate) {
  blame_duty(duty, rule, predicate);
  found.violations.back().rows = {place_of(schedule, duty, row)};
}

void Audit::blame_row(const Row& row, std::string_view rule, const std::string& clause, Miss miss) {
  const std::string duty = duty_name(row);
  std::string subject = row->bus.empty() ? "Blocks" : "Bus " + row->bus;
  if (row.driven) {
    subject = "Duty " + duty + (row->bus.empty() ? "" : ", bus " + row->bus);
    found.duties[row.duty].legal = false;
  }
  found.violations.push_back(
      {duty,
       row->bus,
       row->trip,
       std::string(rule),
       miss.limit,
       miss.value,
       fmt::format("{}: {}.", subject, clause),
       {place_of(schedule, row.driven ? std::optional(row.duty) : std::nullopt, *row.activity)}});
}

void Audit::blame_schedule(std::string_view rule, const std::string& sentence, Miss miss) {
  found.violations.push_back(
      {.rule = std::string(rule), .limit = miss.limit, .value = miss.value, .message = sentence});
}

void Audit::tolerate(std::size_t duty, std::string_view rule, const std::string& predicate,
                     Miss miss, Range during) {
  found.tolerated.push_back(of_duty(schedule, duty, rule, predicate, miss, during));
}

std::string Audit::duty_name(const Row& row) const {
  return row.driven ? schedule.duties[row.duty].name : "";
}

GarageFigures* Audit::garage_figures(std::optional<PlaceIndex> garage) {
  if (!garage) {
    return nullptr;
  }
  const auto before = std::span(problem.places).first(*garage);
  return &found.garages[std::ranges::count(before, PlaceKind::garage, &Place::kind)];
}

FleetFigures* Audit::fleet_of(const Bus& bus) {
  GarageFigures* garage = garage_figures(bus.garage);
  return garage != nullptr && (bus.vehicle || problem.vehicles.empty())
             ? &garage->fleets[bus.vehicle.value_or(0)]
             : nullptr;
}

std::string mention(const Activity& activity) {
  const std::string times = format_clock(activity.start) + "-" + format_clock(activity.end);
  return activity.kind == ActivityKind::trip
             ? fmt::format("trip {} ({})", activity.trip, times)
             : fmt::format("the {} {}", activity_name(activity.kind), times);
}

}  // namespace runcut::checker
