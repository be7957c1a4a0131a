// What is to be scheduled: a day's trips, the places they touch and the labour agreement.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

namespace runcut {

/// A duration, or a clock time counted from the service day's midnight. May pass 24:00.
using Minutes = std::int32_t;
using Seconds = std::int32_t;
using PlaceIndex = std::size_t;  ///< Into Problem::places.
using TripIndex = std::size_t;   ///< Into Problem::trips.

/// An absent upper limit; its negative is an absent earliest time.
inline constexpr Minutes no_limit = 100'000;

/// Both ends are included.
struct Range {
  Minutes min = 0;
  Minutes max = no_limit;

  [[nodiscard]] constexpr bool contains(Minutes value) const {
    return min <= value && value <= max;
  }
  bool operator==(const Range&) const = default;
};

struct Position {
  double lat = 0;
  double lon = 0;
  bool operator==(const Position&) const = default;
};

enum class PlaceKind { stop, garage, parking };
enum class Relief { terminal, any, none };
/// The end of a layover at which drivers change. A relief in the middle of a trip has no side.
enum class ReliefOn { either, arrival, departure };

struct Place {
  std::string name;
  PlaceKind kind = PlaceKind::stop;
  std::vector<std::string> stops;  ///< GTFS stop ids.
  std::optional<Position> position;

  // For drivers.
  /// To or from the only garage, unless Problem::travel has a row for that. With several garages
  /// only they may have one.
  std::optional<Minutes> walk;
  Relief relief = Relief::terminal;
  ReliefOn relief_on = ReliefOn::either;
  Range relief_hours{-no_limit, no_limit};  ///< When drivers may change here.
  bool rest = false;                        ///< Drivers may take a break here.

  // For buses, at a garage or a parking lot.
  Minutes prepare = 0;          ///< Before a pull-out and, unless `stow` is set, after a pull-in.
  std::optional<Minutes> stow;  ///< After a pull-in.
  /// Buses a parking lot holds, each from the end of its block up to the start of its next. Of a
  /// garage, the most buses that it keeps.
  std::optional<int> capacity;
  /// That a garage's buses may run, as Trip::route; empty for all.
  std::vector<std::string> routes;
  /// The most buses that a garage keeps of each VehicleType, by name, and none of a type that is
  /// not named. Unset, it keeps any.
  std::optional<std::map<std::string, int>> vehicles;
  bool operator==(const Place&) const = default;
};

struct TripPoint {
  PlaceIndex place = 0;
  Minutes time = 0;
  std::string stop;  ///< GTFS stop id; empty for a plain table of trips.
  bool operator==(const TripPoint&) const = default;
};

struct Trip {
  std::string id;
  std::string route;
  std::vector<TripPoint> points;  ///< The first stop, each mid-trip relief, the last stop.
  Seconds departs = 0;
  Seconds arrives = 0;
  std::string route_name;    ///< As passengers know the route; may be empty.
  std::string agency_block;  ///< The feed's block_id; may be empty.
  /// The feed's trip_id, for a departure from frequencies.txt, or ROUTE:FROM>TO for one from a
  /// table of headways.
  std::string template_id;
  /// The trip that the same bus must run straight after this one, whatever the layover limits and
  /// `interline` say. The drive between them needs a deadhead, and is cut to the time there is.
  std::optional<TripIndex> continues_as;
  /// The least wait after this trip, in place of all that BusRules say of that.
  std::optional<Minutes> min_layover;
  std::vector<std::string> vehicles;  ///< The names of the types that may run it; empty for any.
  // The most minutes by which it may move, in place of those of ShiftRules, unless it is fixed.
  std::optional<Minutes> earlier;
  std::optional<Minutes> later;
  bool operator==(const Trip&) const = default;
};

/// An empty drive that holds from `start` up to, but not at, `end`.
struct Deadhead {
  Minutes minutes = 0;
  Minutes start = -no_limit;
  Minutes end = no_limit;
  bool operator==(const Deadhead&) const = default;
};

/// By (from, to). The first row that holds counts, and a pair without one is forbidden.
using DeadheadTable = std::map<std::pair<PlaceIndex, PlaceIndex>, std::vector<Deadhead>>;

/// A driver's minutes without a bus, by (from, to). A row holds both ways, unless the way back has
/// its own.
using TravelTable = std::map<std::pair<PlaceIndex, PlaceIndex>, Minutes>;

/// The waits after some trips. Each value that is set replaces that of BusRules.
struct LayoverRule {
  // The trips, by where, on what route and when they arrive.
  std::optional<PlaceIndex> place;
  std::vector<std::string> routes;  ///< As Trip::route; empty for all.
  Minutes start = -no_limit;
  Minutes end = no_limit;  ///< Not included.

  std::optional<Minutes> min;
  std::optional<double> percent;
  std::optional<Minutes> max;
  std::optional<Minutes> target;
  std::optional<double> target_percent;
  bool operator==(const LayoverRule&) const = default;
};

/// A wait is what remains between two trips after any deadhead. Percentages are of the running time
/// of the trip before it, rounded up to minutes.
struct BusRules {
  Range layover{0, 20};  ///< Where a trip's least wait is over the most, it is its most too.
  double min_layover_percent = 0;  ///< The wait is at least this too.
  // The wait that is wished for is the greater of these two. See Costs::short_layover_minute.
  Minutes target_layover = 0;
  double target_layover_percent = 0;
  std::vector<LayoverRule> layovers;  ///< The first that matches a trip counts.
  bool interline = true;
  /// Without `interline`, a bus may still change between two routes that one of these lists has.
  std::vector<std::vector<std::string>> interline_groups;
  /// One bus runs the trips of each Trip::agency_block in order, whatever the rules above say, and
  /// nothing between them. It may pull in where two are more than `layover.max` apart. Its drives
  /// are as for linked trips. Departures from frequencies.txt are planned freely, and so is a block
  /// whose trips overlap.
  bool keep_blocks = false;
  std::optional<int> max_buses;
  bool operator==(const BusRules&) const = default;
};

struct VehicleType {
  std::string name;
  std::optional<double> cost;       ///< For each bus, in place of Costs::bus.
  std::optional<int> count;         ///< The most buses, at all garages together.
  std::vector<std::string> routes;  ///< That it may run, as Trip::route; empty for all.
  bool operator==(const VehicleType&) const = default;
};

struct Costs {
  double bus = 0;
  double paid_hour = 0;
  double deadhead_hour = 0;
  double tolerance_minute = 0;
  double short_layover_minute = 0;  ///< For each minute by which a wait is less than is wished for.
  double route_change = 0;          ///< For each trip that follows one of another route in a block.
  double street_relief = 0;         ///< For each piece that starts on foot.
  double shifted_minute = 0;        ///< For each minute by which a trip moves.
  bool operator==(const Costs&) const = default;
};

/// Limits as the agreement states them, before Tolerance widens them.
struct DutyType {
  std::string name;
  int pieces = 1;  ///< 1 to 8, each of at least a minute. With `max_pieces`, the fewest.
  std::optional<int> max_pieces;  ///< From `pieces` to 8; unset, a duty has exactly `pieces`.
  double cost = 1;
  Minutes guarantee = 0;

  // Of each duty.
  Minutes earliest_start = -no_limit;
  Minutes latest_end = no_limit;
  Minutes max_spread = no_limit;
  Range work;
  Minutes max_driving = no_limit;  ///< Trips, deadheads, pull-outs and pull-ins, in all pieces.
  Range piece;
  Range break_length;
  Minutes earliest_break = -no_limit;
  Minutes latest_break = no_limit;
  bool break_at_garage = false;  ///< Its breaks are all there, and never at a rest place.

  // Of all the type's duties together.
  std::vector<PlaceIndex> garages;  ///< Those that have this type; empty for all.
  int min_count = 0;
  std::optional<int> max_count;
  double min_share = 0;  ///< Of all duties.
  double max_share = 1;
  Range average_work;  ///< If there are any.
  std::optional<Minutes> target_work;
  bool operator==(const DutyType&) const = default;
};

/// Limits on the duties of some types together.
struct Quota {
  std::vector<std::string> types;    ///< By name; empty for all.
  std::optional<PlaceIndex> garage;  ///< Only its duties count, and a share is of them.
  int min_count = 0;
  std::optional<int> max_count;
  double min_share = 0;
  double max_share = 1;
  bool operator==(const Quota&) const = default;
};

/// Minutes by which that limit of every duty type is widened.
struct Tolerance {
  Minutes min_piece = 0;
  Minutes max_piece = 0;
  Minutes min_work = 0;
  Minutes max_work = 0;
  Minutes min_break = 0;
  Minutes max_break = 0;
  bool operator==(const Tolerance&) const = default;
};

/// A duty's base is its work, signing on and off, the allowance, paid walking and paid breaks. It
/// is paid the base, raised to its type's guarantee, and the two premiums on top.
struct PayRules {
  // Real time at each end of a duty. It is part of the spread, and work for the law.
  Minutes sign_on = 0;
  Minutes sign_off = 0;
  Minutes allowance = 0;  ///< Paid once a duty. It takes no time.
  bool paid_walk = false;
  Minutes paid_break = 0;  ///< A break up to this long is paid whole, a longer one not at all.
  Minutes overtime_after = no_limit;  ///< Of the base.
  double overtime_premium = 0.5;      ///< Extra minutes of pay for each minute past that.
  Minutes spread_after = no_limit;
  double spread_premium = 0.5;  ///< Minutes of pay for each minute of spread past that.
  bool operator==(const PayRules&) const = default;
};

/// Where a layover with the same driver before and after it is a pause. A break always is one.
enum class LayoverPauses { never, rest_places, anywhere };

/// What a stretch counts. Net work is work less the layover pauses that the rule in question
/// counts: those of at least its shortest part.
enum class StretchOf { driving, work };

/// The driving, or net work, since the last reset never passes `max`.
struct StretchRule {
  std::vector<std::string> types;  ///< The duty types that it binds, by name; empty for all.
  StretchOf of = StretchOf::driving;
  Minutes max = no_limit;
  /// The count goes to zero once the pauses since the last reset hold one of these lists: in that
  /// order, each at least that long, with any others between. With none, `max` is for the day.
  std::vector<std::vector<Minutes>> resets;
  bool operator==(const StretchRule&) const = default;
};

/// Net work of over `work` needs `pause`.
struct PauseStep {
  Minutes work = 0;
  Minutes pause = 0;
  bool operator==(const PauseStep&) const = default;
};

/// The pauses of at least `min_part` add up to enough. It has either `steps` or `one_in`.
struct TotalRule {
  std::vector<std::string> types;  ///< As in StretchRule.
  Minutes min_part = 1;
  std::vector<PauseStep> steps;
  std::optional<double> one_in;  ///< Enough is the driving divided by this.
  bool operator==(const TotalRule&) const = default;
};

/// A duty signs on after `start`, or off before `end`, or one pause has `length` between the two.
struct MealRule {
  std::vector<std::string> types;  ///< As in StretchRule.
  Minutes length = 0;
  Minutes start = 0;
  Minutes end = 0;
  bool operator==(const MealRule&) const = default;
};

/// Limits on driving time and pauses. No Tolerance widens them. For the law, a bus between two
/// trips drives first, and then waits at the next trip's first stop.
struct Law {
  LayoverPauses layover_pauses = LayoverPauses::never;
  Minutes turnaround = 0;  ///< Taken off the end of a layover's pause.
  std::vector<StretchRule> stretches;
  std::vector<TotalRule> totals;
  std::vector<MealRule> meals;
  bool operator==(const Law&) const = default;
};

/// How far trips may move, in whole minutes and with all their stops alike. Linked trips move
/// together, and no shift cuts a kept block's drive further than the timetable does. Deadheads,
/// layover rules and relief hours look up the times as run.
struct ShiftRules {
  Minutes earlier = 0;
  Minutes later = 0;
  std::vector<std::string> routes;  ///< That may move, as Trip::route; empty for all.
  std::vector<std::string> fixed;   ///< The ids of trips that may not.
  /// Trips of one route between the same two places keep their order, and the time between two in a
  /// row changes by at most this. Trips that are timetabled to leave together have no order: each
  /// is in a row with the others, and with all of the departures before and after.
  Minutes max_headway_change = no_limit;
  bool operator==(const ShiftRules&) const = default;
};

/// The most by which a trip may be allowed to move, each way. The solver's work grows with it.
inline constexpr Minutes longest_shift = 15;

/// A value that overrides the rules file.
struct Setting {
  std::string key;    ///< With dots, such as "duty.split.max_spread".
  std::string value;  ///< As a rules file writes it; a text needs no quotes.
  bool operator==(const Setting&) const = default;
};

/// A warning: something was left out or looks wrong. It stands for its message wherever a text is
/// wanted.
struct Notice {
  std::string code;  ///< Its kind, such as "doubled-trips". docs/outputs.md lists them.
  /// Where the instance or key that it names is written, as in an InputError. May be empty.
  std::filesystem::path file;
  std::size_t line = 0;  ///< 0 if it is on no one line.
  std::string message;

  operator const std::string&() const { return message; }  // NOLINT(*-explicit-*)
  friend std::ostream& operator<<(std::ostream& out, const Notice& notice) {
    return out << notice.message;
  }
  bool operator==(const Notice&) const = default;
};

namespace timetable {
struct Timetable;
}

/// The encodings of text files, as iconv names them, by the name of a file or of the feed that
/// holds it. That of the empty name is for all others, and with none they are UTF-8.
using Encodings = std::map<std::string, std::string>;

/// Where a problem came from, for reports. The solver reads none of it.
struct Source {
  std::filesystem::path rules;  ///< Empty for a bare feed.
  std::filesystem::path feed;   ///< Empty for a plain table of trips.
  Encodings encodings;
  std::optional<std::chrono::year_month_day> date;
  std::string title;                     ///< The agency's name, else the input's.
  std::vector<std::string> assumptions;  ///< What the rules left open, a sentence each.
  /// "basic" or "practical", if a stored schedule brought those assumptions of format 1 with it.
  std::string migrated_assumptions;
  std::vector<Notice> warnings;
  bool estimated_deadheads = false;
  std::optional<int> agency_buses;  ///< The most of the feed's own blocks open at once.
  std::vector<Setting> settings;    ///< What LoadOptions::set changed.
  /// As `load` read it, with the headsigns, timed stops, colours and timed transfers that the
  /// outputs show. They find a trip in it by its template_id, else its id. Null if there was no
  /// file.
  std::shared_ptr<const runcut::timetable::Timetable> timetable;
};

/// What an operator has on every day: its places, its buses and what things cost.
struct Operation {
  /// At least one is a garage. A bus starts and ends its day at one garage, and stands only there
  /// or in a parking lot. A duty signs on and off at one, and drives only its buses.
  std::vector<Place> places;
  DeadheadTable deadheads;
  /// With neither a row nor a Place::walk, a driver takes the pull-out's time from the garage to a
  /// place, and the pull-in's back. With no such drive either, its drivers cannot change there.
  TravelTable travel;
  std::vector<VehicleType> vehicles;  ///< Empty if all buses are alike.
  BusRules buses;
  Costs costs;
  bool operator==(const Operation&) const = default;
};

/// What drivers may do, and how they are paid. Its garages are those of an Operation.
struct Agreement {
  std::vector<DutyType> duty_types;
  std::vector<Quota> quotas;
  Range average_work;  ///< Of all duties.
  Tolerance tolerance;
  Law law;
  PayRules pay;

  /// Without duty types, only the buses are planned.
  [[nodiscard]] bool has_drivers() const { return !duty_types.empty(); }
  bool operator==(const Agreement&) const = default;
};

/// One day's timetable. Its places are those of an Operation.
struct ServiceDay {
  std::vector<Trip> trips;
  ShiftRules shift;
  Source source;
};

/// `Problem{operation, agreement, day}` puts the three together, so several days can have the same
/// operation and agreement.
struct Problem : Operation, Agreement, ServiceDay {};

}  // namespace runcut
