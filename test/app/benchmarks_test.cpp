#include "app/command_fixture.hpp"
#include "harness/line_plan.hpp"
#include "harness/seeds.hpp"
#include "runcut/check.hpp"
#include "runcut/load.hpp"

namespace runcut::testing {

using Benchmarks = TheCommand;

constexpr const char* cases_path = RUNCUT_BINARY_DIR "/bench/cases";
constexpr const char* mdvsp_path = RUNCUT_BINARY_DIR "/bench/mdvsp";
constexpr const char* generate_path = RUNCUT_BINARY_DIR "/bench/generate";

TEST_F(Benchmarks, AGeneratedLineHasTheTripsAskedForAndALegalSchedule) {
  for (const std::size_t trips : {56, 57, 64, 143, 463}) {
    for (const std::uint64_t seed : {1, 2, 3}) {
      const Problem problem = load(bench::write_line(folder.path(), trips, seed) / "strict.toml");
      EXPECT_EQ(problem.trips.size(), trips);
      for (const Violation& broken : check(problem, bench::plan_line(trips, seed)).violations) {
        ADD_FAILURE() << trips << " trips, seed " << seed << ": " << broken.message;
      }
    }
  }
}

TEST_F(Benchmarks, TheSeedDecidesTheLine) {
  const auto generated = [this](const std::string& seed) {
    EXPECT_EQ(run({generate_path, ".", "--trips", "60", "--seed", seed}).status, 0);
    return text("line-60/gtfs/stop_times.txt");
  };
  EXPECT_EQ(generated("4"), generated("4"));
  EXPECT_NE(generated("4"), generated("5"));
}

TEST_F(Benchmarks, CasesPrintsARowForEachChosenCase) {
  const Ended ended =
      run({cases_path, ".", "--filter", "relaxed", "--seeds", "2", "--out", "kept"});
  EXPECT_EQ(ended.status, 0) << ended.err;
  EXPECT_THAT(ended.out, AllOf(::testing::ContainsRegex("line-56/relaxed.toml \\| +56 .*optimal 2"),
                               Not(HasSubstr("strict"))));
  expect(0, {"check", small_rules, "kept/line-56/relaxed/2/duties.csv"});
}

TEST_F(Benchmarks, CasesMarksACappedRun) {
  EXPECT_THAT(run({cases_path, ".", "--filter", "strict", "--time-limit", "0"}).out,
              AllOf(HasSubstr(", capped"), HasSubstr("* |")));
}

TEST_F(Benchmarks, CasesDoesNotMarkARunThatEndsByItselfWithNoSchedule) {
  std::string rules = text(small_rules);
  save("line-56/one-bus.toml", rules.replace(rules.find("[buses]"), 7, "[buses]\nmax_buses = 1"));
  EXPECT_THAT(run({cases_path, ".", "--filter", "one-bus", "--time-limit", "6000"}).out,
              AllOf(HasSubstr("illegal"), Not(HasSubstr(", capped")), Not(HasSubstr("* |"))));
}

TEST_F(Benchmarks, TheSequentialMethodBreaksBlocksThatHaveNoLegalCut) {
  bench::write_line(folder.path(), 64, 2);
  const Ended ended = expect(0, {"solve", "line-64/strict.toml", "--method", "sequential",
                                 "--polish", "0", "--time-limit", "6000", "--out", "day"});
  EXPECT_THAT(ended.out, ::testing::ContainsRegex("joined again with [1-9] new connection"));
  expect(0, {"check", "line-64/strict.toml", "day/duties.csv"});
}

TEST_F(Benchmarks, AGeneratedNetworkHasTheTripsAskedForAndALegalSchedule) {
  EXPECT_EQ(run({generate_path, ".", "--networks", "301"}).status, 0);
  expect(0, {"solve", "network-301/rules.toml", "--time-limit", "0", "--out", "day"});
  EXPECT_EQ(load(folder / "network-301/rules.toml").trips.size(), 301U);
}

TEST_F(Benchmarks, CasesFailsOnAContradictionOrARunThatFails) {
  // Two drivers cannot run 56 trips, so our bound lies above this claim.
  save("known.csv", "case,lower_bound,best_known\nline-56/relaxed.toml,1,2\nabsent.toml,,\n");
  const Ended contradicted = run({cases_path, ".", "--filter", "relaxed"});
  EXPECT_EQ(contradicted.status, 1);
  EXPECT_THAT(contradicted.out, HasSubstr("contradicts known.csv"));
  const Ended failed = run({cases_path, ".", "--filter", "absent"});
  EXPECT_EQ(failed.status, 1);
  EXPECT_THAT(failed.out, HasSubstr("failed"));
}

TEST_F(Benchmarks, MdvspWritesEachBusAndPrintsItsBound) {
  // The second depot is the cheaper, and trip 1 can be followed by trip 0.
  save("two.inp", "2 2 1 1\n-1 -1 9 9\n-1 -1 5 5\n9 5 -1 -1\n9 5 2 -1\n");
  const Ended ended = run({mdvsp_path, "two.inp", "--time-limit", "600", "--out", "buses"});
  EXPECT_EQ(ended.status, 0) << ended.err;
  EXPECT_EQ(text("buses"), "1 1 0\n");
  EXPECT_THAT(ended.out, AllOf(::testing::ContainsRegex("\"objective\": ?12[,.}]"),
                               ::testing::ContainsRegex("\"lower_bound\": ?12[,.}]")));
}

TEST_F(Benchmarks, ARowHasTheMedianTimeAndTheWorstResult) {
  std::vector<bench::Measurement> runs{{.standing = {12, 10}, .seconds = 9},
                                       {.standing = {10, 9}, .seconds = 1},
                                       {.standing = {10, 10}, .seconds = 2}};
  const bench::Measurement row = bench::typical(runs);
  EXPECT_EQ(row.seconds, 2);
  EXPECT_EQ(row.standing.best, 12);
  EXPECT_EQ(row.standing.bound, 9);
  runs[1].standing.best.reset();
  EXPECT_EQ(bench::typical(runs).standing.best, std::nullopt);
}

}  // namespace runcut::testing
