#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "model/fleets.hpp"
#include "notes/notes.hpp"
#include "prepare/drives/steps.hpp"
#include "prepare/places/geography.hpp"
#include "prepare/places/steps.hpp"
#include "text/cells.hpp"
#include "text/clock.hpp"
#include "text/limits.hpp"
#include "text/words.hpp"

namespace runcut::prepare {
namespace {

/// The row that a pair gets, if its drive is estimated at so many minutes.
std::optional<Deadhead> estimated_row(const Problem& problem, PlaceIndex from, PlaceIndex to,
                                      std::optional<Minutes> drive, Minutes longest) {
  const auto joins = [&](PlaceKind kind) {
    return problem.places[from].kind == kind || problem.places[to].kind == kind;
  };
  // No bus drives from a garage to a lot, but a driver takes that time.
  const bool serves =
      joins(PlaceKind::stop) || (joins(PlaceKind::garage) && joins(PlaceKind::parking));
  if (!drive || from == to || !serves) {
    return std::nullopt;
  }
  if (joins(PlaceKind::parking)) {
    longest = std::max(longest, longest_estimated_link);
  }
  return joins(PlaceKind::garage) || *drive <= longest ? std::optional(Deadhead{*drive})
                                                       : std::nullopt;
}

}  // namespace

void add_deadheads(const PairTable& table, bool in_order, Problem& problem) {
  const std::vector<PlaceIndex> places = named_places(table, problem);
  notes::Tally hidden;
  notes::Tally standing;
  for (const PairTable::Row& row : table.rows) {
    const Deadhead& added = row.drive;
    const auto pair_name = [&] {
      return fmt::format("{} to {}", table.names[row.from], table.names[row.to]);
    };
    std::vector<Deadhead>& rows = problem.deadheads[{places[row.from], places[row.to]}];
    if (rows.size() == limits::deadhead_periods) {
      throw InputError(
          table.file, row.line,
          fmt::format("this pair is past the limit of {} rows", limits::deadhead_periods),
          "Give it fewer and longer periods.");
    }
    const auto wider = std::ranges::find_if(rows, [&](const Deadhead& earlier) {
      return earlier.start <= added.start && added.end <= earlier.end;
    });
    if (places[row.from] == places[row.to] && added.minutes > 0) {
      standing.add(pair_name(), {table.file, row.line});
    } else if (wider != rows.end() && *wider != added && in_order) {
      hidden.add(pair_name(), {table.file, row.line});
    } else if (wider != rows.end() && *wider != added && wider->start == added.start &&
               wider->end == added.end) {
      throw InputError(
          table.file, row.line,
          fmt::format(
              "the drive from {} to {} takes {} min here, and {} in a row above for the same hours",
              text::quote(table.names[row.from]), text::quote(table.names[row.to]), added.minutes,
              wider->minutes),
          "Keep one of the two rows, or give each its own start and end.");
    }
    rows.insert(in_order ? rows.end() : wider, added);
  }
  Source& source = problem.source;
  notes::pass_on(table.notes, source);
  hidden.warn(source, "ignored-deadhead", "The first row that matches counts, which hides",
              "deadhead", "behind a wider one above");
  standing.warn(source, "ignored-deadhead", "Ignored", "deadhead", "from a place to itself");
}

std::size_t estimate_deadheads(const DriveTimes& times, Minutes longest, Problem& problem) {
  const std::size_t stated = problem.deadheads.size();
  for (PlaceIndex from = 0; from < problem.places.size(); ++from) {
    for (PlaceIndex to = 0; to < problem.places.size(); ++to) {
      if (const auto row = estimated_row(problem, from, to, times.between(from, to), longest)) {
        problem.deadheads.try_emplace({from, to}, 1, *row);
      }
    }
    if (problem.deadheads.size() > limits::rows) {
      throw InputError(problem.source.rules, 0,
                       fmt::format("the places are past the limit of {} deadheads", limits::rows),
                       "Join places that lie together, or plan fewer routes at a time and list "
                       "only their places.");
    }
  }
  return problem.deadheads.size() - stated;
}

bool mostly_estimates(const DriveTimes& times, Minutes longest, const Problem& problem) {
  std::size_t same = 0;
  for (const auto& [pair, rows] : problem.deadheads) {
    const auto [from, to] = pair;
    same += rows.front() == estimated_row(problem, from, to, times.unscaled(from, to), longest);
  }
  return 2 * same > problem.deadheads.size();
}

void add_stand_in_deadheads(Problem& problem) {
  constexpr Minutes usual_pull = 20;
  const std::vector<PlaceIndex> garages = garages_of(problem);
  for (const Trip& trip : problem.trips) {
    for (const PlaceIndex terminal : {trip.points.front().place, trip.points.back().place}) {
      for (const PlaceIndex garage : garages) {
        problem.deadheads.try_emplace({garage, terminal}, 1, Deadhead{usual_pull});
        problem.deadheads.try_emplace({terminal, garage}, 1, Deadhead{usual_pull});
      }
    }
  }
}

std::string deadheads_text(const Problem& problem, bool stand_ins) {
  std::string table = "from,to,minutes,start,end\n";
  for (const auto& [pair, rows] : problem.deadheads) {
    for (const Deadhead& row : rows) {
      table += text::csv_row(std::array{text::guard_formula(problem.places[pair.first].name),
                                        text::guard_formula(problem.places[pair.second].name),
                                        stand_ins ? "" : std::to_string(row.minutes),
                                        row.start == -no_limit ? "" : format_clock(row.start),
                                        row.end == no_limit ? "" : format_clock(row.end)});
    }
  }
  return table;
}

}  // namespace runcut::prepare
