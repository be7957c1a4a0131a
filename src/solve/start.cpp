#include "solve/start.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "network/gaps.hpp"
#include "network/schedule/from_schedule.hpp"
#include "runcut/error.hpp"
#include "search/blocks/blocks.hpp"

namespace runcut {
namespace {

void note_misfits(std::size_t misfits, std::size_t all, const char* plural,
                  std::vector<std::string>& notes) {
  if (misfits > 0) {
    notes.push_back(fmt::format(
        "Of the {} to start from, {} of {} did not fit this timetable and these rules, and that "
        "work was planned afresh. `runcut check` on that schedule says why.",
        plural, misfits, all));
  }
}

/// Blocks that cannot be read, or that are at odds with others, are planned afresh.
std::vector<MoveIndex> blocks_of(const Problem& problem, const Network& network,
                                 const Schedule& schedule, std::vector<std::string>& notes) {
  Restrictions given(network);
  const std::vector<std::vector<MoveIndex>> blocks = read_blocks(problem, network, schedule);
  std::size_t taken = 0;
  for (const std::vector<MoveIndex>& block : blocks) {
    if (!block.empty() &&
        std::ranges::all_of(block, [&](MoveIndex move) { return given.allows(move); })) {
      ++taken;
      for (const MoveIndex move : block) {
        given.force(move);
      }
    }
  }
  note_misfits(blocks.size() - taken, blocks.size(), "blocks", notes);
  return best_blocks(std::move(given)).value_or(std::vector<MoveIndex>());
}

}  // namespace

Start::Start(const Problem& problem, const Network& network, const SolveOptions& options)
    : kept(network) {
  if (!options.start) {
    return;
  }
  if (!network.has_drivers || options.start->buses_only()) {
    blocks = blocks_of(problem, network, *options.start, notes);
  }
  const std::vector<Duty>& given = options.start->duties;
  if (!network.has_drivers) {
    return;
  }
  const std::vector<std::optional<DutyPath>> read = from_schedule(problem, network, *options.start);
  for (const std::optional<DutyPath>& path : read) {
    if (path) {
      duties.push_back(*path);
    }
  }
  note_misfits(read.size() - duties.size(), read.size(), "duties", notes);
  for (const std::string& name : options.keep) {
    if (std::ranges::count(kept_names, name) > 0) {
      continue;
    }
    const auto duty = std::ranges::find(given, name, &Duty::name);
    if (duty == given.end()) {
      throw InputError({}, 0,
                       fmt::format("The schedule to start from has no duty \"{}\" to keep.", name),
                       "Use the names in its duty column.");
    }
    const std::optional<DutyPath>& path = read[duty - given.begin()];
    if (!path || !network.legal(*path) || !kept.can_fix(*path)) {
      throw InputError(
          {}, 0,
          fmt::format("Duty \"{}\" cannot be kept: it breaks a rule, or does the work of another "
                      "kept duty.",
                      name),
          "Run `runcut check` on the schedule to see how, then mend the duty or do not keep it.");
    }
    kept.fix(*path);
    kept_names.push_back(name);
  }
}

std::optional<Restrictions> Start::kept_among(std::span<const DutyPath> others) const {
  GapPairs gaps(kept.network());
  for (const DutyPath& path : others) {
    gaps.note_pull_ins(path.moves);
  }
  Restrictions same(kept.network());
  for (DutyPath path : kept.fixed()) {
    gaps.fit_pull_outs(path.moves);
    if (std::ranges::count(others, path) == 0) {
      return std::nullopt;
    }
    same.fix(path);
  }
  return same;
}

void Start::name_duties(const Problem& problem, const Network& network, Schedule& schedule) const {
  if (kept_names.empty()) {
    return;
  }
  const std::vector<std::optional<DutyPath>> read = from_schedule(problem, network, schedule);
  int number = 0;
  for (std::size_t index = 0; index < read.size(); ++index) {
    std::string& name = schedule.duties[index].name;
    if (const auto same = std::ranges::find(kept.fixed(), read[index]);
        same != kept.fixed().end()) {
      name = kept_names[same - kept.fixed().begin()];
      continue;
    }
    do {
      name = std::to_string(++number);
    } while (std::ranges::count(kept_names, name) > 0);
  }
}

}  // namespace runcut
