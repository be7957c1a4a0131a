#include <nlohmann/json.hpp>

#include "output/workbook/xml.hpp"
#include "output/written_day.hpp"
#include "runcut/error.hpp"

namespace runcut::testing {
namespace {

using ::testing::AllOf;
using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::Not;

struct Summary : WrittenDay {
  [[nodiscard]] nlohmann::json summary_of(const Result& result) const {
    write(problem, result, out, {{}});
    return nlohmann::json::parse(contents(out / "summary.json"));
  }
};

TEST_F(Summary, HasTheFiguresAndEachDutysPay) {
  problem.duty_types[1].guarantee = 100;
  Result result = checked();
  result.lower_bound = 1.6;
  const nlohmann::json summary = summary_of(result);
  const nlohmann::json expected{{"format", 2},
                                {"status", "feasible"},
                                {"objective", 2},
                                {"lower_bound", 1.6},
                                {"trips", 4},
                                {"duties", 2},
                                {"buses", 1},
                                {"blocks", 2},
                                {"paid_minutes", 273},
                                {"deadhead_minutes", 51},
                                {"platform_minutes", 231},
                                {"date", "2027-03-03"}};
  for (const auto& item : expected.items()) {
    EXPECT_EQ(summary.at(item.key()), item.value()) << item.key();
  }
  EXPECT_DOUBLE_EQ(summary["gap"], 0.25);
  EXPECT_EQ(summary["violations"], nlohmann::json::array());
  EXPECT_EQ(summary["duty_figures"][1]["pay"]["guarantee"], 32);
  EXPECT_EQ(summary["types"][0]["mean_work"], 173);
}

TEST_F(Summary, NamesViolationsAndTheDiagnosis) {
  problem.duty_types[0].work.max = 170;
  Result result = checked();
  result.diagnosis = {true, {"The morning is short."}, {"Legal with max_work 3 higher."}};
  const nlohmann::json summary = summary_of(result);
  const nlohmann::json& violation = summary["violations"].at(0);
  EXPECT_EQ(summary["status"], "illegal");
  EXPECT_EQ((nlohmann::json{violation["duty"], violation["rule"], violation["limit"],
                            violation["value"]}),
            (nlohmann::json{"1", "max_work", 170, 173}));
  EXPECT_EQ(summary["duty_figures"][0]["legal"], false);
  EXPECT_EQ(summary["diagnosis"]["proven_impossible"], true);
  EXPECT_THAT(describe(problem, result),
              AllOf(HasSubstr("proven that no legal schedule exists"), HasSubstr("max_work is 170"),
                    HasSubstr("The morning is short."), HasSubstr("max_work 3 higher")));
}

TEST_F(Summary, OfABoundHasNoSchedule) {
  const Result result{.status = Status::bound, .lower_bound = 2, .relaxation = 1.5};
  const nlohmann::json summary = summary_of(result);
  EXPECT_EQ(summary["relaxation"], 1.5);
  EXPECT_TRUE(summary["objective"].is_null() && summary["duties"].is_null());
  EXPECT_THAT(describe(problem, result), AllOf(HasSubstr("below 2."), Not(HasSubstr("duties"))));
}

TEST_F(Summary, SaysOptimalOnlyWhenItIsProven) {
  Result result = checked();
  result.lower_bound = 1.99999;
  EXPECT_THAT(describe(problem, result),
              AllOf(Not(HasSubstr("optimal")), HasSubstr("under 0.01%")));
  result.status = Status::optimal;
  EXPECT_THAT(describe(problem, result), HasSubstr("proven optimal"));
}

TEST_F(Summary, SetsTheAgencysBusesBesideOursAndCannotDriveATerminal) {
  problem.source.agency_buses = 3;
  problem.source.estimated_deadheads = true;
  problem.source.assumptions = {"The garage is at \x1b[2JA."};
  EXPECT_THAT(describe(problem, checked()),
              AllOf(HasSubstr("need 3 buses at once, and this schedule has 1"),
                    HasSubstr("estimates"), HasSubstr("The garage is at  [2JA.")));
}

TEST_F(Summary, EachOutputOfARunNamesItsSettings) {
  problem.source.settings = {{"place.Gare d'Est.walk", "5"}, {"cost.bus", "3"}};
  write(problem, checked(), out, {{Output::html}});
  EXPECT_THAT(describe(problem, checked()),
              HasSubstr(R"(--set 'place.Gare d'\''Est.walk=5' --set cost.bus=3)"));
  EXPECT_THAT(contents(out / "report.html"), HasSubstr("--set cost.bus=3"));
  EXPECT_EQ(nlohmann::json::parse(contents(out / "summary.json"))["settings"][1].dump(),
            R"({"key":"cost.bus","value":"3"})");
}

TEST_F(Summary, RunsAreComparedWithTheFirst) {
  write(problem, checked(), root / "one", {{}});
  problem.duty_types[1].guarantee = 98;
  write(problem, checked(), root / "two", {{}});
  write(problem, {.status = Status::bound, .lower_bound = 2}, root / "bound");
  EXPECT_THAT(compare({root / "one", root / "two", root / "bound"}),
              AllOf(ContainsRegex("Paid hours +4.02 +4.52 \\(\\+0.5\\) +-\n"),
                    ContainsRegex("Lower bound +- +- +2\n"), ContainsRegex("short duties +1 +1 ")));
}

TEST_F(Summary, AFolderWithoutOneCannotBeCompared) {
  EXPECT_THROW(std::ignore = compare({root}), InputError);
  for (const char* content :
       {"", "[1]", R"({"format": 1, "status": 3})",
        R"({"format": 3, "status": "optimal", "types": [], "violations": []})"}) {
    text::write_file(root / "summary.json", content);
    EXPECT_THROW(std::ignore = compare({root}), InputError);
  }
}

TEST_F(Summary, SaysThatNoBoundWasProvenRatherThanGiveOneOfZero) {
  const std::string none = "No bound was proven in the time.";
  EXPECT_THAT(describe(problem, checked()), Not(HasSubstr("bound")));
  for (const std::optional<double> bound : {std::optional(0.0), std::optional<double>()}) {
    Result result = checked();
    result.lower_bound = bound;
    result.history = {{"dive", 0.1, 2, bound}};
    EXPECT_THAT(describe(problem, result), AllOf(HasSubstr(none), Not(HasSubstr("below"))));
    EXPECT_THAT(describe(problem, {.status = Status::bound, .lower_bound = bound}),
                AllOf(HasSubstr(none), Not(HasSubstr("below"))));
    write(problem, result, out, {{Output::html, Output::xlsx}});
    EXPECT_THAT(contents(out / "report.html"), AllOf(HasSubstr(none), HasSubstr("\"bound\":null")));
    EXPECT_THAT(output::closed_parts(out / "schedule.xlsx")
                    .value_or(output::Parts())["xl/sharedStrings.xml"],
                HasSubstr(none));
  }
}

TEST_F(Summary, ASmallBoundDoesNotReadAsZero) {
  EXPECT_THAT(describe(problem, {.status = Status::bound, .lower_bound = 0.00125}),
              HasSubstr("below 0.00125."));
}

TEST_F(Summary, AComparisonShowsASmallBoundAndNoBoundOfZero) {
  write(problem, {.status = Status::bound, .lower_bound = 0}, root / "none");
  write(problem, {.status = Status::bound, .lower_bound = 0.002}, root / "small");
  EXPECT_THAT(compare({root / "none", root / "small"}), ContainsRegex("Lower bound +- +0\\.002\n"));
}

}  // namespace
}  // namespace runcut::testing
