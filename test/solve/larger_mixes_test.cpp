// Every kind of rule at once, on too many trips for brute force. The checker judges each result,
// and each bound must hold for the schedules of all the other runs.
#include <atomic>
#include <memory>

#include "network/build/from_problem.hpp"
#include "network/schedule/to_schedule.hpp"
#include "search/blocks/blocks.hpp"
#include "search/construct/greedy.hpp"
#include "solve/cut_short.hpp"
#include "solve/sound_result.hpp"

namespace runcut::testing {
namespace {

class LargerMix {
 public:
  explicit LargerMix(std::uint64_t seed)
      : seed_(seed), known_{problem_under_all_rules(seed, 8 + static_cast<int>(seed % 9))} {
    if (seed % 4 != 0) {
      known_.problem.duty_types.push_back({.name = "spare", .max_pieces = 2, .cost = 50});
    }
  }

  /// Returns whether some run found a legal schedule.
  bool expect_all() {
    expect_hasty_schedule_to_be_whole();
    const SolveOptions sketching = stopping_after(50);
    note(sketching, solve_with_sketch(known_.problem, sketching), "sketched");
    run(stopping_after(0), "stopped at once");
    run(stopping_after(1500), "stopped later");
    if (known_.possible()) {
      for (const int looks : {0, 300}) {
        SolveOptions options = stopping_after(looks);
        options.start = known_.best;
        options.method = seed_ % 5 == 0 ? Method::sequential : Method::integrated;
        run(options, "from a start");
        for (std::size_t duty = seed_ % 3; duty < options.start->duties.size(); duty += 3) {
          options.keep.push_back(options.start->duties[duty].name);
        }
        run(options, "with duties kept");
      }
    }
    for (const Result& result : results_) {
      expect_honest(known_, result);
    }
    return known_.possible();
  }

 private:
  /// The run is cancelled once it has asked so often.
  [[nodiscard]] SolveOptions stopping_after(int looks) const {
    SolveOptions options = nth_method(seed_ % 3 == 0 ? seed_ / 3 : 6 * seed_);
    options.polish.reset();
    options.cancelled = after_looks(looks);
    return options;
  }

  void run(const SolveOptions& options, const char* how) {
    note(options, solve(known_.problem, options), how);
  }

  void note(const SolveOptions& options, Result result, const char* how) {
    SCOPED_TRACE(how);
    if (const double objective = expect_sound(known_.problem, options, result);
        objective < known_.optimum) {
      known_.optimum = objective;
      known_.best = result.schedule;
    }
    results_.push_back(std::move(result));
  }

  void expect_hasty_schedule_to_be_whole() const {
    SCOPED_TRACE("in haste");
    const Network network = build_network(known_.problem);
    if (const auto blocks = hasty_blocks(Restrictions(network))) {
      const std::vector<DutyPath> duties = hasty_duties(network, *blocks, {});
      const Assessment found = check(known_.problem, to_schedule(known_.problem, network, duties));
      expect_whole(found);
      EXPECT_EQ(found.legal(), network.objective(duties).has_value());
    }
  }

  std::uint64_t seed_;
  SolvedProblem known_;  ///< With the best schedule so far.
  std::vector<Result> results_;
};

TEST(AllRulesProperty, EverySolveOfALargerProblemAgreesWithTheCheckerAndTheOthers) {
  std::uint64_t possible = 0;
  for (std::uint64_t seed = 1; seed <= seeds(60) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    EXPECT_NO_THROW(possible += LargerMix(seed).expect_all() ? 1 : 0);
  }
  EXPECT_GT(possible, seeds(15));
}

}  // namespace
}  // namespace runcut::testing
