// One run of the checker, and its parts.
#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <string_view>

#include "check/layout.hpp"
#include "runcut/problem.hpp"
#include "runcut/schedule.hpp"

namespace runcut::checker {

/// A limit and the value that misses it.
struct Miss {
  std::optional<double> limit;
  std::optional<double> value;
};

inline constexpr Range all_day{std::numeric_limits<Minutes>::min(),
                               std::numeric_limits<Minutes>::max()};

struct Audit {
  /// All three must outlive it.
  Audit(const Problem& planned, const Problem& run, const Schedule& checked);
  /// With no trip moved.
  Audit(const Problem& planned, const Schedule& checked) : Audit(planned, planned, checked) {}

  const Problem& timetabled;
  const Problem& problem;  ///< With each trip at the times at which it is run.
  const Schedule& schedule;
  Layout layout;
  Assessment found;

  /// `predicate` completes a sentence that begins "Duty 7 ". The fault is in those of its rows that
  /// reach into the time `during`.
  void blame_duty(std::size_t duty, std::string_view rule, const std::string& predicate,
                  Miss miss = {}, Range during = all_day);
  /// The same for one of its walks or breaks.
  void blame_duty_row(std::size_t duty, const Activity& row, std::string_view rule,
                      const std::string& predicate);
  /// `clause` completes a sentence that begins "Duty 7, bus 3: ", or "Bus 3: " with no duties.
  void blame_row(const Row& row, std::string_view rule, const std::string& clause, Miss miss = {});
  void blame_schedule(std::string_view rule, const std::string& sentence, Miss miss = {});
  /// As blame_duty, for a limit that is missed within its tolerance.
  void tolerate(std::size_t duty, std::string_view rule, const std::string& predicate, Miss miss,
                Range during);

  /// Empty if there are no duties.
  [[nodiscard]] std::string duty_name(const Row& row) const;
  /// Null if the garage is not known.
  [[nodiscard]] GarageFigures* garage_figures(std::optional<PlaceIndex> garage);
  /// Null if its garage or its type is not known.
  [[nodiscard]] FleetFigures* fleet_of(const Bus& bus);
};

/// "the deadhead 06:05-06:20"
[[nodiscard]] std::string mention(const Activity& activity);

/// Each row by itself, and the rows of a piece together.
void check_rows(Audit& audit);
/// Every trip run once and as timetabled.
void check_trips(Audit& audit);
/// How far each trip has moved, by itself and against others, from Assessment::shifts. Sums them.
void check_shifts(Audit& audit);
/// The drivers of each block, where buses stand between blocks, and how many there are.
void check_buses(Audit& audit);
/// Each bus's garage and type, the trips that it may run, and how many there are of each.
void check_fleets(Audit& audit);
/// Pull-outs, deadheads, layovers and pull-ins. Sums the empty running and the figures of recovery.
void check_empty_running(Audit& audit);
/// The order of the trips of each block that is kept, and the time between them.
void check_kept_blocks(Audit& audit);
/// The limits of each duty's type. Works out each duty's figures.
void check_duties(Audit& audit);
/// The law, for a duty with pieces whose start and end are worked out. Finds the pauses that it
/// counts on.
void check_law(Audit& audit, std::size_t duty);
/// Each duty's garage: its buses, its types and its drivers' ways. Sums the duties' figures.
void check_duty_garages(Audit& audit);
/// Counts, shares and averages, from the duties' figures.
void check_quotas(Audit& audit);

}  // namespace runcut::checker
