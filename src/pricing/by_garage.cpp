#include "pricing/by_garage.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "model/workers.hpp"

namespace runcut {
namespace {

class GaragePricers final : public Pricer {
 public:
  struct Garage {
    YardIndex yard;
    std::unique_ptr<Pricer> pricer;
    double share = 0;  ///< Of the open nodes.
  };

  GaragePricers(std::vector<Garage> garages, int threads)
      : garages_(std::move(garages)), workers_{static_cast<std::size_t>(threads)} {}

  void restrict_to(const Restrictions& restrictions) override {
    pass_on(restrictions, &Pricer::restrict_to);
  }
  void narrow_to(const Restrictions& restrictions) override {
    pass_on(restrictions, &Pricer::narrow_to);
  }

  Priced price(const PriceRequest& request) override {
    std::vector<Priced> found(garages_.size());
    for_each_at_work([&](Garage& garage, std::size_t index) {
      if (request.stopped && request.stopped()) {
        return;
      }
      PriceRequest own = request;
      own.wanted = 1 + static_cast<std::size_t>(garage.share * static_cast<double>(own.wanted));
      found[index] = garage.pricer->price(own);
    });
    Priced all;
    bool proven = request.effort >= Effort::exact;
    all.least.resize(network_->rules.size());
    all.outliers.floors = all.least;
    for (std::size_t index = 0; index < garages_.size(); ++index) {
      std::ranges::move(found[index].columns, std::back_inserter(all.columns));
      proven = proven && (garages_[index].share == 0 || !found[index].least.empty());
      for (const TypeIndex type : found[index].least.indices()) {
        if (network_->rules[type].garage == garages_[index].yard) {
          all.least[type] = found[index].least[type];
          const LeastReducedCosts& floors = found[index].outliers.floors;
          all.outliers.floors[type] = floors.empty() ? all.least[type] : floors[type];
        }
      }
      std::ranges::copy(found[index].outliers.spots, std::back_inserter(all.outliers.spots));
    }
    return proven ? std::move(all) : Priced{std::move(all.columns)};
  }

 private:
  void pass_on(const Restrictions& restrictions, void (Pricer::*take)(const Restrictions&)) {
    network_ = &restrictions.network();
    double all = 0;
    for (Garage& garage : garages_) {
      garage.share = 0;
      for (const NodeIndex node : network_->nodes.indices()) {
        garage.share +=
            network_->nodes[node].garage == garage.yard && restrictions.coverage().open(node) ? 1
                                                                                              : 0;
      }
      all += garage.share;
    }
    for_each_at_work([&](Garage& garage, std::size_t) {
      garage.share /= all;
      (*garage.pricer.*take)(restrictions);
    });
  }

  template <class Task>
  void for_each_at_work(const Task& task) {
    workers_.for_each(garages_.size(), [&](std::size_t index) {
      if (garages_[index].share > 0) {
        task(garages_[index], index);
      }
    });
  }

  std::vector<Garage> garages_;
  Workers workers_;
  const Network* network_ = nullptr;
};

}  // namespace

std::unique_ptr<Pricer> price_by_garage(
    const Network& network, int threads,
    const std::function<std::unique_ptr<Pricer>(YardIndex, int)>& make) {
  std::vector<GaragePricers::Garage> garages;
  for (const YardIndex garage : network.garages()) {
    const auto nodes =
        static_cast<double>(std::ranges::count(network.nodes, garage, &Node::garage));
    garages.push_back(
        {garage, nullptr, nodes / std::max(1.0, static_cast<double>(network.nodes.size()))});
  }
  // The largest start first. Each thread of a pricer has tables of its own, so none gets more than
  // its share of them.
  std::ranges::stable_sort(garages, std::greater(), &GaragePricers::Garage::share);
  for (GaragePricers::Garage& garage : garages) {
    garage.pricer =
        make(garage.yard, garages.size() == 1
                              ? threads
                              : std::max(1, static_cast<int>(std::ceil(garage.share * threads))));
  }
  if (garages.size() == 1) {
    return std::move(garages.front().pricer);
  }
  return std::make_unique<GaragePricers>(std::move(garages), threads);
}

}  // namespace runcut
