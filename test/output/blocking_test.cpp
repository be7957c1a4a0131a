// Recovery and route changes, of a schedule and of the agency's blocks.
#include "output/plan/blocking.hpp"

#include <nlohmann/json.hpp>

#include "output/workbook/sheets.hpp"
#include "output/written_day.hpp"

namespace runcut::testing {
namespace {

using ::testing::AllOf;
using ::testing::ContainsRegex;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

/// After t1 a bus drives 20 minutes and waits 15, after t2 it waits 5, and after t3 80.
struct AgencyDay : WrittenDay {
  AgencyDay() {
    for (Trip& trip : problem.trips) {
      trip.agency_block = "K";
    }
  }

  [[nodiscard]] output::Blocking agency() const {
    return output::measure_agency_blocks(problem).value_or(output::Blocking());
  }

  [[nodiscard]] std::vector<Minutes> waits() const {
    std::vector<Minutes> minutes;
    for (const output::Recovery& wait : agency().waits) {
      minutes.push_back(wait.minutes);
    }
    return minutes;
  }
};

TEST_F(AgencyDay, AWaitIsWhatRemainsAfterTheDeadhead) {
  EXPECT_THAT(waits(), ElementsAre(15, 5));
  EXPECT_EQ(agency().median_wait(), 10);
  for (const auto& [drive, wait, brief] : {std::tuple(33, 2, 0), {34, 1, 1}, {50, 0, 1}}) {
    problem.deadheads[{b, a}] = {{drive}};
    EXPECT_THAT(waits(), ElementsAre(wait, 5));
    EXPECT_EQ(agency().short_waits(), brief);
  }
  problem.deadheads.erase({b, a});
  EXPECT_THAT(waits(), ElementsAre(35, 5));
}

TEST_F(AgencyDay, LinkedTripsHaveNoWaitButMayChangeRoute) {
  problem.trips[1].continues_as = 2;
  problem.trips[2].route = "q";
  EXPECT_THAT(waits(), ElementsAre(15));
  EXPECT_EQ(agency().route_change_share(), 0.5);
}

TEST_F(AgencyDay, ALongGapIsNoConnectionUnlessTheRulesAllowThatWait) {
  problem.trips[3].route = "q";
  problem.buses.layover.max = 79;
  EXPECT_EQ(agency().route_changes, 0);
  problem.buses.layover.max = 80;
  EXPECT_THAT(waits(), ElementsAre(15, 5, 80));
  EXPECT_EQ(agency().route_changes, 1);
}

TEST_F(AgencyDay, BlocksThatNoBusCanRunAreLeftOutAndBusesNeedNearlyEveryTrip) {
  EXPECT_EQ(agency().buses_in_service, 1);
  problem.trips[2].agency_block = problem.trips[3].agency_block = "L";
  problem.trips[2].arrives = problem.trips[3].departs + 1;
  EXPECT_THAT(waits(), ElementsAre(15));
  EXPECT_EQ(agency().buses_in_service, std::nullopt);
  EXPECT_THAT(describe(problem, checked()), ContainsRegex("Trips in these blocks +4 +2\n"));
  problem.trips[0].agency_block = "";
  EXPECT_THAT(describe(problem, checked()),
              AllOf(ContainsRegex("Median recovery, min +10\n"), Not(HasSubstr("agency"))));
}

TEST_F(AgencyDay, StandsBesideTheScheduleInEveryOutput) {
  problem.trips[0].agency_block = problem.trips[3].agency_block = "L";
  problem.trips[0].route = "q";
  problem.buses.target_layover = 8;
  const Result result = checked();
  EXPECT_THAT(describe(problem, result),
              AllOf(ContainsRegex("Buses +1 +at least 2\n"),
                    ContainsRegex("Route changes +1 \\(50.0%\\) +0 \\(0.0%\\)\n"),
                    ContainsRegex("Median recovery, min +10 +5\n")));

  write_out({{}});
  const auto summary = nlohmann::json::parse(contents(out / "summary.json"));
  EXPECT_EQ(summary["blocking"]["route_change_share"], 0.5);
  EXPECT_EQ(summary["agency_blocking"]["median_recovery"], 5);
  for (const auto& [key, value] :
       {std::pair("route_changes", 1), {"short_layovers", 0}, {"short_layover_minutes", 3}}) {
    EXPECT_EQ(summary[key], value) << key;
    EXPECT_EQ(summary["blocking"][key], value) << key;
  }
  EXPECT_EQ(summary["street_reliefs"], 1);

  const auto sheets = output::schedule_sheets(output::Plan(problem, result));
  const auto median = std::ranges::find_if(sheets[0].rows, [](const output::SheetRow& each) {
    const auto* name = each.cells.empty() ? nullptr : std::get_if<std::string>(each.cells.data());
    return name != nullptr && *name == "Median recovery, min";
  });
  ASSERT_NE(median, sheets[0].rows.end());
  EXPECT_EQ(std::get<double>(median->cells[1]), 10);
  EXPECT_EQ(std::get<double>(median->cells[2]), 5);

  fs::copy(RUNCUT_SOURCE_DIR "/test/released/format-1/bare-out", root / "released");
  EXPECT_THAT(
      compare({out, root / "released"}),
      AllOf(ContainsRegex("Route changes +1 +-\n"), ContainsRegex("Median recovery, min +10 +-\n"),
            ContainsRegex("Street reliefs +1 +-\n")));
}

}  // namespace
}  // namespace runcut::testing
