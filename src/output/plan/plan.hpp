// What the outputs need to know of a schedule beyond its rows: block names, routes and reliefs.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "check/layout.hpp"
#include "output/plan/blocking.hpp"
#include "runcut/problem.hpp"
#include "runcut/solve.hpp"
#include "text/by_name.hpp"

namespace runcut::output {

using checker::Row;

struct PlannedBlock {
  /// The agency's id if it is kept, and then the same after a pull-in. Else "B3-2" for the second
  /// block of bus 3: no spreadsheet takes that for a date.
  std::string name;
  std::span<const Row> rows;
  std::size_t trips = 0;
  Minutes platform = 0;  ///< From pull-out to pull-in, so without preparation.
  Minutes empty = 0;
  bool kept = false;
  PlaceIndex garage = 0;  ///< Of its bus.
  std::string vehicle;    ///< Empty if the problem has no vehicle types.

  /// Whether this is the rest of a kept block that pulled in.
  [[nodiscard]] bool resumes(const PlannedBlock& before) const {
    return name == before.name && rows.front()->bus == before.rows.front()->bus;
  }
};

/// Where a piece sits on its bus.
struct Posting {
  std::string block;                       ///< Empty if the piece has no bus.
  std::string vehicle;                     ///< As PlannedBlock::vehicle.
  std::optional<std::size_t> relieves;     ///< Into Schedule::duties.
  std::optional<std::size_t> relieved_by;  ///< Likewise.
};

/// Points into the problem and the result, which must outlive it.
class Plan {
 public:
  Plan(const Problem& scheduled, const Result& solved);
  Plan(const Plan&) = delete;
  Plan& operator=(const Plan&) = delete;

  const Problem& timetabled;
  const std::vector<Minutes> shifts;   ///< As Assessment::shifts.
  const std::optional<Problem> moved;  ///< Set if a trip is.
  const Problem& problem;              ///< With each trip at the times at which it is run.
  const Result& result;
  const checker::Layout layout;
  const std::vector<PlaceIndex> garages;
  std::vector<PlannedBlock> blocks;            ///< By bus, then by time.
  std::vector<std::vector<Posting>> postings;  ///< As Layout::pieces.
  Minutes platform = 0;
  Blocking blocking;
  std::optional<Blocking> agency_blocking;  ///< On the times as timetabled.
  std::vector<Notice> warnings;  ///< Those of the source, and of transfers that shifts break.

  [[nodiscard]] const Duty& duty(std::size_t index) const { return result.schedule.duties[index]; }
  /// False for a plan of buses alone, also where it has only a bound.
  [[nodiscard]] bool has_duties() const {
    return !result.schedule.buses_only() && !(result.buses_only && result.schedule.duties.empty());
  }
  [[nodiscard]] Minutes shift(TripIndex trip) const { return shifts.empty() ? 0 : shifts[trip]; }
  /// Where the duty signs on and off.
  [[nodiscard]] PlaceIndex garage_of(std::size_t duty) const;
  /// The garage of the violation's duty or bus, if it has one.
  [[nodiscard]] std::optional<PlaceIndex> garage_at_fault(const Violation& violation) const;
  [[nodiscard]] const std::string& name_of(PlaceIndex place) const {
    return problem.places[place].name;
  }
  /// Of one garage's blocks.
  [[nodiscard]] Blocking blocking_at(PlaceIndex garage) const;
  /// The name of the row's duty; empty in a schedule that has none.
  [[nodiscard]] std::string driver(const Row& row) const;
  /// As passengers know it; empty for a row that is no known trip.
  [[nodiscard]] std::string route(const Row& row) const;
  /// Each route of these rows once, in order, with commas between.
  [[nodiscard]] std::string routes(std::span<const Row> rows) const;
  /// Each duty of these rows once, in order, with commas between.
  [[nodiscard]] std::string duties(std::span<const Row> rows) const;
  /// For each duty, the rules that it breaks, with spaces between.
  [[nodiscard]] std::vector<std::string> broken_rules() const;
  [[nodiscard]] std::optional<double> pay_to_platform() const;
  /// Where the driver is before travelling to this piece: the duty's garage, or a rest place.
  [[nodiscard]] std::string place_before(const checker::Piece& piece) const;

 private:
  [[nodiscard]] PlaceIndex garage_or_named(std::optional<PlaceIndex> garage,
                                           const Activity& row) const;
  void add_block(PlannedBlock planned, const checker::Block& block);
  Posting& posting(const Row& row);

  text::ByName<std::size_t> duty_named_;
  text::ByName<PlaceIndex> bus_homes_;
};

[[nodiscard]] Minutes platform_minutes(std::span<const Row> rows);

[[nodiscard]] constexpr bool runs_empty(ActivityKind kind) {
  return kind == ActivityKind::pull_out || kind == ActivityKind::deadhead ||
         kind == ActivityKind::pull_in;
}

}  // namespace runcut::output
