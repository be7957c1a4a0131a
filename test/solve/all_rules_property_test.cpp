// Every kind of rule at once, under every way to run a solve, against brute force.
#include "runcut/session.hpp"
#include "solve/sound_result.hpp"
#include "support/each_timetable.hpp"

namespace runcut::testing {
namespace {

std::optional<SolvedProblem> with_duties_by_brute_force(const Problem& problem) {
  return on_each_timetable(problem, solve_by_brute_force);
}

std::optional<SolvedProblem> buses_by_brute_force(const Problem& problem) {
  return on_each_timetable(problem, plan_buses_by_brute_force);
}

/// One drawn problem, and what every solve of it must give.
class MixedCase {
 public:
  MixedCase(std::uint64_t seed, bool buses_only)
      : seed_(seed),
        buses_only_(buses_only),
        solved_(largest_solved([seed](int trips) { return problem_under_all_rules(seed, trips); },
                               4, buses_only ? buses_by_brute_force : with_duties_by_brute_force)) {
  }

  [[nodiscard]] bool possible() const { return solved_.possible(); }

  void expect_all() const {
    SolveOptions patient = options(600);
    patient.search = seed_ / 6 % 2 == 0 ? Search::exact : Search::dive;
    patient.polish = seed_ / 12 % 4 == 0 ? std::nullopt : patient.polish;
    expect_settled(solved_, sound(patient, "with time"));
    sound(options(0), "with no time");
    if (!buses_only_) {
      SolveOptions sequential = options(seed_ % 3 == 0 ? 600 : 0);
      sequential.method = Method::sequential;
      sound(sequential, "sequential");
    }
    if (possible()) {
      expect_start_to_hold();
    } else if (seed_ % 8 == 0) {
      SolveOptions diagnosing = options(600);
      diagnosing.cancelled = {};
      expect_settled(solved_, sound(diagnosing, "with a diagnosis"));
    }
  }

 private:
  [[nodiscard]] SolveOptions options(double time_limit) const {
    SolveOptions chosen = nth_method(seed_);
    chosen.time_limit = time_limit;
    chosen.buses_only = buses_only_;
    return chosen;
  }

  Result sound(const SolveOptions& chosen, const char* how) const {
    SCOPED_TRACE(how);
    Result result = solve(solved_.problem, chosen);
    expect_honest(solved_, result);
    EXPECT_GE(expect_sound(solved_.problem, chosen, result), solved_.optimum * (1 - 1e-13));
    return result;
  }

  void expect_optimum(const SolveOptions& chosen, const char* how) const {
    const Result result = sound(chosen, how);
    SCOPED_TRACE(how);
    EXPECT_NE(result.status, Status::illegal);
    expect_same_objective(result.assessment.objective, solved_.optimum);
  }

  void expect_start_to_hold() const {
    SolveOptions hurried = options(0);
    hurried.start = solved_.best;
    expect_optimum(hurried, "from the best");
    if (buses_only_) {
      return;
    }
    Schedule start = solved_.best;
    const Duty kept = start.duties[seed_ % start.duties.size()];
    hurried.keep = {kept.name};
    hurried.method = seed_ % 5 == 0 ? Method::sequential : Method::integrated;
    expect_optimum(hurried, "from the best, with a duty kept");

    hurried.start = Schedule{{kept}};
    hurried.keep.clear();
    sound(hurried, "from one duty");

    for (Duty& duty : start.duties) {
      duty.type = duty.name == kept.name ? duty.type : "unknown";  // To be found again.
    }
    SolveOptions patient = options(600);
    patient.start = start;
    patient.keep = {kept.name};
    expect_optimum(patient, "with a duty kept");
    expect_part_to_be_found_again(kept);
  }

  /// In a session that has nothing, and then in one that has a network, a bound and duals.
  void expect_part_to_be_found_again(const Duty& held) const {
    Session session(solved_.problem);
    const SolveOptions as_kept{.start = solved_.best, .keep = {held.name}};
    Schedule start = solved_.best;
    std::vector<std::string> others;
    for (Duty& duty : start.duties) {
      if (duty.name != held.name) {
        duty.type = "unknown";
        others.push_back(duty.name);
      }
    }
    for (const bool taught : {false, true}) {
      SCOPED_TRACE(taught ? "a part, after a solve" : "a part");
      const Result part = session.solve_part(start, others, options(600));
      expect_honest(solved_, part);
      expect_same_objective(expect_sound(solved_.problem, as_kept, part), solved_.optimum);
      expect_settled(solved_, taught ? part : session.solve(options(600)));
    }
  }

  std::uint64_t seed_;
  bool buses_only_;
  SolvedProblem solved_;
};

/// Returns how many of the problems had a legal schedule.
std::uint64_t try_mixed_cases(std::uint64_t count, bool buses_only) {
  std::uint64_t possible = 0;
  for (std::uint64_t seed = 1; seed <= count && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const MixedCase drawn(seed, buses_only);
    EXPECT_NO_THROW(drawn.expect_all());
    possible += drawn.possible() ? 1 : 0;
  }
  return possible;
}

TEST(AllRulesProperty, EverySolveAgreesWithBruteForceAndTheChecker) {
  const std::uint64_t possible = try_mixed_cases(seeds(120), false);
  EXPECT_GT(possible, seeds(25));
  EXPECT_LT(possible, seeds(100));
}

TEST(AllRulesProperty, SoDoesEverySolveOfBusesAlone) {
  EXPECT_GT(try_mixed_cases(seeds(60), true), seeds(30));
}

}  // namespace
}  // namespace runcut::testing
