// The outputs of duties under a law, and of many pieces.
#include "output/exported_day.hpp"
#include "output/workbook/sheets.hpp"
#include "runcut/load.hpp"

namespace runcut::testing {
namespace {

struct LawOutputs : Export {
  /// By column.
  [[nodiscard]] std::map<std::string, output::Cell> first_run() const {
    const Result result = checked();
    const auto rows = output::schedule_sheets(output::Plan(problem, result))[1].rows;
    EXPECT_EQ(rows[0].cells.size(), rows[1].cells.size());
    std::map<std::string, output::Cell> cells;
    for (std::size_t column = 0; column < rows[0].cells.size(); ++column) {
      cells[std::get<std::string>(rows[0].cells[column])] = rows[1].cells.at(column);
    }
    return cells;
  }
};

TEST_F(LawOutputs, TheRunGuideHasTheLeastPausesOnlyUnderALaw) {
  EXPECT_EQ(std::get<std::string>(first_run().at("Least pauses by law")), "");
  problem.law = {LayoverPauses::anywhere, 2, {{.max = 70, .resets = {{10}}}}};
  EXPECT_EQ(std::get<std::string>(first_run().at("Least pauses by law")),
            "10 min in 07:00-07:13, 10 min in 07:42-09:53");
}

TEST_F(LawOutputs, ADutyOfEightPiecesIsWrittenAndReadBack) {
  problem.trips.clear();
  problem.duty_types = {{.name = "many", .max_pieces = 8}};
  schedule.duties = {{"1", "many"}};
  for (int piece = 1; piece <= 8; ++piece) {
    const Minutes start = 300 + 75 * piece;
    const std::string id = "p" + std::to_string(piece);
    problem.trips.push_back(
        {id, "r", {{a, start, "a"}, {b, start + 40, "b"}}, 60 * start, 60 * (start + 40)});
    using enum ActivityKind;
    std::vector<Activity>& rows = schedule.duties[0].activities;
    rows.insert(rows.end(),
                {{prepare, piece, "1", "", "Garage", "Garage", start - 15, start - 10},
                 {pull_out, piece, "1", "", "Garage", "A", start - 10, start},
                 {trip, piece, "1", id, "A", "B", start, start + 40},
                 {pull_in, piece, "1", "", "B", "Garage", start + 40, start + 55},
                 {prepare, piece, "1", "", "Garage", "Garage", start + 55, start + 60}});
  }
  ASSERT_TRUE(checked().assessment.legal());
  EXPECT_EQ(std::get<output::ClockTime>(first_run().at("Off 8")).minutes, 960);
  EXPECT_EQ(std::get<output::ClockTime>(first_run().at("Break 7 end")).minutes, 885);
  write_out({{Output::html, Output::xlsx}});
  EXPECT_TRUE(read_schedule(out / "duties.csv", &problem) == schedule);
}

}  // namespace
}  // namespace runcut::testing
