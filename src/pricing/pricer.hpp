// Network and duals in, duties of negative reduced cost out.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "model/stop.hpp"
#include "network/outliers.hpp"
#include "network/restrictions.hpp"

namespace runcut {

enum class Effort {
  quick,     ///< May miss duties.
  thorough,  ///< Misses fewer.
  exact,     ///< Also bounds the least reduced cost.
  precise,   ///< The same in doubles, for a bound that the rounding of floats holds back. Slow.
};

struct PriceRequest {
  const Duals& duals;
  Effort effort = Effort::quick;
  double tolerance = 0;    ///< Reduced costs above `-tolerance` are of no interest.
  std::size_t wanted = 0;  ///< About how many duties to return.
  /// May be empty. Once it is true, the pricer gives up and proves nothing.
  std::function<bool()> stopped;
  /// How many duties of each type the master uses, if that is known.
  IndexedVector<TypeIndex, double> in_use;
  /// Those duties, which a local search starts from.
  std::span<const DutyPath* const> known;
  /// Exact pricing then looks for all the outliers, in place of the best duty and many good ones.
  bool harvest = false;
};

struct Priced {
  std::vector<Column> columns;
  /// After exact pricing: no allowed duty's reduced cost is lower, rounding errors included. Where
  /// some duty of the type is below `-tolerance`, the best is among `columns`, unless the labels
  /// were too many to keep.
  LeastReducedCosts least;
  /// After exact pricing, if the pricer can tell: the reduced costs of no schedule's duties add up
  /// to less.
  std::optional<double> least_sum;
  Outliers outliers;  ///< After exact pricing, if the pricer can tell.
};

class Pricer {
 public:
  virtual ~Pricer() = default;
  /// Call before `price`. The pricer keeps the reference until the next call. The restrictions may
  /// be those of any sub-network of the network that it was made for.
  virtual void restrict_to(const Restrictions& restrictions) = 0;
  /// The same, and quicker, for restrictions that differ from the last only in fixing more duties.
  virtual void narrow_to(const Restrictions& restrictions) { restrict_to(restrictions); }
  [[nodiscard]] virtual Priced price(const PriceRequest& request) = 0;
};

/// Chapter 3 of the thesis: best pieces first, then their combinations. `stop` ends the steps
/// that are too long to wait for PriceRequest::stopped.
[[nodiscard]] std::unique_ptr<Pricer> make_piece_pricer(const Network& network, int threads,
                                                        std::uint64_t seed, const Stop& stop = {});

/// The same, but its quick rounds are a local search among the known duties.
[[nodiscard]] std::unique_ptr<Pricer> make_local_pricer(const Network& network, int threads,
                                                        std::uint64_t seed, const Stop& stop = {});

/// For a network with a custom rule: a search from each first task.
[[nodiscard]] std::unique_ptr<Pricer> make_task_pricer(int threads, std::uint64_t seed);

/// For a network of buses only: shortest paths from pull-out to pull-in.
[[nodiscard]] std::unique_ptr<Pricer> make_block_pricer(int threads);

}  // namespace runcut
