#include <sys/stat.h>

#include <csignal>
#include <fstream>

#include "app/command_fixture.hpp"
#include "runcut/write.hpp"

namespace runcut::testing {

TEST_F(TheCommand, ProvesTheExampleOptimalAndItsCheckerAgrees) {
  const std::string rules = RUNCUT_SOURCE_DIR "/examples/line-204/strict.toml";
  const Ended solved =
      expect(0, {"solve", rules, "--out", "day", "--time-limit", "600", "--polish", "0"});
  EXPECT_EQ(summary("day")["status"], "optimal");
  EXPECT_EQ(summary("day")["objective"], summary("day")["lower_bound"]);
  EXPECT_THAT(listing("day"), ElementsAre("blocks.csv", "duties.csv", "gtfs.zip", "report.html",
                                          "schedule.xlsx", "summary.json", "tods"));
  EXPECT_THAT(solved.out, HasSubstr("Written to day/"));
  expect(0, {"check", rules, "day/duties.csv"});
}

TEST_F(TheCommand, StopsAtTheGapAskedForAndSaysSo) {
  const std::string rules = RUNCUT_SOURCE_DIR "/examples/line-204/relaxed.toml";
  const Ended rough =
      expect(0, {"solve", rules, "--out", "rough", "--gap", "100", "--polish", "0"});
  EXPECT_EQ(summary("rough")["ending"], "gap");
  EXPECT_EQ(summary("rough")["status"], "feasible");
  EXPECT_LE(summary("rough")["gap"], 1);
  EXPECT_THAT(rough.out, HasSubstr("that gap is small enough"));

  solve_small({"--out", "proven", "--gap", "0"});
  EXPECT_EQ(summary("proven")["ending"], "finished");
  EXPECT_EQ(summary("proven")["status"], "optimal");

  EXPECT_THAT(solve_small({"--gap", "-1"}, 2).err, HasSubstr("a percentage from 0 to 100"));
}

TEST_F(TheCommand, WritesOnlyTheOutputsAskedFor) {
  solve_small({"--out", "two", "--outputs", "html,blocks"});
  EXPECT_THAT(listing("two"),
              ElementsAre("blocks.csv", "duties.csv", "report.html", "summary.json"));
  solve_small({"--out", "none", "--outputs", "none"});
  EXPECT_THAT(listing("none"), ElementsAre("duties.csv", "summary.json"));
}

TEST_F(TheCommand, WithNoFolderNamedLeavesEarlierRunsAlone) {
  EXPECT_THAT(solve_small({}).out, HasSubstr("Written to runcut-out/"));
  save("runcut-out/duties.csv", "edited");
  EXPECT_THAT(solve_small({}).out, HasSubstr("Written to runcut-out-2/"));
  EXPECT_EQ(text("runcut-out/duties.csv"), "edited");
}

TEST_F(TheCommand, RefusesAnUnusableFolderBeforeSolving) {
  save("taken", "a file");
  EXPECT_THAT(solve_small({"--out", "taken/day"}, 2).err,
              AllOf(HasSubstr("taken/day"), Not(HasSubstr("bound"))));
}

TEST_F(TheCommand, GivesTheSameDutiesForTheSameSeed) {
  solve_small({"--out", "one", "--seed", "7"});
  solve_small({"--out", "two", "--seed", "7"});
  EXPECT_THAT(text("one/duties.csv"), HasSubstr(",trip,"));
  EXPECT_EQ(text("one/duties.csv"), text("two/duties.csv"));
}

TEST_F(TheCommand, WritesALegalScheduleForABareFeedWithNoTimeAtAll) {
  expect(0, {"solve", small_feed, "--time-limit", "0", "--out", "day"});
  expect(0, {"check", small_feed, "day/duties.csv"});
}

TEST_F(TheCommand, ExitsOneWithAScheduleWhenTheRulesCannotBeMet) {
  // No trip fits in ten minutes of work.
  save("short.toml", "format = 1\n[[duty]]\nname = \"short\"\nmax_work = 10\n");
  expect(1, {"solve", small_feed, "--rules", "short.toml", "--time-limit", "2", "--out", "day"});
  EXPECT_EQ(summary("day")["status"], "illegal");
  EXPECT_THAT(text("day/duties.csv"), HasSubstr(",trip,"));
}

TEST_F(TheCommand, TheBoxImpliesSimplexAndReachesTheSameRelaxation) {
  solve_small({"--bound-only", "--out", "free"});
  solve_small({"--bound-only", "--out", "boxed", "--stabilization", "box"});
  EXPECT_EQ(summary("boxed")["status"], "bound");
  const double relaxation = summary("free")["relaxation"];
  EXPECT_NEAR(summary("boxed")["relaxation"].get<double>(), relaxation, 2e-4 * relaxation);
  solve_small({"--stabilization", "box", "--master", "proximal"}, 2);
}

TEST_F(TheCommand, KeepsTheNamedDutiesOfAStartAndDoesNoWorse) {
  solve_small({"--out", "first"});
  solve_small({"--out", "second", "--start", "first/duties.csv", "--keep", "2,3", "--seed", "5"});
  const Schedule before = read_schedule(folder / "first/duties.csv");
  const Schedule after = read_schedule(folder / "second/duties.csv");
  const auto work_of = [](const Schedule& schedule, const std::string& name) {
    Words work;
    for (const Duty& duty : schedule.duties) {
      for (const Activity& row : duty.activities) {
        if (duty.name == name) {
          work.push_back(row.trip + row.from + std::to_string(row.start));
        }
      }
    }
    return work;
  };
  for (const char* name : {"2", "3"}) {
    EXPECT_FALSE(work_of(before, name).empty());
    EXPECT_EQ(work_of(after, name), work_of(before, name));
  }
  EXPECT_LE(summary("second")["objective"], summary("first")["objective"]);
}

TEST_F(TheCommand, ASignalEndsARunThatIsStillWaitingForItsInput) {
  const std::filesystem::path pipe = folder.path() / "start.csv";
  ASSERT_EQ(mkfifo(pipe.c_str(), 0600), 0);
  const pid_t child = start({command_path, "solve", small_rules, "--start", "start.csv"});
  const std::ofstream never_written(pipe);  // It opens once the command does.
  kill(child, SIGINT);
  const Ended ended = finish(child);
  EXPECT_EQ(ended.status, -1);
  EXPECT_THAT(ended.err, HasSubstr("Interrupted while reading the input"));
  EXPECT_FALSE(exists(folder.path() / "runcut-out"));
}

}  // namespace runcut::testing
