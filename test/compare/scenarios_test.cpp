#include <fmt/core.h>

#include "output/browser.hpp"
#include "output/summary/json.hpp"
#include "runcut/error.hpp"

namespace runcut::testing {
namespace {

using ::testing::AllOf;
using ::testing::ContainsRegex;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

struct Scenarios : InBrowser {
  /// A summary with no more than a comparison needs. `more` replaces its keys.
  void add(const std::string& name, const std::vector<Setting>& settings, double objective,
           double bound, const output::Json& more = output::Json::object()) {
    output::Json summary = output::Json::parse(
        R"({"format": 1, "status": "feasible", "duties": 4, "buses": 2, "types": [], "violations": []})");
    summary["objective"] = objective;
    summary["lower_bound"] = bound;
    for (const auto& [key, value] : settings) {
      summary["settings"].push_back({{"key", key}, {"value", value}});
    }
    summary.update(more);
    folders.push_back(scratch.put(name + "/summary.json", summary.dump()).parent_path());
  }

  std::string compared(const fs::path& base = {}) {
    std::string text = compare(folders, {base, root / "all.csv", root / "all.html"}, &unread);
    csv = contents(root / "all.csv");
    return text;
  }

  void expect_on_page(const std::string& test) const {
    EXPECT_EQ(run_in_page(root / "all.html", "compare/page_test.js", test), "<output>passed");
  }

  std::vector<fs::path> folders;
  std::vector<fs::path> unread;
  std::string csv;
};

TEST_F(Scenarios, ADifferenceIsProvenOnlyClearOfBothGaps) {
  add("lower", {{"k", "1"}}, 989, 900);
  add("touching", {{"k", "2"}}, 990, 990);
  add("base", {}, 1000, 990);
  add("inside", {{"k", "3"}}, 1200, 1000);
  add("higher", {{"k", "10"}}, 1020, 1001);
  add("unbounded", {{"k", "11"}}, 2000, 0);
  add("priced", {{"cost.bus", "1"}}, 500, 500);
  EXPECT_THAT(
      compared(),
      ContainsRegex("\nbase +1000 +990 .*\nlower +989 +900 +-11 +4 +2 +proven lower +k=1\n"));
  for (const char* row :
       {"/lower,,1,proven lower,,-11,-100,-1,", "/touching,,2,not proven,,-10,-10,0,",
        "/inside,,3,not proven,,200,0,210,", "/higher,,10,proven higher,,20,1,30,",
        "/unbounded,,11,not proven,no bound,1000,,1010,",
        "/priced,1,,proven lower,other prices,"}) {
    EXPECT_THAT(csv, HasSubstr(row));
  }
  EXPECT_LT(csv.find("/inside,"), csv.find("/higher,"));
  expect_on_page("verdictsAndRanges");
  compared(root / "touching");
  EXPECT_THAT(csv, AllOf(HasSubstr("/touching,,2,base,"), HasSubstr("/base,,,not proven,")));
  EXPECT_THAT(compare({root / "base", root / "higher"}),
              ContainsRegex("\nk +- +10\nAgainst the base +base +proven higher\n"));
}

TEST_F(Scenarios, OtherAssumedPricesAndARunsOwnWarningsAreCaveats) {
  const auto said = [](const char* title, const char* cost,
                       const std::vector<std::string>& warnings) {
    return output::Json{{"title", title}, {"assumptions", {cost}}, {"warnings", warnings}};
  };
  add("base", {}, 1000, 1000, said("old", "A bus costs 250.", {"Shared."}));
  add("renamed", {}, 1000, 1000, said("new", "A bus costs 250.", {"Shared."}));
  add("assumed", {}, 900, 900, said("old", "A bus costs 150.", {}));
  add("idle", {{"k", "1"}}, 1000, 1000,
      said("old", "A bus costs 250.", {"Shared.", "k has no effect."}));
  compared();
  EXPECT_THAT(csv, AllOf(HasSubstr("/renamed,,proven equal,,"),
                         HasSubstr("/assumed,,proven lower,other prices,"),
                         HasSubstr("/idle,1,proven equal,warning,")));
  expect_on_page("ownWarning");
}

TEST_F(Scenarios, RoundingProvesNothing) {
  add("base", {}, 0.3, 0.3);
  add("same", {{"k", "1"}}, 0.1 + 0.2, 0.1 + 0.2);
  EXPECT_THAT(compared(), HasSubstr("proven equal"));
}

TEST_F(Scenarios, EveryFolderIsNamedWhateverItHolds) {
  add("base", {}, 1000, 990);
  add("illegal", {{"k", "1"}}, 10, 5, {{"status", "illegal"}});
  add("impossible", {{"k", "2"}}, 10, 0,
      {{"status", "illegal"}, {"diagnosis", {{"proven_impossible", true}}}});
  add("bound", {{"k", "3"}}, 0, 1100, {{"status", "bound"}, {"objective", nullptr}});
  add("stopped", {{"k", "4"}}, 1500, 800, {{"ending", "cancelled"}});
  add("fleet", {{"k", "5"}}, 2, 2, {{"buses_only", true}});
  add("damaged", {}, 1, 1, {{"settings", {1}}});
  folders.push_back(scratch.put("unfinished/duties.csv", "").parent_path());
  folders.emplace_back(RUNCUT_SOURCE_DIR "/test/released/format-1/bare-out");
  compared();
  EXPECT_THAT(unread, ElementsAre(root / "damaged", root / "unfinished"));
  for (const char* row :
       {"/illegal,1,no legal schedule found,,,,,,5,,,,", "/impossible,2,no legal schedule exists,",
        "/bound,3,proven higher,bound only,,100,,,1100,", "/stopped,4,not proven,interrupted,",
        "/fleet,5,not comparable,buses only,,,,2,", "/unfinished,,not read,unfinished",
        "/bare-out,,proven higher,other timetable,"}) {
    EXPECT_THAT(csv, HasSubstr(row));
  }
  expect_on_page("everyFolder");
  EXPECT_THROW(compared(root / "unfinished"), InputError);
  EXPECT_THROW(std::ignore = compare({root / "unfinished"}), InputError);
  EXPECT_THROW(std::ignore = compare(folders, {.csv = root / "base/duties.csv"}, &unread),
               InputError);
}

TEST_F(Scenarios, ColumnsAndRowsHaveOneBaseAndOneVerdict) {
  add("lower", {{"k", "1"}}, 900, 900, {{"format", 2}});
  add("base", {}, 1000, 990);
  folders.push_back(root / "absent");
  EXPECT_THAT(compare(folders, {}, &unread),
              AllOf(ContainsRegex("\nObjective +1000 +900 \\(-100\\) +-\n"),
                    ContainsRegex("\nAgainst the base +base +proven lower +not read"),
                    HasSubstr("The bound is on the cost only")));
  EXPECT_THAT(unread, ElementsAre(root / "absent"));
  EXPECT_THAT(compare(folders, {.layout = CompareLayout::rows}, &unread),
              ContainsRegex("\nlower +900 +900 +-100 +4 +2 +proven lower"));
  EXPECT_THROW(std::ignore = compare(folders), InputError);
}

TEST_F(Scenarios, AChangedTableOrPageIsMovedAsideAndAnUntouchedOneReplaced) {
  add("base", {}, 1000, 990);
  compared();
  add("other", {{"k", "1"}}, 900, 900);
  compared();
  EXPECT_FALSE(fs::exists(root / "previous"));
  scratch.put("all.csv", "first notes");
  scratch.put("all.html", "my page");
  EXPECT_THAT(compared(), AllOf(HasSubstr("previous/all.csv"), HasSubstr("previous/all.html")));
  scratch.put("all.csv", "second notes");
  EXPECT_THAT(compared(), HasSubstr("previous-2/all.csv"));
  EXPECT_EQ(contents(root / "previous/all.csv"), "first notes");
  EXPECT_EQ(contents(root / "previous/all.html"), "my page");
  EXPECT_EQ(contents(root / "previous-2/all.csv"), "second notes");
  EXPECT_THAT(csv, HasSubstr("/other,1,"));
}

TEST_F(Scenarios, AGridIsChartedAlongItsLongerSideWithRepeatsAtOneValue) {
  for (int run = 0; run < 200; ++run) {
    add(std::to_string(run),
        {{"all", "1"},
         {"relief", run % 2 == 0 ? "any" : "none"},
         {"start",
          fmt::format(fmt::runtime(run < 100 ? "6:{:02}" : "\"06:{:02}\""), run % 100 / 2)}},
        1000 + run, 900);
  }
  EXPECT_THAT(compared(),
              AllOf(HasSubstr("Every run has all=1."), HasSubstr("The base itself has")));
  expect_on_page("grid");
}

TEST_F(Scenarios, NoNameIsMarkupOrAFormula) {
  for (const std::string& name : hostile_names) {
    add(fmt::format("<i>{}", folders.size()), {{"=<u>", name}}, 1, 1,
        {{"title", hostile_names[1]}});
    scratch.put((folders.back() / "report.html").string(), "");
  }
  compared();
  expect_on_page("hostileNames");
  EXPECT_THAT(csv, AllOf(HasSubstr("folder,'=<u>,"), HasSubstr(",\"'=HYPERLINK")));
}

TEST_F(Scenarios, NoLayoutShowsTheCostOfAnIllegalSchedule) {
  add("base", {}, 1000, 990);
  add("illegal", {{"k", "1"}}, 10, 5, {{"status", "illegal"}});
  EXPECT_THAT(compare(folders), ContainsRegex("\nObjective +1000 +-\n"));
  EXPECT_THAT(compare(folders, {.layout = CompareLayout::rows}),
              ContainsRegex("\nillegal +- +5 +- "));
}

}  // namespace
}  // namespace runcut::testing
