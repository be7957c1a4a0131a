#include "output/workbook/sheets.hpp"
#include "output/workbook/xml.hpp"
#include "output/written_day.hpp"

namespace runcut::testing {
namespace {

using ::testing::AllOf;
using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::Not;

struct Xlsx : WrittenDay {
  [[nodiscard]] std::string part(const std::string& name) const {
    return output::closed_parts(out / "schedule.xlsx")
        .value_or(output::Parts())
        .at("xl/" + name + ".xml");
  }

  template <typename Value>
  static Value cell(const output::Sheet& sheet, std::size_t row, const std::string& title) {
    const std::vector<output::Cell>& titles = sheet.rows.at(0).cells;
    const auto column = std::ranges::find_if(
        titles, [&](const output::Cell& each) { return std::get<std::string>(each) == title; });
    return std::get<Value>(sheet.rows.at(row).cells.at(column - titles.begin()));
  }
};

TEST_F(Xlsx, SheetsHoldPiecesPayBlocksPullOutsAndViolations) {
  problem.duty_types[1].guarantee = 100;
  problem.duty_types[1].latest_end = 500;
  const Result result = checked();
  const auto sheets = output::schedule_sheets(output::Plan(problem, result));
  ASSERT_EQ(sheets.size(), 6);
  EXPECT_EQ(cell<std::string>(sheets[1], 1, "Block 2"), "B1-2");
  EXPECT_EQ(cell<output::Duration>(sheets[1], 2, "Guarantee").minutes, 32);
  EXPECT_EQ(cell<std::string>(sheets[1], 2, "Broken rules"), "latest_end");
  EXPECT_EQ(cell<std::string>(sheets[2], 1, "Duties"), "1, 2");
  EXPECT_EQ(cell<double>(sheets[2], 1, "Trips"), 3);
  EXPECT_EQ(cell<output::ClockTime>(sheets[3], 2, "Pull-out").minutes, 597);
  EXPECT_EQ(cell<output::ClockTime>(sheets[4], 1, "Value").minutes, 527);
}

TEST_F(Xlsx, TheRunGuideAndTheSummaryCountSigningOnButNoAllowance) {
  problem.pay.sign_on = 10;
  problem.pay.sign_off = 5;
  problem.pay.allowance = 20;
  const Result result = checked();
  const auto sheets = output::schedule_sheets(output::Plan(problem, result));
  EXPECT_EQ(cell<output::ClockTime>(sheets[1], 1, "Sign on").minutes, 5 * 60 + 35);
  EXPECT_EQ(cell<output::ClockTime>(sheets[1], 1, "On 1").minutes, 5 * 60 + 45);
  EXPECT_EQ(cell<output::ClockTime>(sheets[1], 1, "Sign off").minutes, 11 * 60 + 5);
  EXPECT_EQ(cell<output::Duration>(sheets[1], 1, "Spread").minutes, 330);
  EXPECT_EQ(cell<output::Duration>(sheets[1], 1, "Allowances").minutes, 35);
  write_out({{}});
  EXPECT_THAT(contents(out / "summary.json"),
              AllOf(HasSubstr(R"("start": "05:35")"), HasSubstr(R"("end": "11:05")")));
}

TEST_F(Xlsx, TimesAreValuesUnderAFrozenHeaderWithFilters) {
  write_out({{Output::xlsx}});
  // The first departure, 06:00, is a quarter of a day.
  EXPECT_THAT(part("worksheets/sheet4"),
              AllOf(ContainsRegex("<c r=\"I2\" s=\"[0-9]+\"><v>0.25</v>"),
                    HasSubstr("state=\"frozen\""), HasSubstr("<autoFilter ref=\"A1:L3\"/>")));
  EXPECT_THAT(part("styles"), HasSubstr("[hh]:mm"));
}

TEST_F(Xlsx, AHoleInASheetOrInTheStringsShowsInTheCount) {
  write_out({{Output::xlsx}});
  const output::Parts whole = output::closed_parts(out / "schedule.xlsx").value_or(output::Parts());
  for (const char* name : {"xl/worksheets/sheet6.xml", "xl/sharedStrings.xml"}) {
    output::Parts parts = whole;
    parts.at(name).erase(2000, 500);
    EXPECT_LT(output::cells_and_strings(parts), output::cells_and_strings(whole)) << name;
  }
}

TEST_F(Xlsx, NamesAreTextAndNeverFormulas) {
  use_hostile_names();
  problem.source.assumptions = {std::string(40'000, 'x')};
  write_out({{Output::xlsx}});
  EXPECT_THAT(part("sharedStrings"), AllOf(HasSubstr("<t>=HYPERLINK("), HasSubstr(hostile_names[3]),
                                           Not(HasSubstr("<img"))));
  for (const char* sheet : {"1", "2", "3", "4", "5", "6"}) {
    EXPECT_THAT(part(std::string("worksheets/sheet") + sheet), Not(HasSubstr("<f>")));
  }
}

}  // namespace
}  // namespace runcut::testing
