#include "master/proximal/stock.hpp"

#include <gmock/gmock.h>

#include "network/row_map.hpp"
#include "support/shuttle.hpp"

namespace runcut::testing {
namespace {

using ::testing::ElementsAre;

std::vector<float> optimized(Stock& stock, const std::vector<float>& duals) {
  DualRows rows;
  rows.reserve(duals.size());
  for (const float dual : duals) {
    rows.add({dual, 0.5});
  }
  stock.optimize(rows);
  stock.optimize(rows);  // It takes its own last step back first, so nothing changes.
  std::vector<float> result;
  result.reserve(rows.size());
  for (const DualRow& row : rows) {
    result.push_back(row.dual);
  }
  return result;
}

TEST(Stock, LevelsTheDualsOfALotWhereTheyRise) {
  Stock stock({RowIndex(1), RowIndex(5)}, std::nullopt);
  EXPECT_THAT(optimized(stock, {-9, 5, 1, 3, -4}), ElementsAre(-9, 5, 2, 2, -4));
}

TEST(Stock, BuysBusesWhereOneIsWorthMoreThanItCosts) {
  Stock stock({RowIndex(0), RowIndex(3)}, Flow{.cost = 2, .bounds = {0, 10}});
  EXPECT_THAT(optimized(stock, {5, 1, -4}), ElementsAre(2, 1, 0));
  EXPECT_EQ(stock.fleet(), (5 - 2) / 0.5);
  EXPECT_EQ(stock.cost(), 12);
}

TEST(Stock, RaisesThePriceOfABusWhenTheFleetIsLimited) {
  Stock stock({RowIndex(0), RowIndex(3)}, Flow{.cost = 2, .bounds = {0, 4}});
  EXPECT_THAT(optimized(stock, {5, 1, -4}), ElementsAre(5 - 4 * 0.5, 1, 0));
  EXPECT_EQ(stock.fleet(), 4);
}

TEST(Stock, PassesTheLimitWhereABusIsWorthItsPenalty) {
  Stock stock({RowIndex(0), RowIndex(3)}, Flow{.cost = 2, .bounds = {0, 4}});
  stock.forget(0, 0.5);
  EXPECT_THAT(optimized(stock, {5, 1, -4}), ElementsAre(2.5, 1, 0));
  EXPECT_EQ(stock.fleet(), 5);
  EXPECT_EQ(stock.cost(), 5 * 2 + 0.5);
}

TEST(RowMap, LeavesOutWhatFixedDutiesCover) {
  const Shuttle day;
  Restrictions restrictions(day.network);
  // All but the count of duties.
  EXPECT_EQ(RowMap::of(restrictions).old_row.size(), day.network.rows.size() - 1);

  restrictions.fix(day.early());
  const RowMap map = RowMap::of(restrictions);
  EXPECT_EQ(map.new_row[day.cover(0)], absent);
  EXPECT_EQ(map.new_row[day.relief(360)], absent);
  EXPECT_EQ(map.needs[map.new_row[day.relief(380)]], -1);
  EXPECT_EQ(map.needs[map.new_row[day.cover(1)]], 1);
}

TEST(RowMap, MergesStockRowsThatNoFreeDutyTouches) {
  Problem problem = Shuttle::problem();
  problem.costs.bus = 1;
  problem.buses.layover.max = 5;
  const Shuttle day(problem);
  Restrictions restrictions(day.network);
  restrictions.fix(day.late(Shuttle::lot));
  const StockChain& garage = day.network.chains.front();
  const RowMap map = RowMap::of(restrictions);

  // Of the garage's rows only the ends remain: a bus is still to leave, and one comes back.
  ASSERT_GT(garage.rows.size(), 2);
  const RowIndex first = map.new_row[garage.rows.first];
  EXPECT_EQ(map.new_row[garage.rows.last - 1], first + 1);
  EXPECT_EQ(map.needs[first], 0);
  EXPECT_EQ(map.needs[first + 1], -1);
}

}  // namespace
}  // namespace runcut::testing
