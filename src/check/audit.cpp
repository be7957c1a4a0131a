#include "check/audit.hpp"

#include <fmt/core.h>

#include "model/clock.hpp"

namespace runcut::checker {
namespace {

Violation of_duty(const Duty& duty, std::string_view rule, const std::string& predicate,
                  Miss miss) {
  return {.duty = duty.name,
          .rule = std::string(rule),
          .limit = miss.limit,
          .value = miss.value,
          .message = fmt::format("Duty {} {}.", duty.name, predicate)};
}

}  // namespace

void Audit::blame_duty(std::size_t duty, std::string_view rule, const std::string& predicate,
                       Miss miss) {
  found.duties[duty].legal = false;
  found.violations.push_back(of_duty(schedule.duties[duty], rule, predicate, miss));
}

void Audit::blame_row(const Row& row, std::string_view rule, const std::string& clause, Miss miss) {
  const std::string& duty = schedule.duties[row.duty].name;
  const std::string bus = row->bus.empty() ? "" : ", bus " + row->bus;
  found.duties[row.duty].legal = false;
  found.violations.push_back({duty, row->bus, row->trip, std::string(rule), miss.limit, miss.value,
                              fmt::format("Duty {}{}: {}.", duty, bus, clause)});
}

void Audit::blame_schedule(std::string_view rule, const std::string& sentence, Miss miss) {
  found.violations.push_back(
      {.rule = std::string(rule), .limit = miss.limit, .value = miss.value, .message = sentence});
}

void Audit::tolerate(std::size_t duty, std::string_view rule, const std::string& predicate,
                     Miss miss) {
  found.tolerated.push_back(of_duty(schedule.duties[duty], rule, predicate, miss));
}

std::string mention(const Activity& activity) {
  const std::string times = format_clock(activity.start) + "-" + format_clock(activity.end);
  return activity.kind == ActivityKind::trip
             ? fmt::format("trip {} ({})", activity.trip, times)
             : fmt::format("the {} {}", activity_name(activity.kind), times);
}

}  // namespace runcut::checker
