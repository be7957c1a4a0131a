#include "master/stock.hpp"

#include <gmock/gmock.h>

#include "master/row_map.hpp"
#include "support/shuttle.hpp"

namespace runcut::testing {
namespace {

using ::testing::ElementsAre;

std::vector<float> settled(Stock& stock, const std::vector<float>& duals) {
  std::vector<DualRow> rows;
  rows.reserve(duals.size());
  for (const float dual : duals) {
    rows.push_back({dual, 0.5});
  }
  stock.settle(rows);
  stock.settle(rows);  // It takes its own last step back first, so nothing changes.
  std::vector<float> result;
  result.reserve(rows.size());
  for (const DualRow& row : rows) {
    result.push_back(row.dual);
  }
  return result;
}

TEST(Stock, LevelsTheDualsOfALotWhereTheyRise) {
  Stock stock(1, 4, std::nullopt);
  EXPECT_THAT(settled(stock, {-9, 5, 1, 3, -4}), ElementsAre(-9, 5, 2, 2, -4));
}

TEST(Stock, BuysBusesWhereOneIsWorthMoreThanItCosts) {
  Stock stock(0, 3, Link{.cost = 2, .bounds = {0, 10}});
  EXPECT_THAT(settled(stock, {5, 1, -4}), ElementsAre(2, 1, 0));
  EXPECT_EQ(stock.fleet(), (5 - 2) / 0.5);
  EXPECT_EQ(stock.cost(), 12);
}

TEST(Stock, RaisesThePriceOfABusWhenTheFleetIsLimited) {
  Stock stock(0, 3, Link{.cost = 2, .bounds = {0, 4}});
  EXPECT_THAT(settled(stock, {5, 1, -4}), ElementsAre(5 - 4 * 0.5, 1, 0));
  EXPECT_EQ(stock.fleet(), 4);
}

TEST(RowMap, LeavesOutWhatFixedRunsHaveSettled) {
  const Shuttle day;
  Restrictions restrictions(day.network);
  // All but the count of duties.
  EXPECT_EQ(RowMap(restrictions).rows.size(), day.network.rows.size() - 1);

  restrictions.fix(day.early());
  const RowMap map(restrictions);
  const auto place = [&](Minutes time) {
    return map.place[day.network.moves[day.move(MoveKind::foot_end, time)].row];
  };
  EXPECT_EQ(map.place[0], absent);
  EXPECT_EQ(place(360), absent);
  EXPECT_EQ(map.needs.at(place(380)), -1);
  EXPECT_EQ(map.needs.at(map.place[1]), 1);
}

TEST(RowMap, MergesStockRowsThatNoFreeRunTouches) {
  Problem problem = Shuttle::problem();
  problem.costs.bus = 1;
  problem.buses.layover.max = 5;
  const Shuttle day(problem);
  Restrictions restrictions(day.network);
  restrictions.fix(day.late(Shuttle::lot));
  const Chain& garage = day.network.chains.front();
  const RowMap map(restrictions);

  // Of the garage's rows only the ends remain: a bus is still to leave, and one comes back.
  ASSERT_GT(garage.rows, 2);
  const RowIndex first = map.place[garage.first_row];
  EXPECT_EQ(map.place[garage.first_row + garage.rows - 1], first + 1);
  EXPECT_EQ(map.needs[first], 0);
  EXPECT_EQ(map.needs[first + 1], -1);
}

}  // namespace
}  // namespace runcut::testing
