#include "harness/seeds.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>

namespace runcut::bench {

Measurement typical(std::vector<Measurement> runs) {
  std::sort(runs.begin(), runs.end(),
            [](const Measurement& a, const Measurement& b) { return a.seconds < b.seconds; });
  Measurement row = runs[runs.size() / 2];
  for (const Measurement& run : runs) {
    // An empty optional is less than any value, which suits a bound but not an objective.
    row.standing.best = row.standing.best && run.standing.best
                            ? std::max(row.standing.best, run.standing.best)
                            : std::nullopt;
    row.standing.bound = std::min(row.standing.bound, run.standing.bound);
    row.megabytes = std::max(row.megabytes, run.megabytes);
  }
  return row;
}

std::string statuses(const std::vector<Measurement>& runs) {
  std::map<std::string, int, std::greater<>> counts;
  for (const Measurement& run : runs) {
    ++counts[status_word(run)];
    if (run.capped) {
      ++counts["capped"];
    }
  }
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [word, count] : counts) {
    parts.push_back(runs.size() == 1 ? word : fmt::format("{} {}", word, count));
  }
  return fmt::to_string(fmt::join(parts, ", "));
}

}  // namespace runcut::bench
