#include "output/feed_rows.hpp"
#include "output/written_day.hpp"
#include "runcut/error.hpp"

namespace runcut::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::StartsWith;
using ::testing::ThrowsMessage;

struct DutiesCsv : WrittenDay {
  const std::string head = "duty,type,piece,bus,activity,trip_id,from,to,start,end\n";

  [[nodiscard]] Schedule read(const std::string& text) const {
    text::write_file(root / "edited.csv", text);
    return read_schedule(root / "edited.csv");
  }
};

TEST_F(DutiesCsv, HasARowForEachActivityAndReadsBack) {
  write_out({{}});
  EXPECT_THAT(
      contents(out / "duties.csv"),
      AllOf(
          StartsWith(
              "duty,type,piece,bus,activity,trip_id,from,to,start,end,broken_rules,garage,vehicle\n"
              "1,split,1,1,prepare,,Garage,Garage,05:45,05:50,,,\n"),
          HasSubstr("\n1,split,,,break,,Garage,Garage,07:42,09:53,,,\n")));
  EXPECT_EQ(read_schedule(out / "duties.csv"), schedule);
}

TEST_F(DutiesCsv, MarksTheDutiesThatBreakARule) {
  problem.duty_types[1].work.min = problem.duty_types[1].piece.min = 100;
  write_out({{}});
  for (const Record& record : read_records(out / "duties.csv")) {
    EXPECT_EQ(record.at("broken_rules"), record("duty") == "2" ? "min_piece min_work" : "");
  }
  EXPECT_EQ(read_schedule(out / "duties.csv"), schedule);
}

TEST_F(DutiesCsv, NoCellIsAFormulaAndEveryNameComesBack) {
  use_hostile_names();
  write_out({{Output::blocks}});
  for (const char* name : {"duties.csv", "blocks.csv"}) {
    for (const Record& record : read_records(out / name)) {
      for (const auto& [column, cell] : record) {
        EXPECT_NE(cell.find_first_of("=+-@"), 0) << cell;
      }
    }
  }
  EXPECT_EQ(read_schedule(out / "duties.csv"), schedule);
}

TEST_F(DutiesCsv, ReadsTheSameHoweverASpreadsheetSavedIt) {
  const Schedule expected{{{"7",
                            "day",
                            {{ActivityKind::pull_out, 1, "3", "", "Dépôt", "A", -10, 365},
                             {ActivityKind::trip, 1, "3", "007", "A", "B", 365, 1510}}}}};
  const std::string plain =
      head + "7,day,1,3,pull-out,,Dépôt,A,-00:10,06:05\n7,day,1,3,trip,007,A,B,06:05,25:10\n";
  const std::string tabs =
      "duty\ttype\tpiece\tbus\tactivity\ttrip_id\tfrom\tto\tstart\tend\r\n"
      "7\tday\t1\t3\tpull-out\t\tDépôt\tA\t-0:10\t6:05\r\n7\tday\t1\t3\ttrip\t007\tA\tB\t6:05\t25:"
      "10";
  const std::string french =
      "Services du mercredi\r\n\r\n Duty ;TYPE;Piece;Bus;Activity;Trip "
      "ID;From;To;Start;End;Note\r\n"
      "7;;1,0;3;Trip;007;A;B;6h05;25:10:00;moved up\r\n;;;;;;;;;;\r\n"
      "7;day;1;3;Pull out;;Dépôt; A ;-00:10:00;06:05:00;\r\n";
  for (const std::string& saved : {plain, "\xEF\xBB\xBF" + plain, tabs, french}) {
    EXPECT_EQ(read(saved), expected);
  }
}

TEST_F(DutiesCsv, ARowMovedToADutyOfAnotherTypeIsLeftToTheChecker) {
  const Schedule found =
      read(head + "1,a,1,1,trip,t,A,B,6:00,7:00\n1,b,1,1,trip,u,B,A,7:00,8:00\n");
  EXPECT_EQ(found.duties.at(0).other_types, std::vector<std::string>{"b"});
}

TEST_F(DutiesCsv, WhatCannotBeReadIsNamedWithItsLine) {
  for (const auto& [line, fault] : std::map<std::string, std::string>{
           {"1,a,1,1,trp,t,A,B,6:00,7:00", "Did you mean \"trip\"?"},
           {"1,a,one,1,trip,t,A,B,6:00,7:00", "piece is \"one\""},
           {",a,1,1,trip,t,A,B,6:00,7:00", "duty is blank"},
           {"1,a,1,1,trip,t,A,B,0.25,7:00", "start is \"0.25\""},
           {"1,a,1,1,trip,t,A,B,6:00,7:00:30", "end is \"7:00:30\""}}) {
    const std::string text = head + line;
    EXPECT_THAT([&] { return read(text); },
                ThrowsMessage<InputError>(AllOf(HasSubstr("edited.csv:2"), HasSubstr(fault))));
  }
  EXPECT_THAT([&] { return read(""); }, ThrowsMessage<InputError>(HasSubstr("empty")));
  EXPECT_THAT([&] { return read("duty,type\n"); }, ThrowsMessage<InputError>(HasSubstr("piece")));
}

TEST_F(DutiesCsv, BlocksCsvListsTheSameWorkByBus) {
  write_out({{Output::blocks}});
  EXPECT_THAT(contents(out / "blocks.csv"),
              AllOf(HasSubstr("B1-1,1,trip,t2,r,A,M,07:15,07:35,1,,\n"
                              "B1-1,1,trip,t2,r,M,B,07:35,07:55,2,,\n"),
                    HasSubstr("B1-2,1,pull-out,,,Lot,A,09:57,10:00,1,,\n")));
}

TEST_F(DutiesCsv, HasAByteOrderMarkOnlyOnRequest) {
  write_out({{Output::blocks}});
  const auto plain = files_in(out);
  fs::remove_all(out);
  write_out({{Output::blocks}, true});
  for (const char* name : {"duties.csv", "blocks.csv"}) {
    EXPECT_EQ(contents(out / name), "\xEF\xBB\xBF" + plain.at(name));
  }
  EXPECT_EQ(read_schedule(out / "duties.csv"), schedule);
}

}  // namespace
}  // namespace runcut::testing
