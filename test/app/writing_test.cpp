#include "app/command_fixture.hpp"
#include "app/default_folder.hpp"

namespace runcut::testing {
namespace {

/// A shell line in which $0 is the command.
Words in_shell(const std::string& line) { return {"bash", "-c", line, command_path}; }

const std::string quick_solve =
    std::string("\"$0\" solve ") + small_rules + " --polish 0 --threads 1 --quiet";

}  // namespace

TEST_F(TheCommand, AnOutputThatDoesNotFitCostsNeitherScheduleNorSummary) {
  const std::string limited = "ulimit -f 24; " + quick_solve + " --out day --outputs ";
  const Ended ended = run(in_shell(limited + "html,blocks"));
  EXPECT_EQ(ended.status, 2);
  EXPECT_THAT(ended.err, AllOf(HasSubstr("day/report.html"), HasSubstr("ulimit -f")));
  EXPECT_THAT(ended.out, AllOf(HasSubstr("56 trips"), HasSubstr("report.html is not written")));
  EXPECT_THAT(listing("day"), ElementsAre("blocks.csv", "duties.csv", "summary.json"));
  EXPECT_EQ(summary("day")["files"], (nlohmann::json{"duties.csv", "blocks.csv"}));
  EXPECT_EQ(run(in_shell(limited + "blocks")).status, 0);
}

TEST_F(TheCommand, PrintsTheSummaryEvenIfNothingCanBeWritten) {
  const Ended ended =
      run(in_shell("set -o pipefail; (ulimit -f 1; " + quick_solve + " --out day) | cat"));
  EXPECT_EQ(ended.status, 2);
  EXPECT_THAT(ended.out, AllOf(HasSubstr("56 trips"), Not(HasSubstr("Written to"))));
  EXPECT_THAT(ended.err, HasSubstr("day/duties.csv"));
  EXPECT_THAT(listing("day"), ElementsAre());
}

TEST_F(TheCommand, SaysSoWhenStdoutIsLost) {
  for (const std::string& line :
       Words{quick_solve + " --out day", "\"$0\" compare day day", "\"$0\" --version",
             "\"$0\" --manual", "\"$0\" solve --help"}) {
    for (const char* target : {" >/dev/full", " >&-"}) {
      const Ended ended = run(in_shell(line + target));
      EXPECT_EQ(ended.status, 2) << line << target;
      EXPECT_THAT(ended.err, HasSubstr("standard output"));
    }
  }
  expect(0, {"check", small_rules, "day/duties.csv"});
}

TEST_F(TheCommand, AReaderThatHasGoneIsNoFault) {
  const Ended ended = run(in_shell("exec 3> >(true); wait $!; " + quick_solve + " --out day >&3"));
  EXPECT_EQ(ended.status, 0);
  EXPECT_EQ(ended.err, "");
}

TEST_F(TheCommand, TakesBracketsAndCommasInEveryPath) {
  std::filesystem::copy(folder / small_feed, folder / "[feed,1]");
  save("[rules,1]", "format = 1\n");
  const auto quickly = [&](const Words& more) {
    Words words{"solve",        "[feed,1]", "--rules",   "[rules,1]",
                "--time-limit", "0",        "--outputs", "none"};
    words.insert(words.end(), more.begin(), more.end());
    return expect(0, words);
  };
  quickly({"--out", "[old]"});
  save("[duties,1]", text("[old]/duties.csv"));
  quickly({"--out", "[a,b]", "--start", "[duties,1]"});
  expect(0,
         {"check", "[feed,1]", "[duties,1]", "--rules", "[rules,1]", "--out=[]", "--outputs=none"});
  expect(0, {"init", "[feed,1]", "--out", "[plan,1]"});
  EXPECT_THAT(listing("[plan,1]"), ::testing::Contains("rules.toml"));
  EXPECT_THAT(expect(0, {"compare", "[old]", "[a,b]", "[]"}).out,
              ::testing::ContainsRegex("\\[old\\] +\\[a,b\\] +\\[\\]\n"));
}

TEST_F(TheCommand, APathCannotDriveTheTerminal) {
  EXPECT_THAT(solve_small({"--out", "a\x1b[2J\xFF"}).out, HasSubstr("Written to a [2J\uFFFD/"));
  EXPECT_THAT(expect(2, {"solve", "b\x1b[2J.toml"}).err, HasSubstr("b [2J.toml"));
}

TEST_F(TheCommand, SolveAndCheckTakeTheByteOrderMark) {
  solve_small({"--out", "day", "--csv-bom"});
  expect(0, {"check", small_rules, "day/duties.csv", "--out", "again", "--csv-bom"});
  for (const char* file : {"day/duties.csv", "day/blocks.csv", "again/duties.csv"}) {
    EXPECT_THAT(text(file), ::testing::StartsWith("\xEF\xBB\xBF"));
  }
}

TEST_F(TheCommand, ASecondSolveSaysWhereAnEditIsThoughItWasMadeWhileItRan) {
  solve_small({"--out", "day"});
  solve_small({"--out", "day"});
  EXPECT_FALSE(listing("day").contains("previous"));
  // The pipe holds the run until the edit is made.
  const Ended ended = run(in_shell("cp day/duties.csv start.csv; mkfifo pipe; " + quick_solve +
                                   " --start pipe --out day & exec 3>pipe; echo mine "
                                   ">>day/duties.csv; cat start.csv >&3; exec 3>&-; wait $!"));
  EXPECT_EQ(ended.status, 0) << ended.err;
  EXPECT_THAT(ended.out,
              HasSubstr("Moved to previous/, as changed since the last run: duties.csv."));
  EXPECT_EQ(text("day/previous/duties.csv"), text("start.csv") + "mine\n");
}

TEST_F(TheCommand, ARunClaimsItsDefaultFolderAsItStarts) {
  const std::filesystem::path home = std::filesystem::current_path();
  std::filesystem::current_path(folder.path());
  {
    const app::DefaultFolder still_solving;
    EXPECT_THAT(solve_small({"--outputs", "none"}).out, HasSubstr("Written to runcut-out-2/"));
    EXPECT_EQ(still_solving.path(), "runcut-out");
  }
  std::filesystem::current_path(home);
  EXPECT_FALSE(listing(".").contains("runcut-out"));
  EXPECT_THAT(listing("runcut-out-2"), ElementsAre("duties.csv", "summary.json"));
}

TEST_F(TheCommand, CheckLeavesTheEditedFileOfItsFolderAsItWasSaved) {
  solve_small({"--out", "day"});
  const std::string edited = "My plan\r\n" + without_lines("day/duties.csv", ",pull-in,");
  save("day/duties.csv", edited);
  expect(1, {"check", small_rules, "day/duties.csv", "--out", "day", "--csv-bom"});
  EXPECT_EQ(text("day/duties.csv"), edited);
  EXPECT_EQ(summary("day")["status"], "illegal");
}

}  // namespace runcut::testing
