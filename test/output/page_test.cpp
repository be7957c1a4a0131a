// Opens report.html in headless Chromium, where page_test.js uses it as a person would.
#include <fmt/core.h>

#include "output/browser.hpp"
#include "output/two_garages.hpp"
#include "output/written_day.hpp"

namespace runcut::testing {
namespace {

using ::testing::HasSubstr;

struct Page : InBrowser {
  /// Adds buses and drivers that do the same again.
  void repeat_day(int copies) {
    const std::vector<Trip> trips = problem.trips;
    const std::vector<Duty> duties = schedule.duties;
    for (int copy = 2; copy <= copies; ++copy) {
      const auto renamed = [&](const std::string& id) { return fmt::format("{}-{}", id, copy); };
      for (Trip trip : trips) {
        trip.id = renamed(trip.id);
        trip.route = trip.route_name = fmt::format("R{}", copy);
        problem.trips.push_back(trip);
      }
      for (Duty duty : duties) {
        duty.name = std::to_string(schedule.duties.size() + 1);
        for (Activity& activity : duty.activities) {
          activity.bus = activity.bus.empty() ? "" : std::to_string(copy);
          activity.trip = activity.trip.empty() ? "" : renamed(activity.trip);
        }
        schedule.duties.push_back(duty);
      }
    }
  }

  /// Runs one function of page_test.js in the page, and returns what that says.
  [[nodiscard]] std::string browse(const std::string& test, const std::string& flags = {}) const {
    Result result = checked();
    result.history = {{"bound", 0.1, {}, 1}, {"dive", 0.2, 2, 1.5}};
    write(problem, result, out, {{Output::html}});
    return run_in_page(out / "report.html", "output/page_test.js", test, flags);
  }
};

TEST_F(Page, ShowsHostileNamesAsTextAndPrintsAPageForEachPaddle) {
  use_hostile_names();
  problem.source.timetable.reset();
  EXPECT_EQ(browse("namesAndPaddles", "--print-to-pdf=page.pdf"), "<output>passed");
  EXPECT_THAT(contents(root / "page.pdf"), HasSubstr("/Type /Pages\n/Count 2\n"));
}

TEST_F(Page, ShowsRouteColoursHeadsignsRestPlacesAndRecovery) {
  feed["routes.txt"] = "route_id,route_type,route_color\nr,3,006838\nq,3,\n";
  feed["trips.txt"] = "route_id,service_id,trip_id,trip_headsign\nr,week,t1,<b>Harbour\n";
  feed["stop_times.txt"] += "t1,06:20:00,06:20:00,m,2\n";
  feed["stop_times.txt"].replace(feed["stop_times.txt"].find("b,2"), 3, "b,3");
  read_feed();
  problem.trips[2].route = "q";
  problem.trips[0].agency_block = problem.trips[1].agency_block = "K";
  problem.buses.target_layover = 6;
  rest_at(b);
  EXPECT_EQ(browse("signsRestAndRecovery"), "<output>passed");
}

TEST_F(Page, MarksThePausesThatTheLawCountsOn) {
  problem.law = {.layover_pauses = LayoverPauses::anywhere,
                 .turnaround = 2,
                 .stretches = {{.max = 70, .resets = {{10}}}}};
  EXPECT_EQ(browse("countedPauses"), "<output>passed");
}

TEST_F(Page, ShowsSigningOnAndOffAsTimeOnDuty) {
  problem.pay.sign_on = 50;
  problem.pay.sign_off = 5;
  EXPECT_EQ(browse("signingOnAndOff"), "<output>passed");
}

TEST_F(Page, ChartsAndListsTheMovedTrips) {
  save_feed();
  problem.shift = {.earlier = 2, .later = 2};
  problem.trips[2].route = "q";
  run_late(1, 2);
  EXPECT_EQ(browse("movedTrips"), "<output>passed");
}

TEST_F(Page, ShowsAndPrintsOneGarageAlone) {
  add_second_garage(*this);
  problem.duty_types[1].garages = {garage};
  EXPECT_EQ(browse("oneGarageAlone", "--print-to-pdf=page.pdf"), "<output>passed");
  EXPECT_THAT(contents(root / "page.pdf"), HasSubstr("/Type /Pages\n/Count 2\n"));
}

TEST_F(Page, ShowsBusesThatHaveNoDuties) {
  add_second_garage(*this);
  drop_duties(*this);
  EXPECT_EQ(browse("busesAlone"), "<output>passed");
}

TEST_F(Page, LinksSearchesAndZoomsTenThousandTrips) {
  repeat_day(2500);
  schedule.duties.back().type = "split";
  EXPECT_EQ(browse("wholeCity"), "<output>passed");
}

}  // namespace
}  // namespace runcut::testing
