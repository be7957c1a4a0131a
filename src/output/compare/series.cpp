#include "output/compare/series.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace runcut::output::scenarios {
namespace {

std::vector<Series> split_along(const std::string& key, const std::vector<const Row*>& rows) {
  std::map<Values, std::vector<const Row*>> by_others;
  for (const Row* row : rows) {
    Values others = row->varied;
    others.erase(key);
    by_others[others].push_back(row);
  }
  std::vector<Series> all;
  all.reserve(by_others.size());
  for (auto& [held, alike] : by_others) {
    all.push_back({key, held, std::move(alike)});
  }
  return all;
}

}  // namespace

std::vector<Series> series_of(const Study& study) {
  std::map<std::vector<std::string>, std::vector<const Row*>> by_keys;
  for (const Row& row : study.rows) {
    if (!row.varied.empty() && row.difference.verdict != Verdict::incomparable) {
      by_keys[row.varied_keys()].push_back(&row);
    }
  }
  std::vector<Series> all;
  for (const auto& [keys, rows] : by_keys) {
    std::vector<Series> fewest;
    for (const std::string& key : keys) {
      if (auto split = split_along(key, rows); fewest.empty() || split.size() < fewest.size()) {
        fewest = std::move(split);
      }
    }
    for (Series& series : fewest) {
      std::ranges::stable_sort(series.rows, [&](const Row* a, const Row* b) {
        return series.value_of(*a) < series.value_of(*b);
      });
      if (series.value_of(*series.rows.front()) != series.value_of(*series.rows.back())) {
        all.push_back(std::move(series));
      }
    }
  }
  return all;
}

}  // namespace runcut::output::scenarios
