// Networks with two copies of a trip, against brute force on each timetable that they stand for.
#include <gtest/gtest.h>

#include "network/build/problem_graph.hpp"
#include "search/strategy.hpp"
#include "support/line_network.hpp"
#include "support/solved_problem.hpp"

namespace runcut::testing {
namespace {

Problem shifted(Problem problem, std::span<const TripCopy> copies) {
  for (const auto& [index, shift, fleet] : copies) {
    move_trip(problem.trips[index], shift);
  }
  return problem;
}

bool parts_linked_trips(const Problem& problem, std::span<const TripCopy> moved) {
  std::vector<Minutes> shifts(problem.trips.size());
  for (const TripCopy& copy : moved) {
    shifts[copy.trip] = copy.shift;
  }
  for (TripIndex trip = 0; trip < shifts.size(); ++trip) {
    if (shifts[trip] != shifts[problem.trips[trip].continues_as.value_or(trip)]) {
      return true;
    }
  }
  return false;
}

/// The timetable that the duties run, and what the checker makes of them there.
Assessment check_as_run(const Problem& problem, std::span<const TripCopy> copies,
                        const Network& network, std::span<const DutyPath> duties) {
  std::vector<TripCopy> chosen;
  for (const DutyPath& path : duties) {
    for (const MoveIndex index : path.moves) {
      const Move& move = network.moves[index];
      if (move.kind == MoveKind::segment && move.row != absent) {
        chosen.push_back(copies[network.nodes[move.from].copy.value()]);
      }
    }
  }
  const Problem run = shifted(problem, chosen);
  return check(run, to_schedule(run, network, duties));
}

TEST(Copies, TheBestScheduleIsThatOfTheBestTimetable) {
  int gains = 0;
  for (std::uint64_t seed = 1; seed <= seeds(80) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Problem problem = mixed_problem(seed, 4);
    problem.buses.keep_blocks = false;  // Their order would change with the timetable.
    problem.costs.paid_hour = 30;       // So that a shorter layover is a gain.
    // The first and the last trip may also run so that they just connect with their neighbours.
    const auto slack = [&](TripIndex trip) {
      return problem.trips[trip + 1].points.front().time - problem.trips[trip].points.back().time -
             13;
    };
    const TripCopy one{0, slack(0)};
    const TripCopy other{3, -slack(2)};
    std::vector<double> optima;
    for (const std::vector<TripCopy>& moved :
         {std::vector<TripCopy>{}, {one}, {other}, {one, other}}) {
      if (const auto solved = solve_by_brute_force(shifted(problem, moved))) {
        optima.push_back(parts_linked_trips(problem, moved) ? never : solved->optimum);
      }
    }
    if (optima.size() < 4 || one.shift == 0 || other.shift == 0) {
      continue;
    }
    std::vector<TripCopy> copies = one_copy_of_each_trip(problem);
    copies.insert(copies.end(), {one, other});
    std::ranges::stable_sort(copies, {}, &TripCopy::trip);
    const Network network = network_on(build_graph(problem, copies), problem);
    const SolveOptions options = nth_method(seed);
    Job job(options, network);
    search(job, Restrictions(network), {});

    const double truth = std::ranges::min(optima);
    expect_same_objective(job.best().objective, truth);
    expect_same_objective(job.bound(), truth);
    if (job.best().found()) {
      const Assessment checked = check_as_run(problem, copies, network, job.best().duties);
      EXPECT_TRUE(checked.legal());
      expect_same_objective(checked.objective, truth);
    }
    gains += truth < optima.front() ? 1 : 0;
  }
  EXPECT_GT(gains, static_cast<int>(seeds(10)));
}

TEST(Copies, TheGreedySearchTheDiveAndRepairRunEachTripOfALineOnce) {
  const Problem problem = small_line();
  std::vector<TripCopy> copies;
  for (const TripCopy& copy : one_copy_of_each_trip(problem)) {
    copies.insert(copies.end(), {copy, {copy.trip, 7}});
  }
  const Network network = network_on(build_graph(problem, copies), problem);
  const std::vector<DutyPath> first =
      greedy_duties(network, best_blocks(Restrictions(network)).value(), {});
  EXPECT_TRUE(check_as_run(problem, copies, network, first).legal());

  const SolveOptions options{.time_limit = 600, .gap = 0, .threads = 1};
  Job job(options, network);
  job.offer(first);
  search(job, Restrictions(network), {.exact = false, .most_rounds = 600});
  const Assessment checked = check_as_run(problem, copies, network, job.best().duties);
  EXPECT_TRUE(checked.legal());
  EXPECT_LE(checked.objective, std::ceil(LineNetwork().relaxation()));
}

}  // namespace
}  // namespace runcut::testing
