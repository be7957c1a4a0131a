// Drives that are estimated over a feed's own links.
#include <fmt/core.h>

#include <cmath>

#include "loader/small_case.hpp"
#include "prepare/places/geography.hpp"
#include "prepare/places/position_index.hpp"
#include "text/clock.hpp"

namespace runcut::testing {
namespace {

using saved::Says;
using ::testing::Contains;
using ::testing::Not;

/// On the equator, where a step of 0.01 degrees is 1,112 m both north and east.
class Town {
 public:
  Town() { small_.feed.add("routes.txt", "r2,2,3\n"); }

  Town& stop(const std::string& id, double north, double east) {
    small_.feed.add("stops.txt",
                    fmt::format("{0},{0},{1:.6f},{2:.6f},\n", id, north / 100, 6 + east / 100));
    return *this;
  }

  /// Each call has its minutes after 08:00, or -1 for no time.
  Town& trip(const std::vector<std::pair<std::string, Minutes>>& calls) {
    small_.feed.add("trips.txt", fmt::format("t{},r2,week,\n", ++trips_));
    int sequence = 0;
    for (const auto& [id, minutes] : calls) {
      small_.feed.add("stop_times.txt",
                      fmt::format("t{0},{1},{1},{2},{3}\n", trips_,
                                  minutes < 0 ? "" : format_clock(480 + minutes), id, ++sequence));
    }
    return *this;
  }

  /// `drives` are rows of the user's table.
  [[nodiscard]] Problem load(const std::string& drives = "") const {
    SmallCase small = small_;
    if (!drives.empty()) {
      small.files["rules.toml"] += "deadheads = 'drives.csv'\nestimate_deadheads = true\n";
      small.with("drives.csv", "from,to,minutes\n" + drives);
    }
    return small.load();
  }

 private:
  SmallCase small_{
      "[timetable]\nfeed = 'gtfs'\nroutes = ['r2']\n[buses]\nestimate = 'links'\n"
      "max_deadhead = 600\n"};
  int trips_ = 0;
};

/// Stops S0 to S5 in a line, with a trip of 10 minutes from each to the next.
Town avenue() {
  Town town;
  town.stop("S0", 0, 0);
  for (int stop = 1; stop <= 5; ++stop) {
    const std::string id = fmt::format("S{}", stop);
    town.stop(id, stop, 0).trip({{fmt::format("S{}", stop - 1), 0}, {id, 10}});
  }
  return town;
}

TEST(Links, ADriveTakesThreeMinutesAndSevenTenthsOfTheMeanTimesAlongItsPath) {
  const Problem problem =
      avenue().trip({{"S1", 0}, {"S2", 20}}).trip({{"S1", 0}, {"S2", 15}}).load();
  EXPECT_EQ(drive(problem, "S0", "S1"), 3 + 7);
  EXPECT_EQ(drive(problem, "S0", "S4"), 35);  // 3 + 0.7 * (10 + 15 + 10 + 10)
  EXPECT_THAT(problem.source.assumptions, Contains(Says("along the timetable's own routes")));
}

TEST(Links, TheFastestPathCountsAndMayChangeRouteWhereStopsAreClose) {
  const auto with_express_at = [](double east) {
    Town town = avenue();
    town.stop("W", 1, 3).stop("X", 1, east).stop("Y", 4, 0).stop("Z", 4, -3);
    return drive(town.trip({{"W", 0}, {"X", 27}, {"Y", 37}, {"Z", 64}}).load(), "S0", "S5");
  };
  EXPECT_EQ(with_express_at(0.05), 25);  // 3 + 0.7 * 30, and a little for the 56 m.
  EXPECT_EQ(with_express_at(0.2), 3 + 35);
}

TEST(Links, StopsWithNoTimeOrInOneMinuteShareTheTimeByDistance) {
  for (const Minutes middle : {-1, 0}) {
    Town town;
    town.stop("P", 0, 0).stop("Q", 1, 0).stop("R", 4, 0).stop("E", 1, 2);
    town.trip({{"P", 0}, {"Q", middle}, {"R", 40}}).trip({{"Q", 0}, {"E", 20}});
    EXPECT_EQ(drive(town.load(), "P", "E"), 3 + 21) << middle;
  }
}

TEST(Links, WithNoPathADriveGoesByDistanceAtTheFeedsPace) {
  EXPECT_EQ(drive(avenue().load(), "S2", "S0"), 22);  // 3 + 0.7 * 1.3 * 20
}

TEST(Links, APathFarRoundCountsAsTwiceTheStraightLine) {
  Town town;
  town.stop("P", 0, 0).stop("Q", 9, 0).stop("R", 9, 1).stop("T", 0, 1);
  town.trip({{"P", 0}, {"Q", 90}, {"R", 100}, {"T", 190}});
  EXPECT_EQ(drive(town.load(), "P", "T"), 3 + 14);
}

TEST(Links, AnEmptyBusGainsNothingOnTheOpenRoad) {
  Town town;
  town.stop("P", 0, 0).stop("Q", 60, 0).trip({{"P", 0}, {"Q", 60}});
  EXPECT_EQ(drive(town.load(), "P", "Q"), 3 + 60);
}

TEST(Links, AStopWithAWrongPositionOrNoneSpoilsNoOtherDrive) {
  Town town = avenue();
  town.stop("Astray", 4000, 0).trip({{"S0", 0}, {"Astray", 1}, {"S5", 2}});
  town.stop("Unknown", 0, -600).trip({{"S0", 0}, {"Unknown", 4}, {"S1", 10}});
  EXPECT_TRUE(town.load().deadheads.size() == avenue().load().deadheads.size());
  EXPECT_EQ(drive(town.load(), "S0", "S5"), 3 + 35);
  EXPECT_EQ(drive(town.load(), "S2", "S0"), 22);
}

TEST(Links, TheUsersDrivesScaleTheRestAndOneOddRowDoesNot) {
  const std::string half_as_long_again = "S0,S1,15\nS1,S2,15\nS2,S3,15\nS3,S4,15\n";
  for (const char* odd : {"", "S4,S5,3\n", "S4,S5,39\n", "S4,S5,600\n", "S4,S5,0\n"}) {
    const Problem problem = avenue().load(half_as_long_again + odd);
    EXPECT_EQ(drive(problem, "S0", "S5"), 57) << odd;
    EXPECT_EQ(drive(problem, "S0", "S1"), 15);
    EXPECT_THAT(problem.source.assumptions, Contains(Says("times 1.50")));
  }
  EXPECT_EQ(drive(avenue().load("S0,S1,30\n"), "S0", "S3"), 24 + 6);
  const Problem slip = avenue().load("S0,S1,600\n");
  EXPECT_EQ(drive(slip, "S0", "S3"), 24);
  EXPECT_THAT(slip.source.assumptions, Not(Contains(Says("to match the drives"))));
}

TEST(Links, ATableOfTripsHasNoneAndGoesByDistance) {
  SmallCase small(
      "[timetable]\ntrips = 'trips.csv'\n[buses]\nestimate = 'links'\n"
      "[[place]]\nname = 'P'\nlat = 45.0\nlon = 6.0\n[[place]]\nname = 'Q'\nlat = 45.04\nlon = "
      "6.0\n");
  small.with("trips.csv", "trip,route,from,departure,to,arrival\nt,1,P,08:00,Q,09:00\n");
  const Problem problem = small.load();
  EXPECT_EQ(drive(problem, "P", "Q"), 14);
  EXPECT_THAT(problem.source.assumptions, Contains(Says("estimated from distance")));
}

TEST(PositionIndex, FindsAllWithinACircleAlsoAcrossTheDateLineAndAPole) {
  for (const Position centre : {Position{45, 6}, {-17, 179.9995}, {89.9995, 0}}) {
    prepare::PositionIndex index;
    for (int north = -5; north <= 4; ++north) {
      for (int east = -20; east <= 20; ++east) {
        index.add({centre.lat + north * 1.1e-4, std::remainder(centre.lon + east * 1.1e-4, 360)});
      }
    }
    std::size_t near = 0;
    for (int each = 0; each < index.size(); ++each) {
      near += prepare::metres_between(centre, index[each]) <= 100;
    }
    EXPECT_EQ(index.within(centre, 100).size(), near);
    EXPECT_NEAR(index.metres_to_nearest({centre.lat - 1, centre.lon}), 111'130, 50);
  }
}

}  // namespace
}  // namespace runcut::testing
