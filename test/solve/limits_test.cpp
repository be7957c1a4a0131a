// A run that is too large, is stopped in the middle of a step, or runs out of memory.
#include <gmock/gmock.h>

#include <atomic>
#include <new>
#include <utility>

#include "model/movement.hpp"
#include "model/problem_size.hpp"
#include "model/stop.hpp"
#include "runcut/check.hpp"
#include "runcut/error.hpp"
#include "solve/cut_short.hpp"
#include "support/small_line.hpp"

namespace runcut::testing {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

Problem with_fleets(Problem line, std::size_t garages, std::size_t vehicles) {
  line.places[1].walk.reset();
  line.places[2].walk.reset();
  for (std::size_t garage = 1; garage < garages; ++garage) {
    const PlaceIndex index = line.places.size();
    line.places.push_back({.name = "G" + std::to_string(garage), .kind = PlaceKind::garage});
    for (const PlaceIndex terminal : {1U, 2U}) {
      line.deadheads[{index, terminal}] = line.deadheads[{terminal, index}] = {{12}};
    }
  }
  for (std::size_t type = 0; type < vehicles; ++type) {
    line.vehicles.push_back({.name = "v" + std::to_string(type)});
  }
  return line;
}

Problem shifting(Problem line, Minutes each_way) {
  line.shift.earlier = line.shift.later = each_way;
  return line;
}

template <class Matcher>
void expect_refusal(const Problem& problem, const Matcher& message) {
  const SolveOptions options{.on_progress = [](const Progress&) { FAIL() << "It has begun."; }};
  EXPECT_THAT([&] { std::ignore = solve(problem, options); }, ThrowsMessage<InputError>(message));
}

TEST(Size, CountsCopiesAndTheirConnections) {
  const Problem problem = shifting(with_fleets(small_line(), 2, 3), 1);
  const ProblemSize size = require_size(problem);
  EXPECT_EQ(size.copies, 48U * 6 * 3);
  EXPECT_EQ(size.points, 2 * size.copies);
  EXPECT_EQ(size.connections, connections(problem, copies_of_trips(problem)).size());
  EXPECT_EQ(size.duty_kinds, 4U);
}

TEST(Size, EstimatesTheConnectionsOfManyCopiesClosely) {
  const Problem problem = shifting(with_fleets(small_line(10), 3, 5), 2);
  const auto all = static_cast<double>(connections(problem, copies_of_trips(problem)).size());
  EXPECT_NEAR(static_cast<double>(require_size(problem).connections), all, 0.02 * all);
}

TEST(Size, RefusesTooManyConnectionsBeforeAnyWork) {
  expect_refusal(
      shifting(small_line(1), 15),
      AllOf(HasSubstr("1,440 trips have 44,640 copies with about"),
            HasSubstr("the limit is 50,000,000"), HasSubstr("`[shift]`"), HasSubstr("`routes`")));
}

TEST(Size, RefusesTooManyCopies) {
  expect_refusal(with_fleets(small_line(10), 50, 50),
                 AllOf(HasSubstr("144 trips have 360,000 copies"), HasSubstr("its own `routes`")));
}

TEST(Size, RefusesTooManyKindsOfDutyUnlessThereAreNoDrivers) {
  Problem problem = with_fleets(small_line(), 50, 0);
  for (int type = 0; type < 5; ++type) {
    problem.duty_types.push_back({.name = std::to_string(type), .max_pieces = 8});
  }
  expect_refusal(problem, AllOf(HasSubstr("2,100 kinds of duty"), HasSubstr("`garages`")));
  EXPECT_TRUE(solve(problem, {.time_limit = 0, .buses_only = true}).assessment.legal());
}

TEST(Size, CountsWaysToLotsAndThePairsThatARestPlaceLinks) {
  Problem problem = small_line();
  problem.places.push_back({.name = "Lot", .kind = PlaceKind::parking});
  problem.deadheads[{3, 1}] = {{2}};
  problem.places[1].rest = true;
  problem.travel[{1, 2}] = 9;
  const ProblemSize size = require_size(problem);
  EXPECT_EQ(size.points, 2U * 48 + 24);
  EXPECT_EQ(size.rest_pairs, 4U);
  for (const auto& [count, remedy] : {std::pair(&ProblemSize::points, "fewer parking lots"),
                                      std::pair(&ProblemSize::rest_pairs, "`travel`")}) {
    ProblemSize limits = size;
    --(limits.*count);
    EXPECT_THAT([&] { require_size(problem, limits); },
                ThrowsMessage<InputError>(HasSubstr(remedy)));
  }
}

/// Options that throw a Fault once, on whichever thread asks so many times after the first report
/// of a legal schedule. `best` is the last that was reported before it.
template <class Fault>
struct Faulty {
  explicit Faulty(int polls) {
    options.on_progress = [this](const Progress& now) {
      if (now.best && !thrown) {
        best = *now.best;
      }
    };
    options.cancelled = [this, due = after_looks(polls)] {
      if (best > 0 && due() && !thrown.exchange(true)) {
        throw Fault();
      }
      return thrown.load();
    };
  }

  std::atomic<bool> thrown = false;
  std::atomic<double> best = 0;
  SolveOptions options{.time_limit = 600, .gap = 0, .threads = 2};
};

TEST(Memory, RunningOutAnywhereInTheSearchGivesTheScheduleInHandAndANote) {
  Problem priced = small_line();
  priced.costs.paid_hour = 1;
  Problem in_tiers = priced;
  in_tiers.costs.bus = 1e6;
  for (const Problem& problem :
       {priced, in_tiers, shifting(priced, 1), with_fleets(priced, 2, 0)}) {
    for (const Method method : {Method::integrated, Method::sequential}) {
      for (const int polls : {0, 7, 60, 300}) {
        Faulty<std::bad_alloc> run(polls);
        run.options.method = method;
        const Result result = solve(problem, run.options);
        EXPECT_TRUE(check(problem, result.schedule).legal()) << polls;
        EXPECT_LE(result.assessment.objective, run.best * (1 + 1e-9)) << polls;
        EXPECT_THAT(result.notes, Contains(HasSubstr("Memory ran out"))) << polls;
        EXPECT_EQ(result.ending, Ending::out_of_memory) << polls;
      }
    }
  }
}

TEST(Memory, RunningOutInThePolishKeepsTheProof) {
  bool thrown = false;
  const auto report = [&](const Progress& now) {
    if (now.phase == "polish" && !std::exchange(thrown, true)) {
      throw std::bad_alloc();
    }
  };
  const Result result = solve(small_line(), {.time_limit = 600, .on_progress = report});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_THAT(result.notes, Contains(HasSubstr("Memory ran out")));
}

TEST(Memory, RunningOutBeforeAnyScheduleIsARefusalWithARemedy) {
  const SolveOptions options{.on_progress = [](const Progress&) { throw std::bad_alloc(); }};
  EXPECT_THAT(
      [&] { std::ignore = solve(small_line(), options); },
      ThrowsMessage<InputError>(AllOf(HasSubstr("Memory ran out"), HasSubstr("`max_layover`"))));
}

/// The run's fault comes when the search with shifts has begun, and before it has a schedule.
template <class Fault>
Result cut_off_before_shifts(const Problem& problem, SolveOptions options) {
  options.on_progress = [](const Progress& now) {
    if (now.phase == "first schedule") {
      throw Fault();
    }
  };
  return solve(problem, options);
}

TEST(Stages, TheFixedTimetableStandsInWithNoneOfItsProofs) {
  const Problem problem = shifting(small_line(), 2);
  const Result stopped = cut_off_before_shifts<Stopped>(problem, {.time_limit = 600});
  const Result short_of_memory =
      cut_off_before_shifts<std::bad_alloc>(problem, {.time_limit = 600});
  for (const Result& result : {stopped, short_of_memory}) {
    EXPECT_EQ(result.status, Status::feasible);
    EXPECT_EQ(result.lower_bound, std::nullopt);
    EXPECT_EQ(result.assessment.objective, result.fixed_timetable.value().objective);
  }
  EXPECT_THAT(short_of_memory.notes, Contains(HasSubstr("Memory ran out")));
}

TEST(Stages, RulesThatOnlyAShiftCanMeetAreNotCalledImpossibleAndTheirStartStands) {
  Problem problem = small_line();
  problem.trips.resize(4);
  problem.shift.later = 2;
  for (DutyType& type : problem.duty_types) {
    type.earliest_start = 351;  // A minute after the first pull-outs.
  }
  const Result cut = cut_off_before_shifts<Stopped>(problem, {.time_limit = 600});
  EXPECT_EQ(cut.status, Status::illegal);
  EXPECT_FALSE(cut.diagnosis.value().proven_impossible);

  const Result whole = solve(problem, {.time_limit = 600, .polish = 0});
  const Result again =
      cut_off_before_shifts<Stopped>(problem, {.time_limit = 600, .start = whole.schedule});
  EXPECT_EQ(again.status, Status::feasible);
  EXPECT_EQ(again.assessment.objective, whole.assessment.objective);
}

TEST(Stages, ASketchIsInHandBeforeALargeNetworkIsBuiltAndChangesNothingAfter) {
  const Problem problem = with_fleets(small_line(20), 2, 0);
  SolveOptions options{.time_limit = 600, .gap = 0.1, .polish = 0};
  const Result sketched = solve_with_sketch(problem, options);
  EXPECT_EQ(sketched.schedule, solve(problem, options).schedule);

  options.on_progress = [sketched = false](const Progress& now) mutable {
    if (std::exchange(sketched, sketched || now.best) && !now.best) {
      throw Stopped();
    }
  };
  const Result sketch = solve_with_sketch(problem, options);
  EXPECT_EQ(sketch.status, Status::feasible);
  EXPECT_EQ(sketch.lower_bound, std::nullopt);
  EXPECT_EQ(sketch.statistics.rounds, 0U);
}

TEST(Stages, AStepThatIsGivenUpLeavesTheBestSchedule) {
  for (const int polls : {3, 50, 400}) {
    Faulty<Stopped> run(polls);
    const Result result = solve(small_line(), run.options);
    EXPECT_TRUE(result.assessment.legal()) << polls;
    EXPECT_LE(result.assessment.objective, run.best) << polls;
  }
}

TEST(Stages, AFirstScheduleThatIsGivenUpIsMadeInHaste) {
  const Problem problem = with_fleets(small_line(5), 4, 4);
  bool thrown = false;
  const auto cancelled = [&] {
    if (!std::exchange(thrown, true)) {
      throw Stopped();
    }
    return true;
  };
  for (const Method method : {Method::integrated, Method::sequential}) {
    thrown = false;
    const Result result = solve(problem, {.threads = 1, .method = method, .cancelled = cancelled});
    EXPECT_TRUE(result.assessment.legal());
    EXPECT_EQ(result.ending, Ending::cancelled);
  }
}

}  // namespace
}  // namespace runcut::testing
