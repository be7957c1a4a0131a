#include "pricing/label_pricer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "pricing/labelling.hpp"

namespace runcut {
namespace {

class LabelPricer final : public Pricer {
 public:
  explicit LabelPricer(const Network& network) : network_(network) {
    // Duties that sign on within half an hour share a sub-network, and so dominate each other.
    constexpr Minutes width = 30;
    for (Minutes first = network.day.min; first <= network.day.max; first += width) {
      for (std::int32_t type = 0; std::cmp_less(type, network.rules.size()); ++type) {
        const DutyRule& rule = network.rules[type];
        const Minutes latest = std::min(rule.latest_end, network.day.max) - rule.work.allowed.min;
        if (first + width > rule.earliest_start && first <= latest) {
          sub_networks_.push_back({type, {first, first + width - 1}});
        }
      }
    }
  }

  void restrict_to(const Restrictions& restrictions) override { restrictions_ = &restrictions; }

  Priced price(const PriceRequest& request) override {
    std::vector<Labelling> by_type;
    by_type.reserve(network_.rules.size());
    for (std::int32_t type = 0; std::cmp_less(type, network_.rules.size()); ++type) {
      by_type.emplace_back(*restrictions_, type, request);
    }
    const bool exact = request.effort == Effort::exact;
    const std::size_t share = 1 + 2 * request.wanted / (sub_networks_.size() + 1);
    Priced priced{.least = std::vector<double>(network_.rules.size())};
    bool proven = exact;
    // Short of a proof, it stops when it has enough and goes on from there next time.
    for (std::size_t searched = 0;
         searched < sub_networks_.size() && (exact || priced.columns.size() <= request.wanted);
         ++searched) {
      const auto [type, sign_ons] = sub_networks_[next_++ % sub_networks_.size()];
      auto paths = by_type[type].search(sign_ons);
      if (!paths) {
        proven = false;
        break;
      }
      for (Labelling::Path& path : std::span(*paths).first(std::min(share, paths->size()))) {
        priced.least[type] = std::min(priced.least[type], path.reduced_cost);
        if (path.reduced_cost < -request.tolerance) {
          priced.columns.push_back(network_.column(std::move(path.run)));
        }
      }
    }
    for (std::size_t type = 0; type < priced.least.size(); ++type) {
      priced.least[type] -= rounding_margin(network_.rules[type], request.duals);
    }
    if (!proven) {
      priced.least.clear();
    }
    return priced;
  }

 private:
  struct SubNetwork {
    std::int32_t type = 0;
    Range sign_ons;
  };

  /// Room for a hundred thousand roundings at the size of the largest dual, and for a thousand at
  /// the size of the costs that a label is charged and then paid back.
  [[nodiscard]] double rounding_margin(const DutyRule& rule, std::span<const double> duals) const {
    const double refunded = rule.work_cost(0) + rule.piece_cost(0);
    double largest = std::max(network_.cost_unit, 0x1p-7 * refunded);
    for (const double dual : duals) {
      largest = std::max(largest, std::abs(dual));
    }
    return 0x1p-36 * largest;
  }

  const Network& network_;
  const Restrictions* restrictions_ = nullptr;
  std::vector<SubNetwork> sub_networks_;
  std::size_t next_ = 0;
};

}  // namespace

std::unique_ptr<Pricer> make_label_pricer(const Network& network) {
  return std::make_unique<LabelPricer>(network);
}

}  // namespace runcut
