// The travel in a break at a rest place, in rows that a kernel can look up.
#pragma once

#include <vector>

#include "network/network.hpp"

namespace runcut {

/// For one garage, by Origin::number. A way is `unreachable` where the break is at the garage.
class WayTable {
 public:
  WayTable(const Network& network, YardIndex garage);

  /// From an end to each start.
  [[nodiscard]] const float* from(const DutyRule& rule, int site) const {
    return &from_[first(rule, site)];
  }
  /// To a start from each end.
  [[nodiscard]] const float* to(const DutyRule& rule, int site) const {
    return &to_[first(rule, site)];
  }

 private:
  [[nodiscard]] std::size_t first(const DutyRule& rule, int site) const {
    return rule.rest_ways ? width_ * static_cast<std::size_t>(site) : 0;
  }

  std::size_t width_ = 1;
  std::vector<float> from_;
  std::vector<float> to_;
};

}  // namespace runcut
