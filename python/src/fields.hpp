// The fields of each public struct, and the words for each enum. A field that is missing here is
// an error when compiling, and an enumerator that is missing is a warning.
#pragma once

#include <type_traits>

#include "reflection.hpp"
#include "runcut/runcut.hpp"
#include "timetable/timetable.hpp"

namespace runcut::python {

RUNCUT_RECORD(Range, min, max);
RUNCUT_RECORD(Position, lat, lon);
RUNCUT_RECORD(Place, name, kind, stops, position, walk, relief, relief_on, relief_hours, rest,
              prepare, stow, capacity, routes, vehicles);
RUNCUT_RECORD(TripPoint, place, time, stop);
RUNCUT_RECORD(Trip, id, route, points, departs, arrives, route_name, agency_block, template_id,
              continues_as, min_layover, vehicles, earlier, later);
RUNCUT_RECORD(Deadhead, minutes, start, end);
RUNCUT_RECORD(LayoverRule, place, routes, start, end, min, percent, max, target, target_percent);
RUNCUT_RECORD(BusRules, layover, min_layover_percent, target_layover, target_layover_percent,
              layovers, interline, interline_groups, keep_blocks, max_buses);
RUNCUT_RECORD(VehicleType, name, cost, count, routes);
RUNCUT_RECORD(Costs, bus, paid_hour, deadhead_hour, tolerance_minute, short_layover_minute,
              route_change, street_relief, shifted_minute);
RUNCUT_RECORD(DutyType, name, pieces, max_pieces, cost, guarantee, earliest_start, latest_end,
              max_spread, work, max_driving, piece, break_length, earliest_break, latest_break,
              break_at_garage, garages, min_count, max_count, min_share, max_share, average_work,
              target_work);
RUNCUT_RECORD(Quota, types, garage, min_count, max_count, min_share, max_share);
RUNCUT_RECORD(Tolerance, min_piece, max_piece, min_work, max_work, min_break, max_break);
RUNCUT_RECORD(PayRules, sign_on, sign_off, allowance, paid_walk, paid_break, overtime_after,
              overtime_premium, spread_after, spread_premium);
RUNCUT_RECORD(StretchRule, types, of, max, resets);
RUNCUT_RECORD(PauseStep, work, pause);
RUNCUT_RECORD(TotalRule, types, min_part, steps, one_in);
RUNCUT_RECORD(MealRule, types, length, start, end);
RUNCUT_RECORD(Law, layover_pauses, turnaround, stretches, totals, meals);
RUNCUT_RECORD(ShiftRules, earlier, later, routes, fixed, max_headway_change);
RUNCUT_RECORD(Setting, key, value);
RUNCUT_RECORD(Source, rules, feed, encodings, date, title, assumptions, migrated_assumptions,
              warnings, estimated_deadheads, agency_buses, settings, timetable);
RUNCUT_RECORD(Operation, places, deadheads, travel, vehicles, buses, costs);
RUNCUT_RECORD(Agreement, duty_types, quotas, average_work, tolerance, law, pay);
RUNCUT_RECORD(ServiceDay, trips, shift, source);

/// In Python it is one dataclass, with the fields of all three.
template <>
struct Fields<Problem> {
  static constexpr const char* class_name = "Problem";
  static constexpr bool keywords = false;
  template <class Record>
  static void each(Record& record, auto visit) {
    each_of<Operation>(record, visit);
    each_of<Agreement>(record, visit);
    each_of<ServiceDay>(record, visit);
  }

 private:
  template <class Part, class Record>
  static void each_of(Record& record, auto& visit) {
    std::conditional_t<std::is_const_v<Record>, const Part, Part>& part = record;
    Fields<Part>::each(part, visit);
  }
};

RUNCUT_RECORD(Activity, kind, piece, bus, trip, from, to, start, end, garage, vehicle);
RUNCUT_RECORD(Duty, name, type, activities, other_types);
RUNCUT_RECORD(RowRef, duty, row);
RUNCUT_RECORD(BusDay, name, rows);
RUNCUT_RECORD(Schedule, duties, blocks);
RUNCUT_RECORD(Violation, duty, bus, trip, rule, limit, value, message, rows);
RUNCUT_RECORD(Pay, work, allowances, walking, breaks, guarantee, overtime, spread);
RUNCUT_RECORD(CountedPause, start, end, least, layover);
RUNCUT_RECORD(DutyFigures, start, end, pay, tolerance_minutes, legal, driving, garage,
              counted_pauses);
RUNCUT_RECORD(TypeFigures, name, duties, mean_work, work_deviation);
RUNCUT_RECORD(FleetFigures, vehicle, buses, blocks, trips, deadhead_minutes);
RUNCUT_RECORD(GarageFigures, name, fleets, duties, paid_minutes, work_minutes);
RUNCUT_RECORD(Assessment, violations, tolerated, objective, buses, blocks, paid_minutes,
              work_minutes, deadhead_minutes, tolerance_minutes, duties, types, route_changes,
              short_layovers, short_layover_minutes, street_reliefs, garages, shifts, shifted_trips,
              shifted_minutes);

RUNCUT_RECORD(Progress, phase, seconds, best, bound);
RUNCUT_RECORD(Statistics, seconds, pricing_seconds, master_seconds, rounds, columns, nodes);
RUNCUT_RECORD(Diagnosis, proven_impossible, findings, loosenings);
RUNCUT_RECORD(FixedTimetable, objective, lower_bound, duties, buses);
RUNCUT_RECORD(Result, status, ending, buses_only, schedule, assessment, lower_bound, relaxation,
              fixed_timetable, diagnosis, notes, history, statistics);

RUNCUT_KEYWORDS(LoadOptions, rules, schedule, encoding, date, routes, keep_blocks, assume,
                buses_only, set);
RUNCUT_KEYWORDS(InitOptions, load, preset, law, headways);
RUNCUT_KEYWORDS(SolveOptions, time_limit, gap, polish, threads, seed, bound_only, buses_only,
                method, search, pricing, master, stabilization, start, keep, on_progress,
                cancelled);
RUNCUT_KEYWORDS(WriteOptions, outputs, csv_bom);

// What a pickle holds of a timetable.
RUNCUT_KEYWORDS(text::At, file, line);
RUNCUT_KEYWORDS(timetable::Stop, id, name, parent, position, line, unreadable_position, file,
                passed_only);
RUNCUT_KEYWORDS(timetable::Stops, file, all, by_id);
RUNCUT_KEYWORDS(timetable::Route, id, short_name, long_name, mode, booked, wanted, named, colour,
                text_colour, at);
RUNCUT_KEYWORDS(timetable::Journey, trip, pattern, line, service, revenue, file, headsign,
                last_dwell);
RUNCUT_KEYWORDS(timetable::TransferSide, stop, route, trip);
RUNCUT_KEYWORDS(timetable::TimedTransfer, from, to, least, at);
RUNCUT_KEYWORDS(timetable::TransferTrip, route, is_template, calls, departs, first_sequence,
                last_sequence);
RUNCUT_KEYWORDS(timetable::Timetable, kind, stops, patterns, journeys, trips_file, source,
                partly_timed, routes, other_trips, agency_id, timed_transfers, transfer_trips);

// Each word_for gives null past the last enumerator.
RUNCUT_WORDS(PlaceKind, stop, garage, parking)
RUNCUT_WORDS(Relief, terminal, any, none)
RUNCUT_WORDS(ReliefOn, either, arrival, departure)
RUNCUT_WORDS(LayoverPauses, never, rest_places, anywhere)
RUNCUT_WORDS(StretchOf, driving, work)
RUNCUT_WORDS(Method, integrated, sequential)
RUNCUT_WORDS(Search, dive, exact)
RUNCUT_WORDS(Pricing, pieces, labels)
RUNCUT_WORDS(Master, proximal, simplex)
RUNCUT_WORDS(Stabilization, none, box)
RUNCUT_WORDS(Status, optimal, feasible, illegal, bound)
RUNCUT_WORDS(Ending, finished, gap, time_limit, cancelled, out_of_memory)
RUNCUT_WORDS(Output, blocks, html, xlsx, gtfs, tods)
RUNCUT_WORDS(timetable::Kind, table, feed)
RUNCUT_WORDS(timetable::Mode, bus, trolleybus, other, unreadable)

/// As duties.csv spells them.
constexpr const char* word_for(ActivityKind kind) {
  using Enum = ActivityKind;
  switch (kind) {
    case Enum::pull_out:
      return "pull-out";
    case Enum::pull_in:
      return "pull-in";
    case Enum::rest:
      return "break";
      RUNCUT_EACH(RUNCUT_WORD, walk, prepare, trip, layover, deadhead)
  }
  return nullptr;
}

}  // namespace runcut::python
