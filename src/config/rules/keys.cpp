#include "config/rules/keys.hpp"

#include "model/duty_limits.hpp"

namespace runcut::config {

Keys keys_of(TimetableRules& timetable) {
  return {
      {"feed", &timetable.feed, Unit::none, "a GTFS zip or folder, from this file's folder"},
      {"trips", &timetable.trips, Unit::none, "a plain table of trips"},
      {"date", &timetable.date, Unit::none, "the service day"},
      {"routes", &timetable.routes, Unit::none, "route ids, else short names"},
      {"skip_non_revenue", &timetable.skip_non_revenue, Unit::none,
       "leave out trips that carry nobody"},
  };
}

Keys keys_of(FleetRules& fleet) {
  BusRules& buses = fleet.buses;
  return {
      {"min_layover", &buses.layover.min, Unit::minutes, "the shortest wait between two trips"},
      {"max_layover", &buses.layover.max, Unit::minutes, "the longest wait with a driver aboard"},
      {"interline", &buses.interline, Unit::none, "whether a bus may change route"},
      {"max_buses", &buses.max_buses, Unit::buses, "the size of the fleet"},
      {"deadheads", &fleet.deadheads, Unit::none, "empty drives; a pair with no row is forbidden"},
      {"estimate_deadheads", &fleet.estimate_deadheads, Unit::none, "fill the pairs it lacks"},
  };
}

Keys keys_of(Costs& costs) {
  return {
      {"bus", &costs.bus, Unit::cost, "for each bus, a day"},
      {"paid_hour", &costs.paid_hour, Unit::cost, "for each hour of pay"},
      {"deadhead_hour", &costs.deadhead_hour, Unit::cost, "for each hour driven empty"},
      {"tolerance_minute", &costs.tolerance_minute, Unit::cost, "for each minute of [tolerance]"},
  };
}

Keys keys_of(PayRules& pay) {
  return {
      {"sign_on", &pay.sign_on, Unit::short_minutes, "paid at the start of a duty"},
      {"sign_off", &pay.sign_off, Unit::short_minutes, "paid at its end"},
      {"paid_walk", &pay.paid_walk, Unit::none, "whether walking is paid"},
      {"paid_break", &pay.paid_break, Unit::minutes, "a break up to this long is paid"},
      {"overtime_after", &pay.overtime_after, Unit::minutes, "paid time past this is overtime"},
      {"overtime_premium", &pay.overtime_premium, Unit::premium, "0.5 is time and a half"},
      {"spread_after", &pay.spread_after, Unit::minutes, "spread past this earns a premium"},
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

Keys keys_of(DutyType& type) {
  Keys keys{
      {"name", &type.name},
      {"pieces", &type.pieces, Unit::pieces, "stretches on a bus, with breaks between them"},
      {"cost", &type.cost, Unit::cost, "for each duty, besides its pay"},
      {"guarantee", &type.guarantee, Unit::minutes, "the least that is paid"},
  };
  for (const DutyLimit& limit : duty_limits) {
    keys.push_back({limit.key, &limit.of(type),
                    is_clock(limit.measure) ? Unit::clock : Unit::minutes, limit.help});
  }
  const Keys of_all_duties{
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
      {"relief", &place.relief},
      {"capacity", &place.capacity, Unit::count, "buses at once"},
  };
}

}  // namespace runcut::config
