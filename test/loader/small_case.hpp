// The small feed with rules and tables beside it, loaded as a user would.
#pragma once

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "gtfs/small_feed.hpp"
#include "model/movement.hpp"
#include "runcut/load.hpp"

namespace runcut::testing {

struct SmallCase {
  gtfs::SmallFeed feed;
  std::map<std::string, std::string> files;
  LoadOptions options;

  /// The feed is named after the rules given, which so keep their line numbers.
  explicit SmallCase(const std::string& rules = "") {
    const bool names_timetable = rules.find("[timetable]") != std::string::npos;
    files["rules.toml"] = rules + (names_timetable ? "" : "\n[timetable]\nfeed = 'gtfs'\n");
  }

  SmallCase& with(const std::string& name, const std::string& bytes) {
    files[name] = bytes;
    return *this;
  }

  /// For a test that needs the fewest rules, and not the default ones.
  SmallCase& under_basic() {
    options.assume = Assume::basic;
    return *this;
  }

  void save(const saved::Folder& folder) const {
    feed.save(folder, "gtfs");
    for (const auto& [name, bytes] : files) {
      folder.put(name, bytes);
    }
  }

  [[nodiscard]] Problem load() const {
    const saved::Folder folder;
    save(folder);
    return runcut::load(folder / "rules.toml", options);
  }

  [[nodiscard]] std::string refusal() const {
    return saved::refusal([&] { return load(); });
  }
};

struct Mistake {
  std::string rules;
  std::size_t line = 0;
  std::string fault;
  std::string remedy;
};

inline void expect_refused(const std::vector<Mistake>& mistakes, const std::string& above = "") {
  for (const Mistake& mistake : mistakes) {
    EXPECT_THAT(SmallCase(above + mistake.rules).refusal(),
                saved::Says("rules.toml:" + std::to_string(mistake.line) + ": ", mistake.fault,
                            mistake.remedy));
  }
}

inline PlaceIndex place_index(const Problem& problem, const std::string& name) {
  return std::find_if(problem.places.begin(), problem.places.end(),
                      [&](const Place& place) { return place.name == name; }) -
         problem.places.begin();
}

inline Place place_named(const Problem& problem, const std::string& name) {
  return problem.places.at(place_index(problem, name));
}

inline std::optional<Minutes> drive(const Problem& problem, const std::string& from,
                                    const std::string& to, Minutes time = 600) {
  return deadhead_minutes(problem, place_index(problem, from), place_index(problem, to), time);
}

/// In all that the solver reads.
inline void expect_same_problem(const Problem& a, const Problem& b) {
  EXPECT_TRUE(a.places == b.places);
  EXPECT_TRUE(a.trips == b.trips);
  EXPECT_TRUE(a.deadheads == b.deadheads);
  EXPECT_TRUE(a.travel == b.travel);
  EXPECT_TRUE(a.duty_types == b.duty_types);
  EXPECT_TRUE(a.vehicles == b.vehicles);
  EXPECT_TRUE(a.quotas == b.quotas);
  EXPECT_TRUE(a.law == b.law);
  EXPECT_TRUE(a.shift == b.shift);
  EXPECT_TRUE(std::tie(a.buses, a.costs, a.tolerance, a.average_work, a.pay) ==
              std::tie(b.buses, b.costs, b.tolerance, b.average_work, b.pay));
}

/// Three places, whose deadheads are in deadheads.csv.
inline const std::string listed_rules = R"([buses]
deadheads = "deadheads.csv"
[[place]]
name = "Depot"
kind = "garage"
[[place]]
name = "Gare"
stops = ["A"]
[[place]]
name = "Musée"
stops = ["B"]
)";

}  // namespace runcut::testing
