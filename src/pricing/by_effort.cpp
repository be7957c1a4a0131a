#include "pricing/by_effort.hpp"

#include <utility>

namespace runcut {
namespace {

/// Each of the two learns of new restrictions only when it is next asked, so a dive pays for one.
class EffortPricers final : public Pricer {
 public:
  EffortPricers(std::unique_ptr<Pricer> finder, std::unique_ptr<Pricer> prover)
      : finder_{std::move(finder)}, prover_{std::move(prover)} {}

  void restrict_to(const Restrictions& restrictions) override {
    restrictions_ = &restrictions;
    finder_.due = prover_.due = &Pricer::restrict_to;
  }

  void narrow_to(const Restrictions& restrictions) override {
    restrictions_ = &restrictions;
    for (Lagging* each : {&finder_, &prover_}) {
      each->due = each->due == nullptr ? &Pricer::narrow_to : each->due;
    }
  }

  Priced price(const PriceRequest& request) override {
    const bool branched = restrictions_->singles_out_any() || restrictions_->splits_any();
    if (request.effort < Effort::exact && !branched) {
      return ask(finder_, request);
    }
    PriceRequest own = request;
    own.harvest = request.effort == Effort::exact && !branched;
    return ask(prover_, own);
  }

 private:
  struct Lagging {
    std::unique_ptr<Pricer> pricer;
    void (Pricer::*due)(const Restrictions&) = nullptr;
  };

  Priced ask(Lagging& asked, const PriceRequest& request) {
    if (asked.due != nullptr) {
      (*asked.pricer.*std::exchange(asked.due, nullptr))(*restrictions_);
    }
    return asked.pricer->price(request);
  }

  Lagging finder_;
  Lagging prover_;
  const Restrictions* restrictions_ = nullptr;
};

}  // namespace

std::unique_ptr<Pricer> price_by_effort(std::unique_ptr<Pricer> finder,
                                        std::unique_ptr<Pricer> prover) {
  return std::make_unique<EffortPricers>(std::move(finder), std::move(prover));
}

}  // namespace runcut
