#include "report/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace runcut::report {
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

}  // namespace

Plan::Plan(const Problem& scheduled, const Result& solved)
    : problem(scheduled), result(solved), layout(checker::arrange(scheduled, solved.schedule)) {
  for (const std::vector<checker::Piece>& pieces : layout.pieces) {
    postings.emplace_back(pieces.size());
  }
  for (const checker::Bus& bus : layout.buses) {
    for (std::size_t index = 0; index < bus.blocks.size(); ++index) {
      add_block(fmt::format("B{}-{}", bus.name, index + 1), bus.blocks[index]);
    }
  }
}

void Plan::add_block(std::string name, const checker::Block& block) {
  PlannedBlock planned{std::move(name), block.rows, block.runs().size(),
                       platform_minutes(block.rows)};
  const Row* before = nullptr;
  for (const Row& row : block.rows) {
    planned.empty += runs_empty(row->kind) ? row.length() : 0;
    if (!before || !before->same_piece(row)) {
      posting(row).block = planned.name;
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
  return each_once(rows, [&](const Row& row) { return duty(row.duty).name; });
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
  return platform > 0 ? std::optional(result.assessment.paid_minutes / platform) : std::nullopt;
}

Minutes platform_minutes(std::span<const Row> rows) {
  Minutes sum = 0;
  for (const Row& row : rows) {
    sum += row->kind == ActivityKind::prepare ? 0 : row.length();
  }
  return sum;
}

}  // namespace runcut::report
