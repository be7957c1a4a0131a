// Where heuristic rounds look: which arcs, and which windows.
#include <gtest/gtest.h>

#include <algorithm>

#include "network/build/from_problem.hpp"
#include "pricing/pairing/window_plan.hpp"
#include "pricing/sweep/arc_choice.hpp"
#include "support/small_line.hpp"

namespace runcut::testing {
namespace {

TEST(ArcChoice, FollowsTheArcsOfRecentColumnsAndAFewOthers) {
  const Network network = build_network(small_line(4));
  const Restrictions none(network);
  SweepGraph graph(network, network.garages().front(), false);
  graph.restrict_to(none);
  const View& view = graph.view();
  VertexIndex busiest(0);
  for (const VertexIndex vertex : view.indices()) {
    busiest = view.arcs_into(vertex).size() > view.arcs_into(busiest).size() ? vertex : busiest;
  }
  const MoveIndex longest = std::ranges::max(view.arcs_into(busiest), {}, &View::Arc::minutes).move;
  RecentMoves recent;
  recent.reset(network);
  const std::vector<Column> found{{.path = {.moves = {longest}}}};
  recent.note(found);
  ArcChoice choice;
  for (int age = 0; age < 3; ++age, recent.next_round()) {
    choice.choose(graph, Duals(network.rows.size()),
                  {.promising = 2, .recent_rounds = 2, .recent = &recent}, 1);
    EXPECT_EQ(choice.into(busiest).size(), age < 2 ? 3U : 2U);
    EXPECT_EQ(std::ranges::count(choice.into(busiest), longest, &View::Arc::move), age < 2 ? 1 : 0);
  }
}

TEST(WindowGains, CutTheWindowThatGainedMostAndAskMoreOfIt) {
  const Network network = build_network(small_line());
  const CostTables costs = std::move(CostTables::of(network, TypeIndex(1), false).front());
  std::vector<WindowTask> tasks;
  for (Minutes first = 300; first < 700; first += 40) {
    tasks.push_back({&costs, 0, {first, first + 39}, 10});
  }
  std::vector<WindowTask> last = tasks;
  for (WindowTask& task : last) {
    task.gain = task.sign_ons.min == 420 ? 0.1 : 0.001;
  }
  WindowGains gains;
  gains.note(last);
  gains.focus(tasks);
  Minutes next = 300;
  for (const WindowTask& task : tasks) {
    const bool best = task.sign_ons.min >= 420 && task.sign_ons.max < 460;
    EXPECT_EQ(task.sign_ons, (Range{next, next + (best ? 9 : 39)}));
    EXPECT_EQ(task.wanted > 10, best);
    next = task.sign_ons.max + 1;
  }
  EXPECT_EQ(next, 700);
}

}  // namespace
}  // namespace runcut::testing
