#include "app/command_fixture.hpp"
#include "runcut/load.hpp"

namespace runcut::testing {

TEST_F(TheCommand, CheckNamesWhatAnEditBrokeAndRedrawsTheReport) {
  solve_small({"--out", "day", "--outputs", "none"});
  const std::string trip = load(folder / small_rules).trips.front().id;
  save("edited.csv", without_lines("day/duties.csv", "," + trip + ","));
  EXPECT_THAT(expect(1, {"check", small_rules, "edited.csv", "--out", "redrawn"}).out,
              HasSubstr(trip));
  EXPECT_EQ(summary("redrawn")["status"], "illegal");
  EXPECT_THAT(listing("redrawn"), ::testing::Contains("report.html"));
}

TEST_F(TheCommand, InitWritesTheProblemThatTheBareFeedGives) {
  EXPECT_THAT(expect(0, {"init", small_feed, "--out", "plan"}).out,
              AllOf(HasSubstr("56 trips"), HasSubstr("runcut solve plan/rules.toml")));
  expect(0, {"solve", small_feed, "--time-limit", "0", "--out", "day"});
  expect(0, {"check", "plan/rules.toml", "day/duties.csv", "--out", "again"});
  EXPECT_EQ(summary("again")["objective"], summary("day")["objective"]);
}

TEST_F(TheCommand, RulesThatOnlyNameTheTimetableGiveWhatTheTimetableAloneDoes) {
  save("mine.toml", "[timetable]\nfeed = '" + std::string(small_feed) + "'\n");
  const auto solved = [&](const Words& input) {
    Words words{"solve", "--time-limit", "0", "--out", "day", "--outputs", "none"};
    words.insert(words.end(), input.begin(), input.end());
    EXPECT_THAT(expect(0, words).out, HasSubstr("to recover"));
    return text("day/duties.csv");
  };
  const std::string bare = solved({small_feed});
  EXPECT_EQ(solved({"mine.toml"}), bare);
  EXPECT_EQ(solved({small_feed, "--rules", "mine.toml"}), bare);
}

TEST_F(TheCommand, AStatedEncodingHoldsFromInitToTheCheckOfAnEditedSchedule) {
  save("trips.csv", "trip,route,from,departure,to,arrival\n1,1,Plze\xF2,6:00,Plze\xF2,7:00\n");
  EXPECT_THAT(expect(2, {"init", "trips.csv"}).err, saved::Says("trips.csv:2", "encoding"));
  expect(0, {"init", "trips.csv", "--encoding", "windows-1250"});
  save("deadheads.csv", saved::replaced(text("deadheads.csv"), ",,,", ",9,,"));
  expect(0, {"solve", "rules.toml", "--out", "day", "--outputs", "none"});
  EXPECT_THAT(text("day/duties.csv"), HasSubstr("Plzeň"));
  expect(0, {"check", "rules.toml", "day/duties.csv"});
  save("edited.csv", saved::replaced(text("day/duties.csv"), "ň", "\xF2"));
  EXPECT_THAT(expect(2, {"check", "rules.toml", "edited.csv"}).err, HasSubstr("edited.csv="));
  expect(0, {"check", "rules.toml", "edited.csv", "--encoding", "edited.csv=windows-1250"});
}

TEST_F(TheCommand, KeepBlocksNeedsBlocks) {
  EXPECT_THAT(solve_small({"--keep-blocks"}, 2).err, HasSubstr("leave out --keep-blocks"));
}

TEST_F(TheCommand, InitLeavesAnExistingRulesFileAlone) {
  save("rules.toml", "# mine");
  EXPECT_THAT(expect(2, {"init", small_feed}).err, HasSubstr("rules.toml"));
  EXPECT_EQ(text("rules.toml"), "# mine");
}

TEST_F(TheCommand, EachPresetGivesOtherRules) {
  std::set<std::string> distinct;
  for (const std::string& preset : preset_names()) {
    expect(0, {"init", small_feed, "--preset", preset, "--out", preset});
    distinct.insert(without_lines(preset + "/rules.toml", "#"));
  }
  EXPECT_GE(distinct.size(), 3U);
}

TEST_F(TheCommand, ALawIsAddedByNameAndItsScheduleIsLegal) {
  EXPECT_THAT(expect(2, {"init", small_feed, "--law", "lunar"}).err, HasSubstr("germany"));
  EXPECT_THAT(expect(0, {"init", small_feed, "--preset", "european", "--law", "germany"}).out,
              HasSubstr("continuous becomes continuous-block and continuous-sixth"));
  expect(0, {"solve", "rules.toml", "--gap", "50", "--polish", "0", "--threads", "1", "--outputs",
             "none", "--out", "out"});
  expect(0, {"check", "rules.toml", "out/duties.csv"});
}

TEST_F(TheCommand, DateAndRoutesOverrideTheRulesFile) {
  // A Sunday, and a route that the feed lacks.
  EXPECT_THAT(solve_small({"--date", "2027-03-07"}, 2).err, HasSubstr("2027-03-07"));
  EXPECT_THAT(solve_small({"--routes", "1, 77"}, 2).err, HasSubstr("77"));
}

TEST_F(TheCommand, CompareSetsRunsSideBySide) {
  solve_small({"--out", "listed"});
  expect(0, {"solve", small_feed, "--time-limit", "0", "--out", "assumed"});
  EXPECT_THAT(expect(0, {"compare", "listed", "assumed"}).out,
              ::testing::ContainsRegex("listed[^\n]*assumed"));
  EXPECT_THAT(expect(2, {"compare", "listed", "absent"}).err, HasSubstr("absent"));
}

}  // namespace runcut::testing
