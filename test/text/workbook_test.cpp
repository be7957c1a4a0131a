#include "text/workbook/workbook.hpp"

#include "support/book.hpp"
#include "text/saved_files.hpp"
#include "text/table.hpp"
#include "text/table_file.hpp"

namespace runcut::text {
namespace {

using saved::Book;
using saved::Says;
using ::testing::ElementsAre;

Sheet first_sheet(const std::string& bytes) {
  Workbook book(open_memory("plan.xlsx", bytes));
  return book.read(book.tabs().at(0));
}

std::vector<std::string> row_of(const std::string& cells, const std::string& properties = "") {
  return first_sheet(Book{{{"A", cells}}, properties}.bytes()).rows.at(0).cells;
}

std::string refusal_of(const std::string& bytes) {
  return saved::refusal([&] { return first_sheet(bytes); });
}

std::string refusal_of_sheet(const std::string& xml) {
  saved::Entries parts = Book{{{"A"}}}.parts();
  parts.at("xl/2.xml") = xml;
  return refusal_of(saved::zip_of(parts));
}

TEST(Workbook, TimesCountOnPastMidnightWhateverTheirFormatShows) {
  EXPECT_THAT(
      row_of(
          R"(@0.25,@1.0277777777777777,< s="2"><v>1.0486111</v>,@0.22951388888889,@-6.9444444E-3,@0.99999999)"),
      ElementsAre("06:00", "24:40", "25:10", "05:30:30", "-00:10", "24:00"));
}

TEST(Workbook, DatesFollowTheDateSystemAndTimesDoNot) {
  EXPECT_THAT(row_of("@46449.25,@1.25"), ElementsAre("2027-03-03 06:00", "30:00"));
  EXPECT_THAT(row_of("@44987.25,@1.25", R"(<workbookPr date1904="true"/>)"),
              ElementsAre("2027-03-03 06:00", "30:00"));
}

TEST(Workbook, NumbersAreAsTheirAuthorSawThem) {
  EXPECT_THAT(
      row_of(
          R"(n101,< s="3"><v>101</v>,< s="4"><v>12</v>,n12.000000000000048,n1.1000000000000001,n1.23456789012345E14,< t="b"><v>1</v>)"),
      ElementsAre("101", "00101", "12", "12", "1.1", "123456789012345", "TRUE"));
}

TEST(Workbook, TextIsJoinedFromItsRunsAndUnescaped) {
  const Book book{
      {{"A",
        R"(< t="s"><v>0</v>,< t="s"><v>1</v>, A &amp; B ,< t="str"><f>A1</f><v>Caf_x00E9_</v>)"}},
      "",
      "<si><r><t>Har</t></r><r><t>bour</t></r><rPh><t>x</t></rPh></si><si><t>_x005F_x0041_</t></"
      "si>"};
  EXPECT_THAT(first_sheet(book.bytes()).rows.at(0).cells,
              ElementsAre("Harbour", "_x0041_", "A & B", "Café"));
}

TEST(Workbook, AFormulaIsItsSavedResultOrElseRefusedByItsCell) {
  const auto reading = [](const std::string& cell, const std::string& properties = "") {
    Table table(
        open_sheet(first_sheet(Book{{{"Trips", "title\n,time\n," + cell}}, properties}.bytes())),
        {"time"});
    EXPECT_TRUE(table.next());
    return table.clock(table.column("time"));
  };
  const auto refusal = [&](auto... arguments) {
    return saved::refusal([&] { return reading(arguments...); });
  };
  EXPECT_EQ(reading(R"(< s="1"><f>A1+1/4</f><v>0.25</v>)"), 6 * 3600);
  EXPECT_EQ(reading(R"(< s="1"><f>A1</f><v>0</v>)"), 0);
  EXPECT_THAT(
      refusal(R"(< s="1"><f>A1+1/4</f><v/>)"),
      Says("plan.xlsx#Trips:3: in cell B3", "\"=A1+1/4\" has no saved result", "recalculate"));
  EXPECT_THAT(refusal(R"(< s="1"><f>A1</f><v>0</v>)", R"(<calcPr fullCalcOnLoad="1"/>)"),
              Says("no saved result"));
  EXPECT_THAT(refusal(R"(< t="e"><f>#REF!</f><v>#REF!</v>)"),
              Says("cell B3", "the error \"#REF!\""));
}

TEST(Workbook, AMergedCellHoldsForTheRowsBesideItAndNotForTheColumns) {
  const Sheet sheet = first_sheet(Book{
      {{"A", "Title\n1,a\n,b\n\n,c\n,d", R"(<mergeCell ref="A1:B1"/><mergeCell ref="A2:A5"/>)"}}}
                                      .bytes());
  std::vector<std::string> rows;
  rows.reserve(sheet.rows.size());
  for (const Sheet::Row& row : sheet.rows) {
    rows.push_back(fmt::format("{}:{}{}", row.number, row[0], row[1]));
  }
  EXPECT_THAT(rows, ElementsAre("1:Title", "2:1a", "3:1b", "5:1c", "6:d"));
}

TEST(Workbook, CellsNeedNoNamesAndTagsMayHavePrefixes) {
  saved::Entries parts = Book{{{"A"}}}.parts();
  parts.at("xl/2.xml") =
      "<x:worksheet><x:row/><x:row><x:c/><x:c><x:v>7</x:v></x:c></x:row></x:worksheet>";
  const Sheet sheet = first_sheet(saved::zip_of(parts));
  EXPECT_EQ(sheet.rows.at(0).number, 2);
  EXPECT_THAT(sheet.rows.at(0).cells, ElementsAre("", "7"));
  EXPECT_EQ(cell_name(7, 27), "AB7");
}

TEST(Workbook, OtherKindsOfFileAreCalledWhatTheyAre) {
  EXPECT_THAT(refusal_of("\xD0\xCF\x11\xE0"), Says(".xls", "password", "Save it as"));
  EXPECT_THAT(refusal_of("trip,route\n"), Says("is none", ".csv"));
  EXPECT_THAT(refusal_of(saved::zip_of({{"mimetype", "x"}, {"content.xml", "x"}})),
              Says("OpenDocument"));
  EXPECT_THAT(refusal_of(saved::zip_of({{"trips.txt", "x"}})), Says("no Excel workbook"));
  EXPECT_THAT(refusal_of(Book{{{"A", "x"}}}.bytes().substr(0, 200)),
              Says("cannot read this workbook", "save it again"));
}

TEST(Workbook, DamageAndSizeAreRefused) {
  EXPECT_THAT(refusal_of_sheet("<worksheet><row>"), Says("cannot read this workbook"));
  EXPECT_THAT(refusal_of_sheet(R"(<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>)"), Says("DTD"));
  EXPECT_THAT(refusal_of_sheet(R"(<c r="A1" t="s"><v>5</v></c>)"), Says("cell A1 holds \"5\""));
  EXPECT_THAT(refusal_of_sheet(R"(<c r="ZZZ1"><v>5</v></c>)"), Says("out of place"));
  EXPECT_THAT(refusal_of_sheet("<v>" + std::string(2 << 20, ' ') + "</v>"),
              Says("limit of 1048576 bytes"));
  std::string nested;
  for (int depth = 0; depth < 200; ++depth) {
    nested += "<a>";
  }
  EXPECT_THAT(refusal_of_sheet(nested), Says("nested too deeply"));
  // A small file in which every cell repeats one long text.
  Book repeating{{{"A"}}, "", "<si><t>" + std::string(900'000, 'x') + "</t></si>"};
  for (int row = 0; row < 300; ++row) {
    repeating.tabs[0].cells += "< t=\"s\"><v>0</v>\n";
  }
  EXPECT_THAT(refusal_of(repeating.bytes()), Says("past the limit of 256 MiB"));
}

TEST(Workbook, ASheetIsFoundByItsNameOrElseByWhatItHolds) {
  const saved::Folder folder;
  const auto chosen = [&](const std::vector<Book::Tab>& tabs, const std::string& sheets = "") {
    folder.put("a#b.xlsx", Book{tabs}.bytes());
    const WantedSheet wanted{
        "Deadheads", [](const Sheet& sheet) { return sheet.rows[0][0] == "from"; }, "Add one."};
    std::string name;
    const std::string refusal = saved::refusal(
        [&] { return name = open_table(folder / ("a#b.xlsx" + sheets), wanted, {}).sheet->name; });
    return name.empty() ? refusal : name;
  };
  EXPECT_EQ(chosen({{"One", "x"}, {"Empty"}}), "One");
  EXPECT_EQ(chosen({{"Notes", "x"}, {"Old", "from", "", true}, {"Two", "from"}}), "Two");
  EXPECT_EQ(chosen({{"One", "from"}, {"Deadhead times", "from"}}), "Deadhead times");
  EXPECT_EQ(chosen({{"One", "from"}, {"Deadhead Road", "x"}}), "One");
  EXPECT_EQ(chosen({{"No #1", "from"}, {"Deadheads", "from"}}, "#no #1"), "No #1");
  EXPECT_EQ(chosen({{"1 winter", "from"}, {"1 summer", "from"}}, "#1*MM*"), "1 summer");
  EXPECT_THAT(chosen({{"One", "from"}, {"Two", "from"}}),
              Says("\"One\" and \"Two\"", "\"a#b.xlsx#One\""));
  EXPECT_THAT(chosen({{"One", "x"}, {"Two", "x"}}), Says("no table of deadheads", "Add one."));
  EXPECT_THAT(chosen({{"Winter", "x"}}, "#Wintre"),
              Says("no sheet \"Wintre\"", "Did you mean \"Winter\""));
}

}  // namespace
}  // namespace runcut::text
