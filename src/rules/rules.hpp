// What a rules file states, before any timetable is read.
#pragma once

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "model/validation/judge.hpp"
#include "rules/document.hpp"
#include "runcut/load.hpp"
#include "runcut/problem.hpp"
#include "timetable/timetable.hpp"

namespace runcut::rules {

inline constexpr int rules_format = 2;

/// `[timetable]`. Paths are as the file has them.
struct TimetableRules {
  std::string feed;
  std::string trips;
  std::string headways;
  std::optional<std::chrono::year_month_day> date;
  std::vector<std::string> routes;
  bool keep_blocks = false;
  timetable::DoubtfulTrips doubtful;
  std::vector<std::string> ignore_columns;
};

/// How the time of an empty drive is estimated.
enum class Estimate { distance, timetable, links };

/// `[buses]`. Routes are as the file names them.
struct FleetRules {
  BusRules buses;
  bool separate_trolleybuses = true;
  std::string deadheads;
  bool deadheads_in_order = false;
  std::optional<bool> estimate_deadheads;
  std::optional<Estimate> estimate;
  std::optional<Minutes> max_deadhead;
  std::string layover_column;

  [[nodiscard]] bool wants_estimates() const {
    return estimate_deadheads.value_or(deadheads.empty());
  }
};

/// `[drivers]`.
struct DriverRules {
  std::string travel;
  bool rest_at_terminals = true;
};

/// `[[layover]]`, whose place and routes are as the file names them.
struct LayoverRules {
  LayoverRule rule;
  std::string place;

  /// Whether it matches every trip that the other can.
  [[nodiscard]] bool covers(const LayoverRules& other) const;
};

/// `[[duty]]`, whose garages are as the file names them.
struct DutyRules {
  DutyType type;
  std::vector<std::string> garages;
  bool if_needed = false;
};

/// `[[quota]]`, whose garage and types are as the file names them.
struct QuotaRules {
  Quota quota;
  std::string garage;
};

/// `[[place]]`, whose position takes two keys.
struct PlaceRules {
  Place place;
  std::optional<double> lat;
  std::optional<double> lon;
};

/// A value and the table that it came from, which has no name if the file lacks it.
template <class Value>
struct Stated {
  Value value;
  Section section;
};

struct Rules {
  std::filesystem::path file;  ///< Empty if there is none.
  std::string preset;          ///< The one that filled it in.
  bool states_format = false;
  Encodings encodings;

  Stated<TimetableRules> timetable;
  Stated<FleetRules> fleet;
  std::vector<Stated<LayoverRules>> layovers;
  Stated<ShiftRules> shift;  ///< Its routes and trips are as the file names them.
  Stated<DriverRules> drivers;
  Stated<Costs> costs;
  Stated<PayRules> pay;
  Stated<Tolerance> tolerance;
  Stated<Range> average_work;
  std::vector<Stated<DutyType>> duty_types;
  std::vector<std::vector<std::string>> duty_garages;  ///< The names that each duty type lists.
  std::vector<std::string> types_if_needed;
  std::vector<Stated<QuotaRules>> quotas;
  Stated<Law> law;  ///< Without its tables, whose types are as the file names them.
  std::vector<Stated<StretchRule>> stretches;
  std::vector<Stated<TotalRule>> totals;
  std::vector<Stated<MealRule>> meals;
  /// The routes of both, and a garage's vehicles, are as the file names them.
  std::vector<Stated<VehicleType>> vehicles;
  std::vector<Stated<Place>> places;
  Source notes;                   ///< Its warnings.
  std::vector<Setting> settings;  ///< Each key in its one spelling.
  /// For `init`: the table that `deadheads` names is still to be written.
  bool deadheads_to_fill_in = false;

  /// As far as the rules state it, with their own names and no trips.
  [[nodiscard]] Problem as_problem() const;
  /// Where a part of that problem, or one of its keys, stands.
  [[nodiscard]] validation::Origin origin(validation::Part part, std::string_view key) const;
  /// Without, only buses are planned.
  [[nodiscard]] bool has_drivers() const { return !duty_types.empty(); }
  /// The `[[place]]` that a place of the problem comes from, or null for one that was added.
  [[nodiscard]] const Stated<Place>* listed(const Place& place) const;
  /// How many are listed.
  [[nodiscard]] std::size_t garages() const;
  /// Whether the file has the table, if only an empty one.
  [[nodiscard]] bool has_shift() const { return !shift.section.name.empty(); }
  [[nodiscard]] Estimate estimate() const { return fleet.value.estimate.value_or(Estimate::links); }

  /// A path of the file, from the working folder.
  [[nodiscard]] std::filesystem::path resolve(const std::string& path) const {
    return file.parent_path() / path;
  }
};

/// Throws InputError on a key above the tables that has no place there.
void require_known_top(const Section& top);

/// From a document of the newest format that has its settings and all that is assumed. For
/// LoadOptions::buses_only the tables and keys about drivers are passed over. Throws InputError,
/// also on limits that contradict.
void read_tables(Document document, const LoadOptions& options, Rules& rules);

/// Throws InputError.
[[nodiscard]] LayoverRules read_layover(const Section& section);

/// One of law_names(), with no preset to fill it in. Its duty types, if any, are the options that
/// it offers. Throws InputError on an unknown name.
[[nodiscard]] Rules read_law(const std::string& name);

}  // namespace runcut::rules
