#include "compare/series.hpp"

#include <utility>

namespace runcut::comparison {
namespace {

std::map<Values, Series> split_along(const std::string& key, const Study& study,
                                     const std::vector<std::size_t>& rows) {
  std::map<Values, Series> by_held;
  for (const std::size_t row : rows) {
    Values held = study.rows[row].varied;
    const Value value = held.extract(key).mapped();
    by_held.try_emplace(held, Series{key, held}).first->second.rows[value].push_back(row);
  }
  return by_held;
}

}  // namespace

std::vector<Series> series_of(const Study& study) {
  std::map<std::vector<std::string>, std::vector<std::size_t>> by_keys;
  for (std::size_t row = 0; row < study.rows.size(); ++row) {
    if (study.rows[row].difference.verdict != Verdict::incomparable) {
      by_keys[study.rows[row].varied_keys()].push_back(row);
    }
  }
  std::vector<Series> all;
  for (const auto& [keys, rows] : by_keys) {
    std::map<Values, Series> fewest;
    for (const std::string& key : keys) {
      if (auto split = split_along(key, study, rows);
          fewest.empty() || split.size() < fewest.size()) {
        fewest = std::move(split);
      }
    }
    for (auto& [held, series] : fewest) {
      if (series.rows.size() > 1) {
        all.push_back(std::move(series));
      }
    }
  }
  return all;
}

}  // namespace runcut::comparison
