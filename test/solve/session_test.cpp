#include "runcut/session.hpp"

#include <gmock/gmock.h>

#include "runcut/error.hpp"
#include "solve/sound_result.hpp"
#include "support/small_line.hpp"

namespace runcut::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

Problem paid_line(Minutes headway) {
  Problem line = small_line(headway);
  line.costs = {.bus = 1, .paid_hour = 0.2};
  return line;
}

std::vector<std::string> first_names(const Schedule& schedule, std::size_t count) {
  std::vector<std::string> names;
  for (const Duty& duty : std::span(schedule.duties).first(count)) {
    names.push_back(duty.name);
  }
  return names;
}

TEST(Session, GivesWhatSolveGivesAndKeepsItsBoundForLaterCalls) {
  Session session(small_line());
  const Result first = session.solve({.threads = 1});
  ASSERT_EQ(first.status, Status::optimal);
  EXPECT_EQ(first.schedule, solve(small_line(), {.threads = 1}).schedule);
  EXPECT_EQ(session.check(first.schedule).objective, first.assessment.objective);

  const SolveOptions no_time{.time_limit = 0, .start = first.schedule};
  ASSERT_EQ(solve(small_line(), no_time).status, Status::feasible);
  const Result again = session.solve(no_time);
  EXPECT_EQ(again.status, Status::optimal);
  EXPECT_EQ(again.statistics.rounds, 0U);
}

TEST(Session, PlansTheBusesOfAProblemWithNoDrivers) {
  Problem line = small_line();
  const Result asked = solve(line, {.buses_only = true});
  line.duty_types.clear();
  const Result result = Session(line).solve();
  EXPECT_TRUE(result.buses_only);
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.schedule, asked.schedule);
}

TEST(Start, ThatDoesNotFitIsCountedInANote) {
  Schedule duties = solve(small_line(), {.time_limit = 0}).schedule;
  Schedule blocks = solve(small_line(), {.buses_only = true}).schedule;
  for (Schedule* start : {&duties, &blocks}) {
    EXPECT_THAT(solve(small_line(), {.time_limit = 0, .start = *start}).notes,
                ::testing::IsEmpty());
    std::vector<Activity>& rows = start->buses_only() ? blocks.blocks : duties.duties[0].activities;
    --std::ranges::find(rows, ActivityKind::pull_out, &Activity::kind)->start;
    EXPECT_THAT(solve(small_line(), {.time_limit = 0, .start = *start}).notes,
                ::testing::ElementsAre(HasSubstr("to start from, 1 of ")));
  }
}

TEST(SolvePart, ImprovesTheNamedDutiesOfACityAndHoldsTheOthers) {
  Session session(paid_line(2));
  Problem only_trippers = session.problem();
  only_trippers.duty_types.pop_back();
  const Schedule wasteful = solve(only_trippers, {.time_limit = 0}).schedule;
  const Result hasty = session.solve({.time_limit = 0});
  std::vector<std::string> freed;
  SolveOptions as_kept{.start = wasteful};
  for (std::size_t duty = 0; duty < wasteful.duties.size(); ++duty) {
    (duty % 10 == 0 ? freed : as_kept.keep).push_back(wasteful.duties[duty].name);
  }
  const Result result = session.solve_part(wasteful, freed, {.time_limit = 600});
  EXPECT_LT(expect_sound(session.problem(), as_kept, result),
            session.check(wasteful).objective - 1);
  EXPECT_EQ(result.lower_bound, hasty.lower_bound) << "The part's bound is not the problem's.";
}

TEST(SolvePart, LeavesAScheduleThatItCannotBetterAsItIs) {
  Session session(small_line());
  const Schedule best = session.solve().schedule;
  EXPECT_EQ(session.solve_part(best, first_names(best, 4)).schedule, best);
  EXPECT_EQ(session.solve_part(best, {}).schedule, best);
}

TEST(SolvePart, GivesADriverToTheWorkOfDutiesThatWereDeleted) {
  Problem line = small_line();
  line.places[1].relief = Relief::none;  // So that no other duty shares a block with them.
  Session session(line);
  const Result best = session.solve();
  Schedule edited = best.schedule;
  edited.duties.resize(edited.duties.size() - 2);
  ASSERT_FALSE(session.check(edited).legal());
  const Result mended = session.solve_part(edited, {});
  EXPECT_EQ(mended.status, Status::optimal);
  EXPECT_EQ(mended.assessment.objective, best.assessment.objective);
}

TEST(SolvePart, SaysWhatIsWrongWithACall) {
  Session session(small_line());
  Schedule schedule = session.solve().schedule;
  const auto refuses = [&](const std::vector<std::string>& names, const SolveOptions& options,
                           const char* message) {
    EXPECT_THAT([&] { std::ignore = session.solve_part(schedule, names, options); },
                ThrowsMessage<InputError>(HasSubstr(message)));
  };
  refuses({"99"}, {}, "no duty \"99\"");
  refuses({"1"}, {.keep = {"2"}}, "leave out the options");
  schedule.duties[1].type = "unknown";
  refuses({"1"}, {}, "Duty \"2\" cannot be kept");
}

}  // namespace
}  // namespace runcut::testing
