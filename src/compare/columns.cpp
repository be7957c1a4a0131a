#include "compare/columns.hpp"

#include <algorithm>
#include <utility>

#include "output/wording/phrases.hpp"
#include "text/by_name.hpp"

namespace runcut::comparison {
namespace {

/// The same part of each run's summary, the base's first. It is null where a run lacks it.
using Parts = std::vector<Json>;

constexpr double in_hours = 1.0 / 60;

Parts members(Parts parts, const char* key) {
  for (Json& part : parts) {
    part = member(part, key);
  }
  return parts;
}

/// The entries of a list, by their names in the order in which these first appear.
std::vector<std::pair<std::string, Parts>> entries(const Parts& parts, const char* list) {
  std::vector<std::pair<std::string, Parts>> named;
  for (std::size_t run = 0; run < parts.size(); ++run) {
    for (const Json& entry : member(parts[run], list)) {
      const std::string name = words_in(entry, "name");
      const auto known =
          std::ranges::find(named, name, [](const auto& each) { return each.first; });
      (known != named.end() ? *known : named.emplace_back(name, Parts(parts.size()))).second[run] =
          entry;
    }
  }
  return named;
}

bool any_above(const Parts& parts, const char* key, double floor) {
  return std::ranges::any_of(parts, [&](const Json& part) { return number_in(part, key) > floor; });
}

class Columns {
 public:
  explicit Columns(const Study& study) : study_(study) {
    for (const Row& row : study.rows) {
      runs_.push_back(row.run.summary);
      with_duties_ = with_duties_ || (row.run.is_read() && !row.run.buses_only);
    }
    add_verdicts();
    add_figures();
    for (const auto& [name, types] : entries(runs_, "types")) {
      add(name + " duties", types, "duties");
      add("  mean work, min", types, "mean_work");
      add("  deviation, min", types, "work_deviation");
    }
    add_garages();
  }

  std::vector<std::vector<std::string>> lines;

 private:
  template <typename Cell>
  void add_cells(const std::string& label, Cell cell_of) {
    std::vector<std::string>& line = lines.emplace_back(text::names_of(study_.rows, cell_of));
    line.insert(line.begin(), label);
  }

  void add(const std::string& label, const Parts& parts, const char* key, double scale = 1) {
    const auto scaled = [&](const Json& part) {
      const std::optional<double> value = number_in(part, key);
      return value ? scale * *value : value;
    };
    std::vector<std::string>& line = lines.emplace_back(1, label);
    for (const Json& part : parts) {
      line.push_back(beside_base(scaled(part), scaled(parts.front())));
    }
  }

  void add_of_duties(const std::string& label, const Parts& parts, const char* key,
                     double scale = 1) {
    if (with_duties_) {
      add(label, parts, key, scale);
    }
  }

  /// An objective with drivers and one without get lines of their own, so that no difference is
  /// taken.
  void add_cost(const std::string& label, std::optional<double> Run::*cost, bool buses_only) {
    const auto of = [&](const Run& run) {
      return run.buses_only == buses_only ? run.*cost : std::nullopt;
    };
    add_cells(label + (buses_only ? ", buses only" : ""), [&](const Row& row) {
      return beside_base(of(row.run), of(study_.base()), output::format_cost);
    });
  }

  /// What each run is, what it changed, and whether its difference from the base is proven.
  void add_verdicts() {
    const auto or_dash = [](const std::string& words) { return words.empty() ? "-" : words; };
    add_cells("", [](const Row& row) { return row.run.folder.string(); });
    add_cells("Status", [&](const Row& row) { return or_dash(row.run.status); });
    add_cells("Date", [&](const Row& row) { return or_dash(row.run.words("date")); });
    add("Trips", runs_, "trips");
    for (const bool buses_only : {false, true}) {
      if (std::ranges::any_of(study_.rows, [&](const Row& row) {
            return row.run.is_read() && row.run.buses_only == buses_only;
          })) {
        add_cost("Objective", &Run::objective, buses_only);
        add_cost("Lower bound", &Run::bound, buses_only);
      }
    }
    add("Gap, %", runs_, "gap", 100);
    for (const std::string& key : study_.keys) {
      add_cells(key, [&](const Row& row) { return or_dash(row.run.setting(key)); });
    }
    add_cells("Against the base", [](const Row& row) { return row.difference.in_words(); });
  }

  void add_figures() {
    add_of_duties("Duties", runs_, "duties");
    add("Buses", runs_, "buses");
    add("Blocks", runs_, "blocks");
    add_of_duties("Paid hours", runs_, "paid_minutes", in_hours);
    add_of_duties("Pay to platform", runs_, "pay_to_platform");
    add("Empty hours", runs_, "deadhead_minutes", in_hours);
    add("Route changes", runs_, "route_changes");
    add("Waits of a minute or less", runs_, "short_layovers");
    add("Recovery short, min", runs_, "short_layover_minutes");
    add("Median recovery, min", members(runs_, "blocking"), "median_recovery");
    add_of_duties("Street reliefs", runs_, "street_reliefs");
    if (any_above(runs_, "shifted_trips", 0)) {
      add("Moved trips", runs_, "shifted_trips");
      add("Moved, min", runs_, "shifted_minutes");
    }
    add_of_duties("Tolerance, min", runs_, "tolerance_minutes");
    add("Violations", runs_, "violations");
    add("Seconds", runs_, "seconds");
  }

  void add_fleet(const std::string& indent, const std::string& name, const Parts& fleets) {
    add(indent + name + " buses", fleets, "buses");
    if (any_above(fleets, "max_buses", -1)) {
      add(indent + "  at most", fleets, "max_buses");
    }
  }

  void add_garages() {
    for (const auto& [name, fleets] : entries(runs_, "vehicles")) {
      add_fleet("", name, fleets);
    }
    if (std::ranges::none_of(runs_,
                             [](const Json& run) { return member(run, "garages").size() > 1; })) {
      return;
    }
    for (const auto& [name, garages] : entries(runs_, "garages")) {
      add_fleet("", name, garages);
      for (const auto& [vehicle, fleets] : entries(garages, "vehicles")) {
        if (any_above(fleets, "buses", 0)) {
          add_fleet("  ", vehicle, fleets);
        }
      }
      add("  trips", garages, "trips");
      add("  empty hours", garages, "deadhead_minutes", in_hours);
      add_of_duties("  duties", garages, "duties");
      add_of_duties("  paid hours", garages, "paid_minutes", in_hours);
    }
  }

  const Study& study_;
  Parts runs_;
  bool with_duties_ = false;
};

}  // namespace

std::string columns_text(const Study& study) { return output::aligned(Columns(study).lines); }

}  // namespace runcut::comparison
