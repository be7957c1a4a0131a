#include "pricing/labels/label_pricer.hpp"

#include <algorithm>
#include <utility>

#include "pricing/by_garage.hpp"
#include "pricing/labels/labelling.hpp"

namespace runcut {
namespace {

Dominance::Detail detail_for(Effort effort) {
  using enum Dominance::Detail;
  return effort == Effort::quick ? upper_totals : effort == Effort::thorough ? all_totals : all;
}

class LabelPricer final : public Pricer {
 public:
  LabelPricer(const Network& network, YardIndex garage) : garage_(garage) {
    for (Minutes first = network.day.min; first <= network.day.max; first += labelling_window) {
      for (const TypeIndex type : network.rules.indices()) {
        const DutyRule& rule = network.rules[type];
        const Minutes latest = std::min(rule.latest_end(), network.day.max) - rule.work().min;
        if (rule.garage == garage && first + labelling_window > rule.earliest_start() &&
            first <= latest) {
          windows_.push_back({type, {first, first + labelling_window - 1}});
        }
      }
    }
  }

  void restrict_to(const Restrictions& restrictions) override {
    restrictions_ = &restrictions;
    view_.build(restrictions, garage_, true);
  }

  Priced price(const PriceRequest& request) override {
    const Network& network = restrictions_->network();
    IndexedVector<TypeIndex, LabelExtender> extenders;
    IndexedVector<TypeIndex, Labelling> labellings;
    extenders.reserve(network.rules.size());
    for (const TypeIndex type : network.rules.indices()) {
      extenders.add({*restrictions_, type, request.duals});
      labellings.add({view_, extenders[type], nullptr, request.stopped});
    }
    const bool exact = request.effort >= Effort::exact;
    const std::size_t share = 1 + 2 * request.wanted / (windows_.size() + 1);
    Priced priced;
    priced.least.resize(network.rules.size());
    bool proven = exact;
    // Short of a proof, it stops when it has enough and goes on from there next time.
    for (std::size_t searched = 0;
         searched < windows_.size() && (exact || priced.columns.size() <= request.wanted);
         ++searched) {
      const auto [type, sign_ons] = windows_[next_++ % windows_.size()];
      auto outcome = labellings[type].search(sign_ons, {.detail = detail_for(request.effort)});
      if (!outcome) {
        proven = false;
        break;
      }
      outcome->paths.resize(std::min(share, outcome->paths.size()));
      for (auto& [path, reduced_cost] : outcome->paths) {
        priced.least[type] = std::min(priced.least[type], reduced_cost);
        if (reduced_cost < -request.tolerance) {
          priced.columns.push_back(network.column(std::move(path)));
        }
      }
    }
    for (const TypeIndex type : network.rules.indices()) {
      priced.least[type] -= extenders[type].rounding_margin();
    }
    if (!proven) {
      priced.least.clear();
    }
    return priced;
  }

 private:
  struct Window {
    TypeIndex type;
    Range sign_ons;
  };

  YardIndex garage_;
  const Restrictions* restrictions_ = nullptr;
  View view_;
  std::vector<Window> windows_;
  std::size_t next_ = 0;
};

}  // namespace

std::unique_ptr<Pricer> make_label_pricer(const Network& network) {
  return price_by_garage(network, 1, [&](YardIndex garage, int) {
    return std::make_unique<LabelPricer>(network, garage);
  });
}

}  // namespace runcut
