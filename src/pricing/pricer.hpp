// Network and duals in, duties of negative reduced cost out.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "network/restrictions.hpp"

namespace runcut {

enum class Effort {
  quick,     ///< May miss duties.
  thorough,  ///< Misses fewer.
  exact,     ///< Also bounds the least reduced cost.
};

struct PriceRequest {
  std::span<const double> duals;  ///< By row.
  Effort effort = Effort::quick;
  double tolerance = 0;    ///< Reduced costs above `-tolerance` are of no interest.
  std::size_t wanted = 0;  ///< About how many runs to return.
  std::function<bool()>
      stopped;  ///< May be empty. Once true, the pricer gives up and proves nothing.
};

struct Priced {
  std::vector<Column> columns;
  /// After exact pricing, by duty type: no allowed run's reduced cost is lower, rounding errors
  /// included. Where some run of the type is below `-tolerance`, the best is among `columns`.
  std::vector<double> least;
};

class Pricer {
 public:
  virtual ~Pricer() = default;
  /// Call before `price`. The pricer keeps the reference until the next call.
  virtual void restrict_to(const Restrictions& restrictions) = 0;
  [[nodiscard]] virtual Priced price(const PriceRequest& request) = 0;
};

/// Chapter 3 of the thesis: best pieces first, then their combinations.
[[nodiscard]] std::unique_ptr<Pricer> make_piece_pricer(const Network& network, int threads,
                                                        std::uint64_t seed);

}  // namespace runcut
