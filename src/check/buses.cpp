#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "check/audit.hpp"
#include "text/clock.hpp"

namespace runcut::checker {
namespace {

/// The key that forbids a change of drivers there and then; empty if none does.
std::string_view bar_to_relief(const Problem& problem, const Block& block, PlaceIndex at,
                               Minutes time) {
  const Place& place = problem.places[at];
  bool passes = false;
  bool on_its_side = false;
  for (const Row& row : block.rows) {
    if (!row.trip) {
      continue;
    }
    const std::vector<TripPoint>& points = problem.trips[*row.trip].points;
    for (const TripPoint& point : points) {
      const bool here = point.place == at && point.time == time;
      passes = passes || here;
      on_its_side = on_its_side ||
                    (here && !(place.relief_on == ReliefOn::arrival && &point == &points.front()) &&
                     !(place.relief_on == ReliefOn::departure && &point == &points.back()));
    }
  }
  return place.relief == Relief::none || !passes ? "relief"
         : time < place.relief_hours.min         ? "relief_start"
         : time > place.relief_hours.max         ? "relief_end"
         : on_its_side                           ? ""
                                                 : "relief_on";
}

std::string why_no_relief(const Place& place, std::string_view key) {
  if (key == "relief_on") {
    return fmt::format("where drivers change only on {}",
                       place.relief_on == ReliefOn::arrival ? "arrival" : "departure");
  }
  return key == "relief"
             ? "where no relief is allowed then"
             : fmt::format("where {} is {}", key,
                           format_clock(key == "relief_start" ? place.relief_hours.min
                                                              : place.relief_hours.max));
}

void check_relief(Audit& audit, const Block& block, const Row& before, const Row& row) {
  const std::string relieved = audit.duty_name(before);
  if (before->to != row->from) {
    audit.blame_row(
        row, "relief",
        fmt::format("the driver takes over at {} at {}, but duty {} leaves the bus at {}",
                    row->from, format_clock(row->start), relieved, before->to));
  } else if (row.from) {
    if (const std::string_view key = bar_to_relief(audit.problem, block, *row.from, row->start);
        !key.empty()) {
      audit.blame_row(row, key,
                      fmt::format("the driver takes over from duty {} at {} at {}, {}", relieved,
                                  row->from, format_clock(row->start),
                                  why_no_relief(audit.problem.places[*row.from], key)));
    }
  }
}

void check_drivers(Audit& audit, const Block& block) {
  const Row* before = &block.rows.front();  // The row that has ended last so far.
  for (const Row& row : std::span(block.rows).subspan(1)) {
    const Minutes reached = (*before)->end;
    if (row.same_piece(*before)) {
      // check_rows names the gaps within a piece, or a block with no drivers.
    } else if (reached < row->start) {
      audit.blame_row(row, "driver",
                      fmt::format("the bus has no driver from {} to {}", format_clock(reached),
                                  format_clock(row->start)),
                      {1, 0});
    } else if (reached > row->start) {
      audit.blame_row(
          row, "driver",
          fmt::format("duty {} also has the bus from {} to {}", audit.duty_name(*before),
                      format_clock(row->start), format_clock(std::min(reached, row->end))),
          {1, 2});
    } else {
      check_relief(audit, block, *before, row);
    }
    before = row->end >= reached ? &row : before;
  }
}

void check_day(Audit& audit, const Bus& bus) {
  const auto away = [&](std::optional<PlaceIndex> place) {
    return place && audit.problem.places[*place].kind != PlaceKind::garage;
  };
  const char* whose = has_several_garages(audit.problem) ? "a" : "the";
  if (const Row& first = bus.blocks.front().rows.front(); away(first.from)) {
    audit.blame_row(
        first, "garage",
        fmt::format("the bus starts its day at {}, not at {} garage", first->from, whose));
  }
  if (const Row& last = bus.blocks.back().rows.back(); away(last.to)) {
    audit.blame_row(last, "garage",
                    fmt::format("the bus ends its day at {}, not at {} garage", last->to, whose));
  }
  for (std::size_t index = 1; index < bus.blocks.size(); ++index) {
    const Row& left = bus.blocks[index - 1].rows.back();
    const Row& taken = bus.blocks[index].rows.front();
    if (left->to != taken->from || left->end > taken->start) {
      audit.blame_row(
          taken, "bus",
          fmt::format("the bus is taken at {} at {}, but is left at {} at {}", taken->from,
                      format_clock(taken->start), left->to, format_clock(left->end)));
    }
  }
}

void check_capacity(Audit& audit, PlaceIndex lot, int capacity) {
  std::map<Minutes, int> changes;
  for (const Bus& bus : audit.layout.buses) {
    for (std::size_t index = 1; index < bus.blocks.size(); ++index) {
      const Block& left = bus.blocks[index - 1];
      if (left.rows.back().to == lot && left.end() < bus.blocks[index].start()) {
        ++changes[left.end()];
        --changes[bus.blocks[index].start()];
      }
    }
  }
  int standing = 0;
  int most = 0;
  Minutes fullest = 0;
  for (const auto& [time, change] : changes) {
    standing += change;
    if (standing > most) {
      most = standing;
      fullest = time;
    }
  }
  if (most > capacity) {
    audit.blame_schedule(
        "capacity",
        fmt::format("Buses standing at {} number {} at {}; its capacity is {}.",
                    audit.problem.places[lot].name, most, format_clock(fullest), capacity),
        {capacity, most});
  }
}

}  // namespace

void check_buses(Audit& audit) {
  for (const Bus& bus : audit.layout.buses) {
    check_day(audit, bus);
    for (const Block& block : bus.blocks) {
      check_drivers(audit, block);
    }
    audit.found.blocks += bus.blocks.size();
  }
  const std::size_t buses = audit.found.buses = audit.layout.buses.size();
  if (const auto& most = audit.problem.buses.max_buses; most && std::cmp_greater(buses, *most)) {
    audit.blame_schedule("max_buses",
                         fmt::format("The schedule needs {} buses; max_buses is {}.", buses, *most),
                         {*most, static_cast<double>(buses)});
  }
  for (PlaceIndex lot = 0; lot < audit.problem.places.size(); ++lot) {
    const Place& place = audit.problem.places[lot];
    if (place.kind == PlaceKind::parking && place.capacity) {
      check_capacity(audit, lot, *place.capacity);
    }
  }
}

}  // namespace runcut::checker
