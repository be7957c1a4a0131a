// What a bus does before, between and after its trips.
#include <fmt/core.h>

#include <algorithm>

#include "check/audit.hpp"
#include "check/recovery.hpp"
#include "check/travel.hpp"
#include "text/clock.hpp"

namespace runcut::checker {
namespace {

using Rows = std::span<const Row>;

void blame_forbidden(Audit& audit, const Row& row, PlaceIndex from, PlaceIndex to, Minutes time) {
  audit.blame_row(
      row, "deadheads",
      fmt::format("no empty drive from {} to {} is allowed at {}", audit.problem.places[from].name,
                  audit.problem.places[to].name, format_clock(time)));
}

void blame_stray(Audit& audit, const Row& row) {
  audit.blame_row(row, "row",
                  fmt::format("{} from {} to {} is out of place in its block",
                              mention(*row.activity), row->from, row->to));
}

void check_drive(Audit& audit, const Row& row, PlaceIndex from, PlaceIndex to, Minutes drive) {
  const std::vector<Place>& places = audit.problem.places;
  if (row.from != from || row.to != to || row.length() != drive) {
    audit.blame_row(
        row, "deadheads",
        fmt::format("{} from {} to {} should go from {} to {} in {} min", mention(*row.activity),
                    row->from, row->to, places[from].name, places[to].name, drive),
        {drive, row.length()});
  }
}

/// The rows other than the drive itself must be the preparation, on the yard's side of it.
void check_preparation(Audit& audit, Rows rows, const Row& pull, PlaceIndex yard) {
  const bool out = pull->kind == ActivityKind::pull_out;
  Minutes prepared = 0;
  for (const Row& row : rows) {
    const bool at_yard = (&row < &pull) == out && row.from == yard && row.to == yard;
    if (&row == &pull) {
      continue;
    }
    if (row->kind == ActivityKind::prepare && at_yard) {
      prepared += row.length();
    } else if (row->kind != ActivityKind::layover || row.length() != 0 || row.from != row.to ||
               row.from != (&row < &pull ? pull.from : pull.to)) {
      blame_stray(audit, row);
    }
  }
  const Place& place = audit.problem.places[yard];
  const char* key = !out && place.stow ? "stow" : "prepare";
  if (const Minutes due = out ? place.prepare : place.stow.value_or(place.prepare);
      prepared != due) {
    audit.blame_row(
        pull, key,
        fmt::format("{} min of preparation come {} {}; {} is {} at {}", prepared,
                    out ? "before" : "after", mention(*pull.activity), key, due, place.name),
        {due, prepared});
  }
}

/// `rows` are those before a block's first trip or after its last, and `served` is that trip's.
void check_pull(Audit& audit, ActivityKind kind, Rows rows, const Row& served) {
  const bool out = kind == ActivityKind::pull_out;
  const auto pull = std::ranges::find_if(rows, [&](const Row& row) { return row->kind == kind; });
  if (pull == rows.end()) {
    audit.blame_row(served, activity_name(kind),
                    fmt::format("no {} comes {} {}", activity_name(kind), out ? "before" : "after",
                                mention(*served.activity)));
    return;
  }
  const std::optional<PlaceIndex> yard = out ? pull->from : pull->to;
  if (!yard || !served.trip) {
    return;
  }
  if (audit.problem.places[*yard].kind == PlaceKind::stop) {
    audit.blame_row(*pull, activity_name(kind),
                    fmt::format("{} uses {}, which is neither {} garage nor a parking lot",
                                mention(*pull->activity), audit.problem.places[*yard].name,
                                has_several_garages(audit.problem) ? "a" : "the"));
  }
  const std::vector<TripPoint>& points = audit.problem.trips[*served.trip].points;
  const TripPoint& stop = out ? points.front() : points.back();
  const PlaceIndex from = out ? *yard : stop.place;
  const PlaceIndex to = out ? stop.place : *yard;
  if (const auto drive = listed_drive(audit.problem, from, to, stop.time)) {
    audit.found.deadhead_minutes += *drive;
    check_drive(audit, *pull, from, to, *drive);
  } else {
    blame_forbidden(audit, *pull, from, to, stop.time);
  }
  check_preparation(audit, rows, *pull, *yard);
}

/// The bus may wait at either end of the drive.
void check_turn_rows(Audit& audit, Rows rows, const Row& next, PlaceIndex from, PlaceIndex to,
                     Minutes drive) {
  bool driven = false;
  for (const Row& row : rows) {
    const bool stands = row.from == row.to;
    driven = driven || (drive == 0 && from != to && stands && row.from == to);
    const bool waits = row->kind == ActivityKind::layover || row.length() == 0;
    if (waits && stands && row.from == (driven ? to : from)) {
      continue;
    }
    if (row->kind == ActivityKind::deadhead && !driven) {
      check_drive(audit, row, from, to, drive);
      driven = true;
    } else {
      blame_stray(audit, row);
    }
  }
  if (!driven && drive > 0) {
    audit.blame_row(next, "deadheads",
                    fmt::format("no deadhead from {} comes before {}",
                                audit.problem.places[from].name, mention(*next.activity)),
                    {drive, 0});
  }
}

/// `before` and `next` are the rows of two trips in one block, with `rows` between them.
void check_turn(Audit& audit, const Row& before, Rows rows, const Row& next) {
  if (!before.trip || !next.trip) {
    return;
  }
  const Trip& first = audit.problem.trips[*before.trip];
  const Trip& second = audit.problem.trips[*next.trip];
  const TripPoint& arrival = first.points.back();
  const TripPoint& departure = second.points.front();
  std::optional<Minutes> drive = drive_between(audit.problem, first, second);
  if (!drive) {
    blame_forbidden(audit, next, arrival.place, departure.place, arrival.time);
    return;
  }
  const bool linked = first.continues_as == next.trip;
  if (linked || audit.layout.kept[*before.trip].next == next.trip) {
    drive = std::min(*drive, std::max(0, departure.time - arrival.time));
  } else {
    check_recovery(audit, {first, second, next, *drive});
  }
  audit.found.deadhead_minutes += *drive;
  count_recovery(audit, {first, second, next, *drive}, linked);
  check_turn_rows(audit, rows, next, arrival.place, departure.place, *drive);
}

void check_link(Audit& audit, const Row& row, std::optional<TripIndex> next) {
  const auto linked = row.trip ? audit.problem.trips[*row.trip].continues_as : std::nullopt;
  if (linked && linked != next) {
    audit.blame_row(row, "linked_trips",
                    fmt::format("the feed has the bus of trip {} go straight on as trip {}",
                                row->trip, audit.problem.trips[*linked].id));
  }
}

void check_block(Audit& audit, const Block& block) {
  const std::vector<Rows> runs = block.runs();
  const Rows rows = block.rows;
  if (runs.empty()) {
    audit.blame_row(rows.front(), "block",
                    fmt::format("the block {}-{} has no trip", format_clock(block.start()),
                                format_clock(block.end())));
    return;
  }
  check_pull(audit, ActivityKind::pull_out, {rows.begin(), runs.front().begin()}, runs.front()[0]);
  for (std::size_t index = 1; index < runs.size(); ++index) {
    const Rows before = runs[index - 1];
    check_link(audit, before.back(), runs[index].front().trip);
    check_turn(audit, before.back(), {before.end(), runs[index].begin()}, runs[index].front());
  }
  check_link(audit, runs.back().back(), std::nullopt);
  check_pull(audit, ActivityKind::pull_in, {runs.back().end(), rows.end()}, runs.back().back());
}

}  // namespace

void check_empty_running(Audit& audit) {
  for (const Bus& bus : audit.layout.buses) {
    const Minutes before = audit.found.deadhead_minutes;
    for (const Block& block : bus.blocks) {
      check_block(audit, block);
    }
    if (FleetFigures* fleet = audit.fleet_of(bus)) {
      fleet->deadhead_minutes += audit.found.deadhead_minutes - before;
    }
  }
}

}  // namespace runcut::checker
