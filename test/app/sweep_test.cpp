#include "app/command_fixture.hpp"

namespace runcut::testing {

TEST_F(TheCommand, CheckSaysWhenItLacksTheSettingsOfTheRun) {
  const Words set{"--set", "duty.tripper.max_piece=310", "--set", "assume=basic"};
  const auto with_set = [&](Words words) {
    words.insert(words.end(), set.begin(), set.end());
    return words;
  };
  EXPECT_THAT(
      expect(0, with_set({"solve", small_feed, "--time-limit", "0", "--outputs", "none", "--out",
                          "day"}))
          .out,
      HasSubstr(
          "runcut check needs the same: --set duty.tripper.max_piece=310 --set assume=basic\n"));
  EXPECT_EQ(expect(0, with_set({"check", small_feed, "day/duties.csv"})).err, "");
  EXPECT_THAT(run({command_path, "check", small_feed, "day/duties.csv"}).err,
              AllOf(HasSubstr("has no --set"), HasSubstr("had --set duty.tripper.max_piece=310")));
  EXPECT_THAT(expect(2, {"solve", small_rules, "--set", "cost.bus"}).err,
              HasSubstr("cost.bus=300"));
  EXPECT_THAT(expect(2, {"solve", small_rules, "--set", "place.\"A=B\".walk=1"}).err,
              HasSubstr("no [[place]] named \"A=B\""));
}

/// The sweep's runcut is a script that lists the runs, and mistreats those that a file names.
class Sweep : public InScratchFolder {
 protected:
  void SetUp() override {
    if (run({"sh", "-c", "command -v parallel"}).status != 0) {
      GTEST_SKIP() << "GNU parallel is not installed";
    }
    std::filesystem::copy(RUNCUT_SOURCE_DIR "/examples/trip-table", folder / "my plan");
    // Rules that come through a pipe hold runcut at a point where it has caught signals.
    save("spy", R"sh(#!/bin/bash
[[ $1 == solve ]] || exec "$REAL" "$@"
name=$(basename "${*: -1}")
echo "$name" >>started
[[ -f signal-$name ]] || exec "$REAL" "$@"
pipe="my plan/$name"
mkfifo "$pipe"
"$REAL" "${@/#*rules.toml/$pipe}" &
exec 3>"$pipe"
kill -s "$(<"signal-$name")" $!
cat "my plan/rules.toml" >&3
exec 3>&-
rm "signal-$name"
wait $!
)sh");
    std::filesystem::permissions(folder / "spy", std::filesystem::perms::owner_all);
  }

  Ended sweep() {
    save("started", "");
    return run({"env", "HOME=" + folder.path().string(), "PARALLEL=--jobs 2", "RUNCUT=./spy",
                std::string("REAL=") + command_path,
                std::string(RUNCUT_SOURCE_DIR "/examples/sweep/with-parallel"),
                "my plan/rules.toml", "list", "the out", "--time-limit", "0", "--outputs", "none"});
  }

  [[nodiscard]] std::string started() const { return run({"sort", "started"}).out; }
};

TEST_F(Sweep, GoesOnWhereItStopped) {
  const std::string list =
      "# A remark\r\nbase\r\n\nkilled cost.bus=300 --seed=2\nstopped 'cost.bus=4 '\n";
  save("list", list + "mistyped cost.buss=500");
  save("signal-killed", "KILL");
  save("signal-stopped", "TERM");
  const Ended first = sweep();
  EXPECT_EQ(first.status, 2);
  EXPECT_THAT(first.err, AllOf(HasSubstr("killed failed"), HasSubstr("stopped was interrupted"),
                               HasSubstr("Did you mean \"cost.bus\"")));
  EXPECT_THAT(text("the out/compare.html"),
              HasSubstr("no finished run in killed, stopped (not done) and mistyped"));

  save("list", list + "mistyped cost.bus=500");
  const Ended second = sweep();
  EXPECT_EQ(second.status, 0) << second.err;
  EXPECT_EQ(started(), "killed\nmistyped\nstopped\n");
  EXPECT_THAT(
      text("the out/compare.csv"),
      AllOf(HasSubstr("/killed,300,"), HasSubstr("/stopped,4,"), HasSubstr("/mistyped,500,")));

  save("list", list + "mistyped cost.bus=600");
  EXPECT_EQ(sweep().status, 0);
  EXPECT_EQ(started(), "mistyped\n");

  save("list", list + "base cost.bus=1");
  EXPECT_THAT(sweep().err, HasSubstr("two scenarios are named base"));
  EXPECT_EQ(started(), "");
}

/// With echo for runcut, a run's log holds its arguments.
class SweepStep : public InScratchFolder {
 protected:
  Ended step(Words words) {
    save("list", "base\n");
    save("out/pending.txt", "base\n");
    save("book #1.xlsx", "");
    const std::string script = RUNCUT_SOURCE_DIR "/examples/sweep/step";
    words.insert(words.begin(),
                 {"env", "RUNCUT=echo", "SLURM_CPUS_PER_TASK=16", "SLURM_ARRAY_TASK_ID=1", script});
    return run(words);
  }
};

TEST_F(SweepStep, TakesASheetAsItsInput) {
  EXPECT_EQ(step({"pending", "book #1.xlsx#Route 1", "list", "out"}).out, "base\n");
  EXPECT_THAT(step({"pending", "other.xlsx#Route 1", "list", "out"}).err, HasSubstr("not found"));
}

TEST_F(SweepStep, OnlyAnArrayTaskTakesTheCoresOfItsAllocation) {
  step({"solve", "base", "book #1.xlsx", "list", "out"});
  EXPECT_THAT(text("out/runs/base/log.txt"), HasSubstr("--threads 1 "));
  step({"task", "book #1.xlsx", "list", "out"});
  EXPECT_THAT(text("out/runs/base/log.txt"), HasSubstr("--threads 16 "));
}

}  // namespace runcut::testing
