#include "support/exact_cover.hpp"

#include <algorithm>
#include <bit>
#include <queue>
#include <unordered_map>
#include <utility>

#include "model/random.hpp"

namespace runcut::testing {
namespace {

/// Sums in another order differ by less than this share.
constexpr double noise = 1e-15;
/// The judge takes about as long as this many partial covers.
constexpr std::size_t tries_a_judgement = 40;

class CoverSearch {
 public:
  CoverSearch(std::uint64_t elements, const std::vector<CoverSet>& sets) : sets_(sets) {
    for (std::size_t index = 0; index < sets.size(); ++index) {
      by_first_element_[std::countr_zero(sets[index].elements)].push_back(index);
    }
    reach({.left = elements});
  }

  std::optional<Cover> run(const std::function<double(const std::vector<std::size_t>&)>& judge,
                           double least_extra, std::size_t most_tries) {
    Cover best;
    std::size_t judged = 0;
    while (!queue_.empty() && queue_.top().first + least_extra < best.objective * (1 - noise)) {
      if (partials_.size() + tries_a_judgement * judged > most_tries) {
        return std::nullopt;
      }
      const std::size_t index = queue_.top().second;
      queue_.pop();
      if (const Partial partial = partials_[index]; partial.cost > cheapest_like(partial)) {
        continue;
      } else if (partial.left != 0) {
        extend(partial, index);
      } else {
        ++judged;
        const double objective = judge(sets_of(index));
        best = objective < best.objective ? Cover{sets_of(index), objective} : best;
      }
    }
    return best;
  }

 private:
  /// An earlier choice and one set more.
  struct Partial {
    std::uint64_t left = 0;
    std::uint64_t hash = 0;
    double cost = 0;
    std::size_t before = 0;
    std::size_t set = 0;
  };
  using Ranked = std::pair<double, std::size_t>;

  /// Whatever the judge may say.
  double least_cost(std::uint64_t left) {
    if (left == 0) {
      return 0;
    }
    if (const auto known = least_.find(left); known != least_.end()) {
      return known->second;
    }
    double least = never;
    for (const std::size_t index : by_first_element_[std::countr_zero(left)]) {
      if (const CoverSet& set = sets_[index]; (set.elements & ~left) == 0) {
        least = std::min(least, set.cost + least_cost(left & ~set.elements));
      }
    }
    return least_[left] = least;
  }

  double& cheapest_like(const Partial& partial) {
    return cheapest_.try_emplace(Random(partial.left).next() + partial.hash, never).first->second;
  }

  void reach(const Partial& partial) {
    const double rest = least_cost(partial.left);
    if (rest < never && partial.cost < cheapest_like(partial) * (1 - noise)) {
      cheapest_like(partial) = partial.cost;
      queue_.emplace(partial.cost + rest, partials_.size());
      partials_.push_back(partial);
    }
  }

  void extend(const Partial& partial, std::size_t index) {
    for (const std::size_t next : by_first_element_[std::countr_zero(partial.left)]) {
      if (const CoverSet& set = sets_[next]; (set.elements & ~partial.left) == 0) {
        reach({partial.left & ~set.elements, partial.hash + set.hash, partial.cost + set.cost,
               index, next});
      }
    }
  }

  [[nodiscard]] std::vector<std::size_t> sets_of(std::size_t index) const {
    std::vector<std::size_t> sets;
    for (; index != 0; index = partials_[index].before) {
      sets.push_back(partials_[index].set);
    }
    return sets;
  }

  const std::vector<CoverSet>& sets_;
  std::vector<std::vector<std::size_t>> by_first_element_{64};
  std::unordered_map<std::uint64_t, double> least_;
  std::unordered_map<std::uint64_t, double> cheapest_;
  std::vector<Partial> partials_;
  std::priority_queue<Ranked, std::vector<Ranked>, std::greater<>> queue_;
};

}  // namespace

std::optional<Cover> cheapest_cover(
    std::uint64_t elements, const std::vector<CoverSet>& sets,
    const std::function<double(const std::vector<std::size_t>&)>& judge, double least_extra,
    std::size_t most_tries) {
  return CoverSearch(elements, sets).run(judge, least_extra, most_tries);
}

}  // namespace runcut::testing
