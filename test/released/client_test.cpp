// A program written against commit e3b67fb. It fills every public struct by position, so a field
// that moves or changes its type fails here. Never adapt it to a later release.
#include <gmock/gmock.h>

#include <runcut/runcut.hpp>
#include <type_traits>

#include "support/folder.hpp"

namespace {

using namespace runcut;
namespace fs = std::filesystem;

template <class Field, class Struct>
constexpr bool is(Field Struct::*) {
  return true;
}

static_assert(std::is_same_v<Minutes, std::int32_t> && std::is_same_v<PlaceIndex, std::size_t>);
static_assert(is<int>(&DutyType::pieces) && is<double>(&DutyType::cost) &&
              is<bool>(&BusRules::interline) && is<Range>(&BusRules::layover) &&
              is<std::optional<int>>(&Place::capacity) && is<std::string>(&Activity::bus) &&
              is<std::optional<double>>(&Result::lower_bound) && is<int>(&SolveOptions::threads));

// A program may take the address of a function, which an overload would forbid.
[[maybe_unused]] constexpr auto functions =
    std::tuple(&load, &init, &preset_names, &solve, &solve_crews, &check, &prepare_output,
               &runcut::write, &describe, &compare, &read_schedule);

Problem by_position() {
  const std::vector<Place> places{
      {"Garage", PlaceKind::garage, {}, Position{48, 2}, 0, 5, Relief::none, std::nullopt},
      {"A", PlaceKind::stop, {"a"}, std::nullopt, 3, 0, Relief::terminal, std::nullopt},
      {"Lot", PlaceKind::parking, {}, std::nullopt, 2, 0, Relief::any, 1}};
  const std::vector<Trip> trips{
      {"t1", "r", {{1, 360, "a"}, {1, 420, "a"}}, 21'600, 25'200, "R", "b1", "", TripIndex{1}},
      {"t2", "r", {{1, 430, "a"}, {1, 490, "a"}}, 25'800, 29'400, "R", "b1", "", std::nullopt}};
  const DeadheadTable deadheads{{{0, 1}, {Deadhead{10, -no_limit, no_limit}}},
                                {{1, 0}, {Deadhead{12, 0, 600}}}};
  const DutyType type{"day",   1,         7.0,      200, 300, 600, 290, {100, 150}, {20, 280},
                      {0, 60}, -no_limit, no_limit, 0,   4,   0.0, 1.0, {0, 400},   140};
  return {places,
          trips,
          deadheads,
          BusRules{Range{2, 20}, true, 3},
          Costs{100.0, 60.0, 120.0, 0.5},
          {type},
          Tolerance{1, 2, 3, 20, 5, 6},
          Range{0, 450},
          PayRules{10, 5, true, 30, 170, 0.5, 150, 0.25},
          Source{"", "", std::nullopt, "By position", {}, {}, false, 1}};
}

TEST(ReleasedClient, SolvesAProblemThatItBuilds) {
  int reports = 0;
  const SolveOptions options{600.0,
                             0.0,
                             1,
                             7U,
                             false,
                             Method::integrated,
                             Search::dive,
                             Pricing::pieces,
                             Master::proximal,
                             Stabilization::none,
                             std::nullopt,
                             {},
                             [&](const Progress& now) { reports += now.phase.empty() ? 0 : 1; },
                             [] { return false; }};
  const Result result = solve(by_position(), options);
  EXPECT_EQ(result.status, Status::optimal);
  // One duty of 162 minutes, 12 of them in tolerance. It is paid 200, and premiums of 3.5 and 3.
  EXPECT_DOUBLE_EQ(result.assessment.objective, 7 + 100 + 206.5 + 2 * 22 + 0.5 * 12);
  EXPECT_EQ(result.gap(), 0.0);
  EXPECT_GT(reports, 0);
}

TEST(ReleasedClient, ChecksAScheduleThatItBuilds) {
  const Activity row{ActivityKind::trip, 1, "1", "t1", "A", "A", 360, 420};
  const Assessment found = check(by_position(), Schedule{{Duty{"1", "day", {row}, {}}}});
  EXPECT_FALSE(found.legal());
  EXPECT_THAT(found.violations, ::testing::Contains(::testing::Field(&Violation::rule, "cover")));
  EXPECT_EQ(found.duties.at(0).pay.work, 60);
}

TEST(ReleasedClient, WritesAResultThatItBuilds) {
  const Pay pay{1, 2, 3, 4, 5, 6.0, 7.0};
  const Violation violation{"1", "2", "t1", "max_work", 1.0, 2.0, "Too long."};
  const Assessment assessment{{violation},
                              {},
                              9.0,
                              1U,
                              2U,
                              28.0,
                              1,
                              2,
                              3,
                              {DutyFigures{1, 2, pay, 3, false}},
                              {TypeFigures{"day", 1U, 1.0, 0.0}}};
  const Result result{Status::illegal,
                      Schedule{{Duty{"1", "day", {}, {}}}},
                      assessment,
                      8.0,
                      std::nullopt,
                      Diagnosis{true, {"A finding."}, {"A loosening."}},
                      {"A note."},
                      {Progress{"dive", 1.0, 9.0, 8.0}},
                      Statistics{1.0, 0.5, 0.25, 1U, 2U, 3U}};
  EXPECT_EQ(pay.total(), 28);
  EXPECT_THAT(describe(by_position(), result), ::testing::AllOf(::testing::HasSubstr("A finding."),
                                                                ::testing::HasSubstr("A note.")));
}

TEST(ReleasedClient, LoadsWritesAndReadsBack) {
  const saved::Folder folder;
  const fs::path stored = RUNCUT_SOURCE_DIR "/test/released/format-1";
  const LoadOptions loading{"", std::chrono::year(2027) / 3 / 2, {"1", "2"}};
  const Problem problem = load(stored / "feed", loading);
  const Schedule schedule = read_schedule(stored / "bare-out/duties.csv");
  EXPECT_NEAR(check(problem, schedule).objective, 1759.67, 0.005);

  const Result result = solve(problem, {.time_limit = 0, .start = schedule});
  prepare_output(folder / "out");
  EXPECT_THAT(write(problem, result, folder / "out", WriteOptions{{Output::blocks, Output::tods}}),
              ::testing::Not(::testing::Contains(::testing::HasSubstr("skipped"))));
  EXPECT_EQ(read_schedule(folder / "out/duties.csv"), result.schedule);
  EXPECT_THAT(compare({stored / "bare-out", folder / "out"}), ::testing::HasSubstr("1759.67"));

  EXPECT_THAT(preset_names(), ::testing::IsSupersetOf({"european", "north-american", "thesis"}));
  EXPECT_EQ(init(stored / "feed", folder / "plan", InitOptions{loading, ""}).duty_types,
            problem.duty_types);
  try {
    std::ignore = load(folder / "absent.toml");
    ADD_FAILURE() << "no error";
  } catch (const InputError& error) {
    EXPECT_EQ(error.file(), folder / "absent.toml");
    EXPECT_EQ(error.line(), 0U);
  }
}

TEST(ReleasedClient, SolvesCrews) {
  const TaskNetwork network{{Task{0, 60}, Task{60, 90}}, {Transition{0, 1, 0.5}}, {DutyType{}}};
  const CrewResult result = solve_crews(network);
  const CrewResult expected{CrewStatus::optimal, {Crew{0U, {{0, 1}}}}, 1.5, 1.5, Statistics{}};
  EXPECT_EQ(result.status, expected.status);
  EXPECT_EQ(result.objective, expected.objective);
  EXPECT_EQ(result.crews.at(0).pieces, expected.crews[0].pieces);
}

}  // namespace
