#include "text/table.hpp"

#include <array>

#include "text/cells.hpp"
#include "text/limits.hpp"
#include "text/saved_files.hpp"

namespace runcut::text {
namespace {

using saved::refusal;
using saved::Says;
using testing::ElementsAre;
using Distances = std::vector<std::pair<std::string, double>>;

Distances rows_of(const std::string& bytes) {
  Table table(open_memory("a.csv", bytes), {"stop_name", "km"});
  const Column name = table.column("stop_name");
  const Column km = table.column("km");
  Distances rows;
  while (table.next()) {
    rows.emplace_back(table.name(name), table.number(km, 0, 100));
  }
  return rows;
}

std::string table_refusal(const std::string& bytes) {
  return refusal([&] { return rows_of(bytes); });
}

TEST(Table, ReadsTheSameRowsHoweverItWasSaved) {
  for (const auto& [form, bytes] : saved::table_forms("stop_name,km\nGare,0\nMusée,1.5\n")) {
    EXPECT_EQ(rows_of(bytes), (Distances{{"Gare", 0}, {"Musée", 1.5}})) << form;
  }
}

TEST(Table, ReadsQuotedDelimitersQuotesAndLineEnds) {
  EXPECT_EQ(rows_of("km,stop_name\n\"1,5\",\"A, \"\"B\"\"\"\n2, \"C\nD\" \n3,\"E\" St\n4,6\" F\n"),
            (Distances{{"A, \"B\"", 1.5}, {"C\nD", 2}, {"\"E\" St", 3}, {"6\" F", 4}}));
}

TEST(Table, HasNoRowsIfEmptyOrOnlyAHeader) {
  EXPECT_EQ(rows_of(""), Distances{});
  EXPECT_EQ(rows_of("\xEF\xBB\xBFstop_name,km"), Distances{});
}

TEST(Table, CountsTitlesEmptyRowsAndQuotedLineEndsInLineNumbers) {
  EXPECT_THAT(table_refusal("Title\nstop_name,km\n\n\"A\nB\",1\nC,far\n"),
              Says("a.csv:6", "km is \"far\"", "from 0 to 100"));
}

TEST(Table, TakesTheMissingCellsOfAShortRowAsBlank) {
  EXPECT_THAT(table_refusal("stop_name,km\nA\n"), Says("a.csv:2", "km is blank"));
}

TEST(Table, RefusesADecimalCommaThatSplitsACell) {
  EXPECT_THAT(table_refusal("stop_name,km\nA,1,5\n"), Says("a.csv:2", "3 cells", "quotes"));
  EXPECT_THAT(table_refusal("stop_name,km,,\nA,1,5,\n"), Says("a.csv:2", "header has 2"));
}

TEST(Table, RefusesAStrayQuoteRatherThanSwallowRows) {
  EXPECT_THAT(table_refusal("stop_name,km\n\"A,1\nB,2\n\"C\",3\n"), Says("a.csv:2", "quote"));
}

TEST(Table, ReadsQuotesInsideAValueThatWereNotDoubled) {
  for (const auto& [cell, name] : std::vector<std::pair<std::string, std::string>>{
           {R"("Newtown, "Old Mill"")", R"(Newtown, "Old Mill")"},
           {R"("Newtown "Old Mill"")", R"(Newtown "Old Mill")"},
           {R"("The "Mill", Newtown")", R"(The "Mill", Newtown)"},
           {R"(""Old Mill", Newtown")", R"("Old Mill", Newtown)"},
           {R"("Newtown, \"Old Mill\"")", R"(Newtown, "Old Mill")"},
           {R"("6" pipe, north")", R"(6" pipe, north)"}}) {
    EXPECT_EQ(rows_of("stop_name,km\n" + cell + ",1\nB,2\n"), (Distances{{name, 1}, {"B", 2}}));
    EXPECT_EQ(rows_of("km,stop_name\n\"1\"," + cell + "\n"), (Distances{{name, 1}}));
    Table table(open_memory("a.csv", "stop_name,km\n" + cell + ",\"1\"\n"), {"km"});
    ASSERT_TRUE(table.next());
    EXPECT_THAT(table.warning().value_or(Notice()), Says("a.csv", "line 2", name));
  }
}

TEST(Table, LeavesANameThatOnlyStartsAndEndsWithQuotes) {
  EXPECT_EQ(rows_of("stop_name,km\n\"A\" and \"B\",1\n\"E\" St,\"2\",\n"),
            (Distances{{"\"A\" and \"B\"", 1}, {"\"E\" St", 2}}));
}

TEST(Table, ReadsAStrayQuoteBesideAValueOfSeveralLines) {
  Table table(open_memory("a.csv", "a;b\n6\" F;\"x\n\ny\"\n"), {"a"});
  ASSERT_TRUE(table.next());
  EXPECT_THAT(table.cells(), ElementsAre("6\" F", "x\n\ny"));
  EXPECT_EQ(table.warning(), std::nullopt);
}

TEST(Table, TakesItsDelimiterFromTheHeaderAndNotFromTitlesOrValues) {
  EXPECT_EQ(rows_of("Winter, draft 2\nby A, B, C\nstop_name;km\nGare, Nord;1,5\n"),
            (Distances{{"Gare, Nord", 1.5}}));
  EXPECT_THAT(table_refusal("stop_nmae;kms\nGare;1\n"), Says("\"kms\" to km"));
}

TEST(Table, ReadsARowThatASpreadsheetHeldInOneCell) {
  Table table(open_memory("a.csv", "\"a,b,c\"\n\"1,\"\"x, y\"\",3\"\n"), {"a", "b"});
  ASSERT_TRUE(table.next());
  EXPECT_THAT(table.cells(), ElementsAre("1", "x, y", "3"));
  EXPECT_THAT(table.warning().value_or(Notice()), Says("line 2", "as a whole"));
}

TEST(Table, OffersRenamingOnlyIfThatMendsTheHeader) {
  EXPECT_THAT(table_refusal("stop_nmae,kms\n"),
              Says("\"stop_nmae\" to stop_name and \"kms\" to km"));
  EXPECT_THAT(table_refusal("stop_nmae,height\n"), testing::Not(Says("Rename")));
}

TEST(Table, NamesAMissingOrDoubledColumn) {
  EXPECT_THAT(table_refusal("Title\nstop_nmae,km\n"), Says("a.csv:2", "stop_name", "stop_nmae"));
  EXPECT_THAT(table_refusal("A,1\n"), Says("a.csv:1", "stop_name and km"));
  EXPECT_THAT(table_refusal("stop_name,km,KM\n"), Says("two columns", "km"));
}

TEST(Table, TellsAMisspeltOptionalColumnFromAnExtraOne) {
  const Table table(open_memory("a.csv", "from,strat,Remark\n"), {"from"});
  EXPECT_THAT(table.unknown_columns({"from", "end"}), ElementsAre("strat", "Remark"));
  EXPECT_THAT(refusal([&] {
                return table.unknown_columns({"from", "start"});
              }),
              Says("strat", "Did you mean \"start\""));
}

TEST(Table, RefusesEndlessEmptyRows) {
  EXPECT_THAT(table_refusal("stop_name,km\n" + std::string(limits::rows + 1, '\n')),
              Says("a.csv:2000002", "empty rows"));
}

TEST(Table, RefusesToKeepMoreThanItsLimit) {
  const std::string row = '"' + std::string(limits::line_bytes - 2, 'x') + "\"\n";
  const Input endless{"a.csv", [&, at = std::size_t{0}](std::span<char> buffer) mutable {
                        const std::size_t count = row.copy(buffer.data(), buffer.size(), at);
                        at = (at + count) % row.size();
                        return count;
                      }};
  Table table(endless, {});
  EXPECT_THAT(refusal([&] {
                while (table.next_kept()) {
                }
              }),
              Says("a.csv:258", "256 MiB"));
}

TEST(Cells, AreQuotedOnlyWhereNeeded) {
  EXPECT_EQ(csv_row(std::array<std::string, 4>{"A", "", "B, C", "6\" D"}),
            "A,,\"B, C\",\"6\"\" D\"\n");
}

TEST(Cells, GuardFormulasAndGiveEveryNameBack) {
  EXPECT_EQ(guard_formula("=SUM(A1)"), "'=SUM(A1)");
  EXPECT_EQ(guard_formula("'s-Hertogenbosch"), "'s-Hertogenbosch");
  for (const std::string name : {"=1", "+1", "-1", "@A", "'=1", "'s-Hertogenbosch", "A", "'"}) {
    EXPECT_EQ(unguard_formula(guard_formula(name)), name);
  }
}

}  // namespace
}  // namespace runcut::text
