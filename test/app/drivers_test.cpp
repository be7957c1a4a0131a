// The two programs that bring a rule of their own.
#include <map>
#include <numeric>

#include "app/command_fixture.hpp"
#include "bdsp/completion_bounds.hpp"
#include "model/random.hpp"

namespace runcut::testing {
namespace {

using bdsp::Leg;

/// The agreement, stated again for a whole duty. Nothing if it is not legal.
std::optional<int> austrian_cost(const bdsp::Instance& instance, const std::vector<Leg>& legs) {
  const Minutes begin = legs.front().start - instance.start_work[legs.front().origin];
  const Minutes end = legs.back().end + instance.end_work[legs.back().destination];
  Minutes driving = legs.front().length();
  Minutes block = driving;
  std::vector<Minutes> gaps;
  std::vector<Minutes> splits;
  int extras = 0;
  Minutes rested = 0;
  Minutes unpaid = 0;
  bool in_time = true;
  bool main = false;
  bool centred = false;
  bool legal = true;
  for (std::size_t index = 1; index < legs.size(); ++index) {
    const Leg& before = legs[index - 1];
    const Leg& leg = legs[index];
    gaps.push_back(leg.start - before.end);
    const auto over = [&](Minutes least) {
      return std::ranges::count_if(gaps, [=](Minutes gap) { return gap >= least; });
    };
    if (over(30) >= 1 || over(20) >= 2 || over(15) >= 3) {
      gaps.clear();
      block = 0;
    }
    driving += leg.length();
    legal = legal && (block += leg.length()) <= 240;
    const Minutes ride = instance.ride(before, leg);
    extras += ride + (before.tour == leg.tour ? 0 : 30);
    const auto within = [&](Minutes margin) {
      return std::min(leg.start - ride, end - margin) - std::max(before.end, begin + margin);
    };
    if (within(0) >= 180) {
      splits.push_back(within(0));
    } else if (within(0) >= 15) {
      in_time = rested > 0 ? in_time
                           : before.end - begin - std::reduce(splits.begin(), splits.end()) <= 360;
      rested += within(0);
      main = main || within(0) >= 30;
      centred = centred || within(180) >= 30;
      unpaid += within(120) >= 15 ? within(120) : 0;
    }
  }
  const bool counts = main && in_time;
  const Minutes work = end - begin - std::reduce(splits.begin(), splits.end()) -
                       (counts ? std::min(unpaid, centred ? 90 : 60) : 0);
  legal = legal && driving <= 540 && end - begin <= 840 && splits.size() <= 2 && work <= 600 &&
          (work < 360 || counts) && (work <= 540 || rested >= 45);
  return legal ? std::optional(2 * std::max(work, 390) + end - begin + extras +
                               180 * static_cast<int>(splits.size()))
               : std::nullopt;
}

/// One day of legs, with gaps of every kind between them.
bdsp::Instance random_day(Random& random) {
  bdsp::Instance instance{{}, {{10, 25}, {25, 10}}, {15, 0}, {10, 0}};
  const Minutes longest = std::array{20, 70, 110}[random.below(3)];
  Minutes now = random.between(0, 300);
  while (instance.legs.size() < 11) {
    const Minutes end = now + random.between(1, longest);
    instance.legs.push_back({random.between(0, 5) / 5, now, end, random.below(6) / 5, 0});
    now = end + random.between(0, 45);
  }
  return instance;
}

/// Follows every chain of legs through the rule.
struct ChainWalk {
  /// Returns the least that any legal duty adds to the chain's steps.
  double from(const bdsp::Shift& shift, TaskIndex last, double cost) {
    chain.push_back(instance.legs[last]);
    cost += chain.back().length();
    double least = HUGE_VAL;
    const std::optional<int> truth = austrian_cost(instance, chain);
    EXPECT_EQ(agreement.finish(shift, last), truth.has_value());
    if (truth) {
      least = agreement.cost(shift, last);
      EXPECT_EQ(cost + least, *truth);
      ++legal;
    }
    for (std::size_t index = 0; index < steps.size(); ++index) {
      const auto [first, to, reduced_cost] = steps[index];
      if (const auto next = first == last ? agreement.extend(shift, last, to) : std::nullopt) {
        least = std::min(least, reduced_cost + from(*next, to, cost + transitions[index].cost));
      } else if (first == last) {
        chain.push_back(instance.legs[to]);
        EXPECT_EQ(austrian_cost(instance, chain), std::nullopt);
        chain.pop_back();
      }
    }
    EXPECT_LE(bounds(shift, last), least);
    for (const auto& [other, its_least] : seen[last]) {
      EXPECT_TRUE(!bdsp::Agreement::dominates(other, shift) || its_least <= least + 1e-6);
    }
    seen[last].emplace_back(shift, least);
    chain.pop_back();
    return least;
  }

  const bdsp::Instance& instance;
  const bdsp::Agreement& agreement;
  const std::vector<Transition>& transitions;
  const std::vector<Transition>& steps;
  const bdsp::CompletionBounds& bounds;
  std::vector<Leg> chain;
  std::map<TaskIndex, std::vector<std::pair<bdsp::Shift, double>>> seen;
  int legal = 0;
};

TEST(AustrianAgreement, JudgesAndBoundsEveryChainAsTheRulesDo) {
  int legal = 0;
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    const bdsp::Instance instance = random_day(random);
    const bdsp::Agreement agreement(instance);
    TaskNetwork network = agreement.network();
    std::ranges::reverse(network.transitions);
    std::vector<Transition> steps = network.transitions;
    for (Transition& step : steps) {
      step.cost -= random.between(0, 400);
    }
    const bdsp::CompletionBounds bounds = agreement.completion_bounds(steps);
    for (const TaskIndex first : {0, 2}) {
      ChainWalk walk{instance, agreement, network.transitions, steps, bounds};
      walk.from(agreement.start(0, first).value(), first, network.duty_types[0].cost);
      legal += walk.legal;
    }
  }
  EXPECT_GT(legal, 1000);
}

using DriverPrograms = TheCommand;

constexpr const char* bdsp_path = RUNCUT_BINARY_DIR "/bench/bdsp";
constexpr const char* drivers_path = RUNCUT_BINARY_DIR "/bench/drivers";

TEST_F(DriverPrograms, BdspWritesEachDutyAndPrintsItsBound) {
  // One duty changes tours, for 780 + 140 + 30, and the other costs 780 + 60.
  save("day.json", R"({"start_work":[0],"end_work":[0],"travel":[[10]],
                       "legs":[[1,0,60,0,0],[2,55,115,0,0],[3,80,140,0,0]]})");
  const Ended ended = run({bdsp_path, "day.json", "--time-limit", "600", "--out", "duties"});
  EXPECT_EQ(ended.status, 0) << ended.err;
  EXPECT_THAT(text("duties"), ::testing::AnyOf("0 2\n1\n", "1\n0 2\n"));
  EXPECT_THAT(ended.out, HasSubstr(R"({"objective": 1790, "lower_bound": 1790,)"));
  save("bad.json", R"({"start_work":[0],"end_work":[0],"travel":[[10]],"legs":[[1,0,60,0,3]]})");
  EXPECT_THAT(run({bdsp_path, "bad.json"}).err, HasSubstr("Leg 0"));
}

TEST_F(DriverPrograms, DriversFindsTheFewestAndThenTheLeastWork) {
  // After 200 minutes a driver needs a gap of 30, which shift 7 leaves only before shift 9.
  save("shifts.csv", "id,start,end\n7,0,200\n8,210,410\n9,240,440\n6,0,170\n");
  const Ended ended = run({drivers_path, "shifts.csv", "--time-limit", "600", "--out", "duties"});
  EXPECT_EQ(ended.status, 0) << ended.err;
  EXPECT_THAT(text("duties"), ::testing::AnyOf("7 9\n6 8\n", "6 8\n7 9\n"));
  EXPECT_THAT(ended.out, HasSubstr(R"({"objective": 2, "lower_bound": 2, "work": 900, )"
                                   R"("work_lower_bound": 900,)"));
  save("bad.csv", "id,start,end\n1,0,60\n1,70,90\n");
  EXPECT_THAT(run({drivers_path, "bad.csv"}).err, HasSubstr("1,70,90"));
}

}  // namespace
}  // namespace runcut::testing
