// The outputs of several garages and vehicle types, and of buses with no duties.
#include "output/exported_day.hpp"
#include "output/summary/json.hpp"
#include "output/two_garages.hpp"
#include "output/workbook/sheets.hpp"
#include "runcut/error.hpp"
#include "runcut/load.hpp"

namespace runcut::testing {
namespace {

using ::testing::AllOf;
using ::testing::ContainsRegex;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;
using ::testing::StartsWith;
using ::testing::ThrowsMessage;

struct TwoGarages : Export {
  TwoGarages() {
    add_second_garage(*this);
    add_second_route(feed);
  }

  [[nodiscard]] output::Json summary() const {
    return output::Json::parse(contents(out / "summary.json"));
  }

  /// A copy of an output, with each of one text replaced by another.
  [[nodiscard]] fs::path edited(const char* name, const std::string& from,
                                const std::string& to) const {
    std::string file = contents(out / name);
    for (std::size_t at = file.find(from); at != std::string::npos;
         at = file.find(from, at + to.size())) {
      file.replace(at, from.size(), to);
    }
    text::write_file(root / "edited.csv", file);
    return root / "edited.csv";
  }

  /// The text cells of each sheet, a line for a row.
  [[nodiscard]] std::map<std::string, std::string> sheet_texts() const {
    const Result result = checked();
    std::map<std::string, std::string> texts;
    for (const output::Sheet& sheet : output::schedule_sheets(output::Plan(problem, result))) {
      for (const output::SheetRow& row : sheet.rows) {
        for (const output::Cell& cell : row.cells) {
          const auto* text = std::get_if<std::string>(&cell);
          texts[sheet.name] += (text != nullptr ? *text : "") + '|';
        }
        texts[sheet.name] += row.look == output::Look::illegal ? "!\n" : "\n";
      }
    }
    return texts;
  }
};

TEST_F(TwoGarages, TablesNameGarageAndVehicleAndAreReadBack) {
  write_out({{Output::blocks}});
  EXPECT_THAT(contents(out / "duties.csv"),
              AllOf(HasSubstr("start,end,broken_rules,garage,vehicle\n"),
                    HasSubstr("\n4,short,,,walk,,007,M,07:28,07:35,,007,\n")));
  EXPECT_THAT(contents(out / "blocks.csv"),
              AllOf(HasSubstr("end,duty,garage,vehicle\n"),
                    HasSubstr("\nB2-1,2,trip,t1n,q,A,B,06:00,06:40,3,007,articulated\n")));
  EXPECT_EQ(read_schedule(out / "duties.csv"), schedule);

  std::vector<Notice> warnings;
  EXPECT_EQ(read_schedule(edited("duties.csv", ",007", ",7"), &problem, &warnings), schedule);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("19 garage names")));
}

TEST_F(Export, WithOneFleetSuchColumnsAreTheUsersOwn) {
  write_out({{}});
  std::string file;
  std::istringstream lines(contents(out / "duties.csv"));
  for (std::string line; std::getline(lines, line);) {
    file += line +
            (file.empty() ? ",garage,vehicle,vehicle\n" : ",1E5," + std::string(999, 'x') + ",\n");
  }
  text::write_file(root / "own.csv", file);
  std::vector<Notice> warnings;
  EXPECT_EQ(read_schedule(root / "own.csv", &problem, &warnings), schedule);
  EXPECT_THAT(warnings, IsEmpty());
  EXPECT_TRUE(check(problem, read_schedule(root / "own.csv")).legal());
}

TEST_F(TwoGarages, FiguresStandBesideTheirLimits) {
  write_out({{}});
  const output::Json written = summary();
  EXPECT_EQ(written["status"], "feasible");
  EXPECT_EQ(written["garages"][1]["max_buses"], 5);
  EXPECT_EQ(written["garages"][1]["duties"], 2);
  EXPECT_EQ(
      written["garages"][1]["vehicles"][1].dump(),
      R"({"name":"articulated","buses":1,"max_buses":2,"blocks":2,"trips":4,"deadhead_minutes":51})");
  EXPECT_EQ(written["vehicles"][0]["max_buses"], 9);
  EXPECT_EQ(written["quotas"][0]["share"], 0.5);
  EXPECT_EQ(written["duty_figures"][2]["garage"], "007");
  EXPECT_THAT(describe(problem, checked()),
              AllOf(ContainsRegex("007 +articulated +1 +2 +2 +4 +0.9\n"),
                    ContainsRegex("All garages +standard +1 +9 "),
                    ContainsRegex("007 +split +1 +- +- +50.0 +- +60.0\n")));
  EXPECT_THAT(compare({out, out}), ContainsRegex("\n007 buses +1 +1\n  at most +5 +5\n"));
}

TEST_F(TwoGarages, EverySheetCanBeFilteredByGarage) {
  problem.places.back().vehicles = {{"standard", 1}};
  problem.places.back().routes = {"r"};
  auto sheets = sheet_texts();
  EXPECT_THAT(sheets["Run guide"], AllOf(StartsWith("Duty|Garage|Type|"),
                                         HasSubstr("|Vehicle type|Least pauses by law|\n"),
                                         ContainsRegex("\n.007.split[^\n]*.007...articulated.")));
  EXPECT_THAT(sheets["Blocks"], ContainsRegex("\nB2-2.007.[^\n]*.3.articulated.\n"));
  EXPECT_THAT(sheets["Pull-outs"], ContainsRegex("\n.007.Lot.[^\n]*t4n.articulated.\n"));
  EXPECT_THAT(sheets["Violations"], HasSubstr("\n|007||t1n|routes|"));
  EXPECT_THAT(sheets["Fleets"], HasSubstr("\n007|articulated||||||!\n"));
}

TEST_F(TwoGarages, RunsSignOnAndRestAtTheirOwnGarageEvenPastALimit) {
  problem.vehicles[0].count = 0;
  problem.quotas[0].max_count = 0;
  write_out({{Output::gtfs, Output::tods}});
  expect_valid_tods();
  std::vector<std::string> places;
  for (const Record& event : read_records(out / "tods/run_events.txt")) {
    if (event("event_type").starts_with("sign") || event("event_type") == "break") {
      places.push_back(event("run_id") + event("start_location").substr(12));
    }
  }
  EXPECT_THAT(places, ElementsAre("1-Garage", "1-Garage", "1-Garage", "2-Garage", "2-Garage",
                                  "3-007", "3-007", "3-007", "4-007", "4-007"));
}

TEST_F(TwoGarages, BlocksWithNoDutiesTakeThePlaceOfDutiesCsv) {
  write_out({{}});
  drop_duties(*this);
  EXPECT_THAT(write_out({{}}), ElementsAre(HasSubstr("previous/, as not of this run: duties.csv")));
  EXPECT_FALSE(fs::exists(out / "duties.csv"));
  EXPECT_THAT(contents(out / "blocks.csv"), HasSubstr(",06:00,06:40,,007,articulated\n"));
  EXPECT_EQ(read_schedule(out / "blocks.csv"), schedule);
  EXPECT_EQ(read_schedule(edited("blocks.csv", ",007", ",7"), &problem), schedule);
  EXPECT_EQ(summary()["buses_only"], true);
  EXPECT_TRUE(summary()["paid_minutes"].is_null());

  // A file that was only checked keeps its author's own columns.
  const std::string own = contents(edited("blocks.csv", "\n", ",note\n"));
  text::write_file(out / "blocks.csv", own);
  write_out({{Output::blocks}});
  EXPECT_EQ(contents(out / "blocks.csv"), own);
}

TEST_F(TwoGarages, BlocksThatHaveDutiesAreRefusedUntilTheColumnIsEmptied) {
  write_out({{Output::blocks}});
  EXPECT_THAT([&] { return read_schedule(out / "blocks.csv"); },
              ThrowsMessage<InputError>(
                  AllOf(HasSubstr("blocks.csv:2"), HasSubstr("Give the duties.csv"))));
  const Schedule blocks = read_schedule(edited("blocks.csv", ",duty,", ",driver,"));
  drop_duties(*this);
  EXPECT_EQ(blocks, schedule);
  EXPECT_TRUE(check(problem, blocks).legal());
}

TEST_F(TwoGarages, ABoundOnBusesAloneIsOfBusesOnlyInEveryOutput) {
  const Result bound{.status = Status::bound, .buses_only = true, .lower_bound = 2};
  write(problem, bound, out);
  EXPECT_EQ(summary()["buses_only"], true);
  EXPECT_THAT(compare({out, out}), ContainsRegex("\nLower bound, buses only +2 +2\n"));
}

TEST_F(TwoGarages, NoOutputOfBusesOnlySpeaksOfDuties) {
  write(problem, checked(), root / "full", {{}});
  drop_duties(*this);
  EXPECT_THAT(write_out({{Output::gtfs, Output::tods}}),
              ::testing::Contains(HasSubstr("no run_events.txt")));
  EXPECT_THAT(packed("trips.txt"), HasSubstr("t4n,plan20270303-B2-2"));
  EXPECT_THAT(contents(out / "tods/trips_supplement.txt"), HasSubstr("pull-out"));
  EXPECT_FALSE(fs::exists(out / "tods/run_events.txt"));
  const auto silent = Not(ContainsRegex("[Dd]ut[yi]|[Pp]aid|relief"));
  EXPECT_THAT(describe(problem, checked()), AllOf(HasSubstr("\n2 buses in 4 blocks"), silent));
  EXPECT_THAT(compare({out, out}), silent);
  for (const auto& [name, cells] : sheet_texts()) {
    EXPECT_THAT(cells, silent) << name;
  }
  EXPECT_THAT(compare({root / "full", out}),
              AllOf(ContainsRegex("\nObjective, buses only +- +2\n"),
                    ContainsRegex("\nDuties +4 +-\n"), HasSubstr("Not comparable")));
}

}  // namespace
}  // namespace runcut::testing
