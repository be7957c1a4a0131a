#include "rules/keys.hpp"

#include "model/duty_limits.hpp"

namespace runcut::rules {

Keys keys_of(TimetableRules& timetable) {
  timetable::DoubtfulTrips& doubtful = timetable.doubtful;
  return {
      {"feed", &timetable.feed, Unit::none, "a GTFS zip or folder, from this file's folder"},
      {"trips", &timetable.trips, Unit::none, "a workbook or a table of trips"},
      {"headways", &timetable.headways, Unit::none, "a table of headways and running times"},
      {"date", &timetable.date, Unit::none, "the service day"},
      {"routes", &timetable.routes, Unit::none, "route ids, else short names"},
      {"keep_blocks", &timetable.keep_blocks, Unit::none,
       "cut duties on the timetable's own blocks"},
      {"skip_non_revenue", &doubtful.skip_non_revenue, Unit::none,
       "leave out trips that carry nobody"},
      {"skip_doubled", &doubtful.skip_doubled, Unit::none, "leave out trips that repeat another"},
      {"skip_hidden", &doubtful.skip_hidden, Unit::none, "leave out hidden and struck-out rows"},
      {"night_trips", &doubtful.night_trips, Unit::none,
       "where trips just after midnight belong in the day"},
      {"ignore_columns", &timetable.ignore_columns, Unit::none, "of the table of trips"},
  };
}

Keys keys_of(FleetRules& fleet) {
  BusRules& buses = fleet.buses;
  return {
      {"min_layover", &buses.layover.min, Unit::minutes, "the shortest wait between two trips"},
      {"min_layover_percent", &buses.min_layover_percent, Unit::percent,
       "and this much of the trip before"},
      {"max_layover", &buses.layover.max, Unit::minutes, "the longest wait with a driver aboard"},
      {"target_layover", &buses.target_layover, Unit::minutes, "the wait that is wished for"},
      {"target_layover_percent", &buses.target_layover_percent, Unit::percent,
       "or this much of the trip before, if that is more"},
      {"layover_column", &fleet.layover_column, Unit::none, "holds each trip's least wait"},
      {"interline", &buses, Unit::none, "whether a bus may change route, or lists of routes"},
      {"max_buses", &buses.max_buses, Unit::buses, "the size of the fleet"},
      {"separate_trolleybuses", &fleet.separate_trolleybuses, Unit::none,
       "as a vehicle type of their own"},
      {"deadheads", &fleet.deadheads, Unit::none, "empty drives; a pair with no row is forbidden"},
      {"deadheads_in_order", &fleet.deadheads_in_order, Unit::none,
       "the first row that holds counts, even over a narrower one"},
      {"estimate_deadheads", &fleet.estimate_deadheads, Unit::none, "fill the pairs it lacks"},
      {"estimate", &fleet.estimate, Unit::none, "how drives are estimated, without that table"},
      {"max_deadhead", &fleet.max_deadhead, Unit::minutes, "the longest drive that is estimated"},
  };
}

Keys keys_of(LayoverRules& rules) {
  LayoverRule& rule = rules.rule;
  return {
      {"place", &rules.place, Unit::none, "for trips that arrive here"},
      {"route", &rule.routes, Unit::name_or_names, "for trips of this route"},
      {"start", &rule.start, Unit::clock, "for trips that arrive from this time"},
      {"end", &rule.end, Unit::clock, "for trips that arrive before this time"},
      {"min", &rule.min, Unit::minutes, "in place of min_layover"},
      {"percent", &rule.percent, Unit::percent, "in place of min_layover_percent"},
      {"max", &rule.max, Unit::minutes, "in place of max_layover"},
      {"target", &rule.target, Unit::minutes, "in place of target_layover"},
      {"target_percent", &rule.target_percent, Unit::percent, "in place of target_layover_percent"},
  };
}

Keys keys_of(ShiftRules& shift) {
  return {
      {"earlier", &shift.earlier, Unit::shift, "a trip may run this much early"},
      {"later", &shift.later, Unit::shift, "or this much late"},
      {"routes", &shift.routes, Unit::names, "the routes whose trips may move"},
      {"fixed", &shift.fixed, Unit::none, "trips that may not"},
      {"max_headway_change", &shift.max_headway_change, Unit::minutes,
       "between two trips in a row; 0 moves them as one"},
  };
}

Keys keys_of(DriverRules& drivers) {
  return {
      {"travel", &drivers.travel, Unit::none, "a driver's minutes between places, with no bus"},
      {"rest_at_terminals", &drivers.rest_at_terminals, Unit::none,
       "at those that are no [[place]] here"},
  };
}

Keys keys_of(Costs& costs) {
  return {
      {"bus", &costs.bus, Unit::cost, "for each bus, a day"},
      {"paid_hour", &costs.paid_hour, Unit::cost, "for each hour of pay"},
      {"deadhead_hour", &costs.deadhead_hour, Unit::cost, "for each hour driven empty"},
      {"tolerance_minute", &costs.tolerance_minute, Unit::cost, "for each minute of [tolerance]"},
      {"short_layover_minute", &costs.short_layover_minute, Unit::cost,
       "for each minute under the wait that is wished for"},
      {"route_change", &costs.route_change, Unit::cost, "each time that a bus changes route"},
      {"street_relief", &costs.street_relief, Unit::cost, "for each piece that starts on foot"},
      {"shifted_minute", &costs.shifted_minute, Unit::cost,
       "for each minute by which a trip moves"},
  };
}

Keys keys_of(PayRules& pay) {
  return {
      {"sign_on", &pay.sign_on, Unit::short_minutes, "paid time at the start of a duty"},
      {"sign_off", &pay.sign_off, Unit::short_minutes, "and at its end"},
      {"allowance", &pay.allowance, Unit::minutes, "paid once a duty; it takes no time"},
      {"paid_walk", &pay.paid_walk, Unit::none, "whether walking is paid"},
      {"paid_break", &pay.paid_break, Unit::minutes, "a break up to this long is paid"},
      {"overtime_after", &pay.overtime_after, Unit::minutes_or_none,
       "paid time past this is overtime"},
      {"overtime_premium", &pay.overtime_premium, Unit::premium, "0.5 is time and a half"},
      {"spread_after", &pay.spread_after, Unit::minutes_or_none,
       "spread past this earns a premium"},
      {"spread_premium", &pay.spread_premium, Unit::premium, "pay for each minute of that"},
  };
}

Keys keys_of(Tolerance& tolerance) {
  return {
      {"min_piece", &tolerance.min_piece, Unit::minutes, "a piece may be this much shorter"},
      {"max_piece", &tolerance.max_piece, Unit::minutes, "a piece may be this much longer"},
      {"min_work", &tolerance.min_work, Unit::minutes, "work may be this much shorter"},
      {"max_work", &tolerance.max_work, Unit::minutes, "work may be this much longer"},
      {"min_break", &tolerance.min_break, Unit::minutes, "a break may be this much shorter"},
      {"max_break", &tolerance.max_break, Unit::minutes, "a break may be this much longer"},
  };
}

Keys keys_of(Range& average_work) {
  return {
      {"min_work", &average_work.min, Unit::minutes, "the least mean work of all duties"},
      {"max_work", &average_work.max, Unit::minutes, "the most mean work of all duties"},
  };
}

Keys keys_of(DutyRules& rules) {
  DutyType& type = rules.type;
  Keys keys{
      {"name", &type.name},
      {"pieces", &type, Unit::pieces, "spells on a bus, with breaks between them"},
      {"cost", &type.cost, Unit::cost, "for each duty, besides its pay"},
      {"guarantee", &type.guarantee, Unit::minutes, "the least that is paid"},
  };
  for (const DutyLimit& limit : duty_limits) {
    keys.push_back({limit.key, &limit.of(type),
                    is_clock(limit.measure) ? Unit::clock : Unit::minutes, limit.help});
  }
  keys.push_back({"break_at_garage", &type.break_at_garage, Unit::none, "never at a rest place"});
  const Keys of_all_duties{
      {"garages", &rules.garages, Unit::names, "the garages that have this type"},
      {"if_needed", &rules.if_needed, Unit::none, "only where a trip is too long for the others"},
      {"min_count", &type.min_count, Unit::count, "the fewest duties of this type"},
      {"max_count", &type.max_count, Unit::count, "the most duties of this type"},
      {"min_share", &type.min_share, Unit::share, "its least share of all duties"},
      {"max_share", &type.max_share, Unit::share, "its greatest share of all duties"},
      {"min_average_work", &type.average_work.min, Unit::minutes, "the least mean work"},
      {"max_average_work", &type.average_work.max, Unit::minutes, "the most mean work"},
      {"target_work", &type.target_work, Unit::minutes, "duties are evened out toward this"},
  };
  keys.insert(keys.end(), of_all_duties.begin(), of_all_duties.end());
  return keys;
}

Keys keys_of(QuotaRules& rules) {
  Quota& quota = rules.quota;
  return {
      {"types", &quota.types, Unit::names, "duties of these types count"},
      {"garage", &rules.garage, Unit::none, "only its duties count, and a share is of them"},
      {"min_count", &quota.min_count, Unit::count, "the fewest such duties"},
      {"max_count", &quota.max_count, Unit::count, "the most such duties"},
      {"min_share", &quota.min_share, Unit::share, "their least share"},
      {"max_share", &quota.max_share, Unit::share, "their greatest share"},
  };
}

Keys keys_of(Law& law) {
  return {
      {"layover_pauses", &law.layover_pauses, Unit::none, "where a layover counts as a pause"},
      {"turnaround", &law.turnaround, Unit::short_minutes, "the end of a layover that is no pause"},
  };
}

Keys keys_of(StretchRule& stretch) {
  return {
      {"types", &stretch.types, Unit::names, "the duty types that it binds"},
      {"of", &stretch.of},
      {"max", &stretch.max, Unit::some_minutes, "since the last reset; with no resets, in the day"},
      {"resets", &stretch.resets, Unit::some_minutes, "the pauses of any one list, in its order"},
  };
}

Keys keys_of(TotalRule& total) {
  return {
      {"types", &total.types, Unit::names, "the duty types that it binds"},
      {"min_part", &total.min_part, Unit::some_minutes, "the shortest pause that counts"},
      {"steps", &total.steps, Unit::none, "net work over the first figure needs the second"},
      {"one_in", &total.one_in, Unit::divisor, "the pauses are the driving divided by this"},
  };
}

Keys keys_of(MealRule& meal) {
  return {
      {"types", &meal.types, Unit::names, "the duty types that it binds"},
      {"length", &meal.length, Unit::some_minutes, "of one pause, between these two times"},
      {"start", &meal.start, Unit::clock, "a duty that signs on later needs none"},
      {"end", &meal.end, Unit::clock, "nor does one that signs off earlier"},
  };
}

Keys keys_of(VehicleType& type) {
  return {
      {"name", &type.name},
      {"cost", &type.cost, Unit::cost, "for each bus, a day, in place of [cost] bus"},
      {"count", &type.count, Unit::count, "the most buses, at all garages together"},
      {"routes", &type.routes, Unit::names, "the routes that it may run"},
  };
}

Keys keys_of(PlaceRules& rules) {
  Place& place = rules.place;
  return {
      {"name", &place.name},
      {"kind", &place.kind},
      {"stops", &place.stops},
      {"lat", &rules.lat, Unit::lat},
      {"lon", &rules.lon, Unit::lon},
      {"walk", &place.walk, Unit::short_minutes},
      {"prepare", &place.prepare, Unit::short_minutes, "before a pull-out and after a pull-in"},
      {"stow", &place.stow, Unit::short_minutes, "after a pull-in, in place of that"},
      {"relief", &place.relief},
      {"relief_on", &place.relief_on, Unit::none, "the end of a layover at which drivers change"},
      {"relief_start", &place.relief_hours.min, Unit::clock, "drivers change from this time"},
      {"relief_end", &place.relief_hours.max, Unit::clock, "drivers change up to this time"},
      {"rest", &place.rest},
      {"capacity", &place.capacity, Unit::count, "buses at once"},
      {"routes", &place.routes, Unit::names, "the routes that its buses may run"},
      {"vehicles", &place.vehicles, Unit::count, "the most of each type, and none of another"},
  };
}

std::map<std::string, std::vector<std::string>> keys_by_table() {
  return {{"timetable", key_names<TimetableRules>()},
          {"buses", key_names<FleetRules>()},
          {"layover", key_names<LayoverRules>()},
          {"shift", key_names<ShiftRules>()},
          {"drivers", key_names<DriverRules>()},
          {"cost", key_names<Costs>()},
          {"pay", key_names<PayRules>()},
          {"tolerance", key_names<Tolerance>()},
          {"average", key_names<Range>()},
          {"duty", key_names<DutyRules>()},
          {"quota", key_names<QuotaRules>()},
          {"law", key_names<Law>()},
          {"law.stretch", key_names<StretchRule>()},
          {"law.total", key_names<TotalRule>()},
          {"law.meal", key_names<MealRule>()},
          {"vehicle", key_names<VehicleType>()},
          {"place", key_names<PlaceRules>()}};
}

bool has_names(std::string_view table) {
  return table == "duty" || table == "place" || table == "vehicle";
}

bool repeats(std::string_view table) {
  return has_names(table) || table == "layover" || table == "quota" || table.starts_with("law.");
}

std::string heading(const std::string& table) {
  return repeats(table) ? "[[" + table + "]]" : "[" + table + "]";
}

}  // namespace runcut::rules
