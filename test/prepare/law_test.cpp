// The law and ranges of pieces in a rules file.
#include "loader/small_case.hpp"

namespace runcut::testing {
namespace {

using saved::Says;
using ::testing::ElementsAre;
using ::testing::IsEmpty;

const std::string law_in_headings = R"([law]
layover_pauses = "anywhere"
turnaround = 2
[[law.stretch]]
types = ["day"]
of = "work"
max = 270
resets = [[45], [15, 30]]
[[law.total]]
min_part = 10
one_in = 5.5
[[law.total]]
steps = [[360, 30], [540, 45]]
[[law.meal]]
length = 45
start = '11:30'
end = "14:00"
[[duty]]
name = "day"
pieces = [1, 8]
)";

TEST(LawRules, AreReadFromHeadingsAndFromShortForms) {
  const Problem problem = SmallCase(law_in_headings).load();
  EXPECT_TRUE(problem.law == Law({LayoverPauses::anywhere,
                                  2,
                                  {{{"day"}, StretchOf::work, 270, {{45}, {15, 30}}}},
                                  {{{}, 10, {}, 5.5}, {{}, 1, {{360, 30}, {540, 45}}}},
                                  {{{}, 45, 690, 840}}}));
  EXPECT_EQ(problem.duty_types.at(0).max_pieces, 8);
  EXPECT_THAT(problem.source.warnings, IsEmpty());
  expect_same_problem(problem, SmallCase(R"(duty = [{ name = "day", pieces = [1, 8] }]
law.layover_pauses = "anywhere"
law.turnaround = 2
law.stretch = [{ types = ["day"], of = "work", max = 270, resets = [[45], [15, 30]] }]
law.total = [{ min_part = 10, one_in = 5.5 },
             { steps = [[360, 30], [540, 45]] }]
law.meal = [{ length = 45, start = "11:30", end = "14:00" }]
)")
                                   .load());
}

TEST(LawRules, AreWrittenBackByInitAndPassedOverForBusesAlone) {
  const saved::Folder folder;
  SmallCase small(law_in_headings);
  small.save(folder);
  init(folder / "gtfs", folder / "out", {{.rules = folder / "rules.toml"}});
  expect_same_problem(load(folder / "out/rules.toml"), small.load());

  small.files["rules.toml"] += "[[law.stretch]]\nmax = -1\n";
  small.options.buses_only = true;
  EXPECT_TRUE(small.load().law == Law());
}

TEST(LawRules, MistakesAreRefusedWithTheirLineAndARemedy) {
  const std::string stretch = "[[law.stretch]]\nof = 'driving'\nmax = 270\n";
  const std::string meal = "[[law.meal]]\nlength = 30\nstart = '11:00'\n";
  const std::string with_resets = stretch + "resets = [[45]]\n";
  expect_refused({
      {"law = 'eu'", 1, "unknown key \"law\"", "init --law NAME"},
      {"[law]\nlayover_pauses = 'anywere'", 2, "cannot be \"anywere\"", "mean \"anywhere\""},
      {"[law]\nturnround = 2", 2, "unknown key \"turnround\" in [law]", "mean \"turnaround\""},
      {"[law]\nresets = [[45]]", 2, "unknown key \"resets\"", "Move it under [[law.stretch]]"},
      {"[law]\nmeal = 45", 2, "unknown key \"meal\"", "Write [[law.meal]] on a line"},
      {"[[law.strech]]\nmax = 1", 1, "unknown table \"law.strech\"", "mean \"law.stretch\""},
      {"[[stretch]]\nmax = 1", 1, "unknown table \"stretch\"", "mean \"law.stretch\""},
      {"[buses]\nlaw.turnaround = 1", 2, "inside the table \"buses\"", "above every heading"},
      {"[[law.stretch]]\nmax = 270", 1, "has no \"of\"", "of = \"driving\""},
      {"[[law.stretch]]\nof = 'work'", 1, "has no \"max\"", "max = 270"},
      {"[[law.stretch]]\nmax = 0", 2, "max cannot be \"0\"", "from 1 to"},
      {stretch + "reset = [[45]]", 4, "unknown key \"reset\"", "mean \"resets\""},
      {stretch + "resets = [15, 30]", 4, "double brackets round \"15\"", "[[45], [15, 30]]"},
      {stretch + "resets = 45", 4, "double brackets round \"45\"", "[[45], [15, 30]]"},
      {stretch + "resets = [[45], []]", 4, "has an empty list", "leave resets out"},
      {stretch + "resets = [[15, 0]]", 4, "a pause in resets cannot be \"0\"", "from 1 to"},
      {stretch + "resets = [[1,1,1,1], [2,2,2,2], [3,3,3,3], [4,4,4,4]]", 4, "to 256", "Remove"},
      {stretch + "types = ['splitt']", 4, "duty type \"splitt\" in [[law.stretch]]", "\"split\""},
      {with_resets + with_resets + with_resets + with_resets + with_resets, 17,
       "limit of 4 stretches with resets", "Remove a table"},
      {"[[law.total]]\nmin_part = 5", 1, "neither steps nor one_in", "one_in = 6"},
      {"[[law.total]]\nsteps = [[1, 1]]\none_in = 6", 3, "both steps and one_in", "Keep one"},
      {"[[law.total]]\none_in = 0", 2, "one_in cannot be \"0\"", "6 for a sixth"},
      {"[[law.total]]\nsteps = [360, 30]", 2, "double brackets", "[work, pause]"},
      {"[[law.total]]\nsteps = [[360]]", 2, "the step \"[360]\"", "[work, pause]"},
      {meal, 1, "has no \"end\"", "end = \"14:00\""},
      {meal + "end = '02:00'", 4, "end 02:00 is not after start 11:00", "\"26:00\""},
  });
}

TEST(LawRules, KeysThatCanHaveNoEffectGetAWarning) {
  const auto warnings = [](const std::string& rules) {
    return SmallCase(rules).under_basic().load().source.warnings;
  };
  const std::string sixth = "[[law.total]]\none_in = 6\n";
  EXPECT_THAT(warnings("law.turnaround = 2"),
              ElementsAre(Says("turnaround on line 1", "layover_pauses is \"never\"")));
  EXPECT_THAT(warnings("law.layover_pauses = 'anywhere'"),
              ElementsAre(Says("layover_pauses on line 1", "no table of the law counts pauses")));
  EXPECT_THAT(warnings("[law]\nlayover_pauses = 'rest places'\n" + sixth),
              ElementsAre(Says("layover_pauses on line 2", "no terminal has rest = true")));
  EXPECT_THAT(warnings(sixth + "types = ['tripper']"),
              ElementsAre(Says("one_in on line 2", "pauses that no duty can have")));
  EXPECT_THAT(warnings("law.meal = [{ length = 61, start = '11:00', end = '12:00' }]"),
              ElementsAre(Says("length on line 1", "does not fit between 11:00 and 12:00")));
}

TEST(PieceRanges, ATypeIsPossibleIfAnyOfItsCountsIs) {
  const std::string type = "[[duty]]\nname = 'day'\n";
  const Problem problem =
      SmallCase(type +
                "pieces = [1, 5]\nmax_piece = 100\nmin_work = 250\nmin_break = 30\n"
                "max_spread = 330\ntarget_work = 270")
          .load();
  EXPECT_THAT(problem.source.warnings, IsEmpty());
  EXPECT_EQ(SmallCase(type + "pieces = [8, 8]").load().duty_types[0].pieces, 8);
  expect_refused(
      {{"pieces = [1, 9]", 3, "pieces cannot be \"9\"", "from 1 to 8"},
       {"pieces = [3, 2]", 3, "cannot be \"[3, 2]\"", "the fewest first: [2, 3]"},
       {"pieces = [1, 2, 3]", 3, "cannot be \"[1, 2, 3]\"", "pieces = [1, 4]"},
       {"pieces = '1-4'", 3, "cannot be \"1-4\"", "pieces = [1, 4]"},
       {"pieces = [1, 2]\nmax_piece = 100\nmin_work = 250", 5, "2 pieces of max_piece", "Loosen"},
       {"pieces = [1, 5]\nmax_piece = 100\nmin_work = 250\nmin_break = 30\nmax_spread = 309", 7,
        "take 310 minutes", "Loosen"}},
      type);
}

}  // namespace
}  // namespace runcut::testing
