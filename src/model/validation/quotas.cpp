// Quotas that contradict each other whatever the timetable.
#include <bitset>
#include <set>

#include "model/fleets.hpp"
#include "model/validation/validation.hpp"
#include "text/limits.hpp"
#include "text/notice.hpp"
#include "text/words.hpp"

namespace runcut::validation {
namespace {

/// Pairs of a garage and a duty type that it has.
using Kinds = std::bitset<limits::garages * limits::duty_types>;

/// A quota, or the like limits of a duty type.
struct Counted {
  Quota quota;
  Part part;
  const Judge* judge = nullptr;
  Kinds kinds;  ///< That count toward it.
  Kinds among;  ///< Of which its shares are.

  [[nodiscard]] bool within(const Kinds& others) const { return (kinds & others) == kinds; }
  [[nodiscard]] std::string cited(std::string_view key, double value) const {
    return judge->cited(fmt::format("{} {}", key, value), part, key);
  }
};

/// The figures of some limits on different duties, added up.
struct Sum {
  double value = 0;
  Kinds kinds;
  std::vector<std::string> terms;

  void add(const Counted& counted, std::string_view key, double term) {
    value += term;
    kinds |= counted.kinds;
    terms.push_back(counted.cited(key, term));
  }
};

/// Sound, and not complete: what it misses is left to the solver's diagnosis.
class QuotaConflicts {
 public:
  explicit QuotaConflicts(const Judge& judge) : judge_(judge), problem_(judge.problem) {
    for (std::size_t index = 0; index < problem_.quotas.size(); ++index) {
      add(problem_.quotas[index], {"quota", index});
    }
    for (std::size_t index = 0; index < problem_.duty_types.size(); ++index) {
      const DutyType& type = problem_.duty_types[index];
      add({{type.name}, {}, type.min_count, type.max_count, type.min_share, type.max_share},
          {"duty", index});
    }
  }

  [[nodiscard]] std::vector<Notice> require_none() {
    for (const Counted& counted : all_) {
      require_possible_alone(counted);
    }
    for (const Counted& counted : all_) {
      require_room_for_counts(counted);
      require_enough_duties(counted);
      require_room_for_shares(counted);
      require_shares_to_fit(counted);
    }
    return warnings_;
  }

 private:
  static constexpr double rounding = 1e-9;

  void add(const Quota& quota, Part part) {
    Counted& counted = all_.emplace_back(Counted{quota, part, &judge_});
    std::size_t bit = 0;
    for (const PlaceIndex garage : garages_of(problem_)) {
      for (const DutyType& type : problem_.duty_types) {
        const bool there = quota.garage.value_or(garage) == garage && admits(type.garages, garage);
        counted.among[bit] = there;
        counted.kinds[bit++] = there && admits(quota.types, type.name);
      }
    }
  }

  /// Some of the chosen lower limits, on different duties, that add up to more than `most`. Empty
  /// if none are found.
  template <class Number, class Chosen>
  [[nodiscard]] Sum least_past(double most, std::string_view key, Number Quota::*limit,
                               const Chosen& chosen) const {
    Sum least;
    for (const Counted& counted : all_) {
      const double value = counted.quota.*limit;
      if (value == 0 || !chosen(counted)) {
        continue;
      }
      if (value > most + rounding) {
        least = {};
      }
      if ((counted.kinds & least.kinds).none()) {
        least.add(counted, key, value);
      }
      if (least.value > most + rounding) {
        return least;
      }
    }
    return {};
  }

  /// The shares of a garage with no duty are met, so they contradict only if it must have one.
  void refuse_shares(const Counted& counted, std::string_view key, const std::string& fault,
                     const std::string& remedy) {
    const std::optional<PlaceIndex> garage = counted.quota.garage;
    judge_.require(garage && garages_of(problem_).size() > 1 && counted.quota.min_count == 0,
                   counted.part, key, remedy, "{}", fault);
    if (garage && closed_.insert(*garage).second) {
      const Origin at = judge_.origin(counted.part, key);
      warnings_.push_back(
          text::notice("idle-garage", {at.file, at.line},
                       fmt::format("Garage {} can have no duty: {}. {}",
                                   text::quote(problem_.places[*garage].name), fault, remedy)));
    }
  }

  void require_possible_alone(const Counted& counted) {
    const Quota& quota = counted.quota;

    judge_.require_ordered(counted.part, "min_count", quota.min_count, "max_count",
                           quota.max_count.value_or(quota.min_count));
    judge_.require_ordered(counted.part, "min_share", quota.min_share, "max_share",
                           quota.max_share);
    if (counted.kinds.none()) {
      const auto fault = [&](std::string_view key, double value) {
        return fmt::format("{} is for duty types that garage {} does not have",
                           counted.cited(key, value),
                           text::quote(problem_.places[*quota.garage].name));
      };
      const char* const remedy = "Add it to the garages of such a [[duty]], or remove the quota.";
      if (quota.min_count > 0) {
        refuse_shares(counted, "min_count", fault("min_count", quota.min_count), remedy);
      }
      if (quota.min_share > 0) {
        refuse_shares(counted, "min_share", fault("min_share", quota.min_share), remedy);
      }
    } else if (counted.kinds == counted.among && quota.max_share < 1) {
      refuse_shares(
          counted, "max_share",
          counted.cited("max_share", quota.max_share) + " counts every duty of which it is a share",
          "Name only some of the types under types, or limit their number with max_count.");
    } else if (counted.kinds == counted.among && quota.max_count == 0) {
      refuse_shares(counted, "max_count", counted.cited("max_count", 0) + " counts every duty type",
                    "Name only some of the types under types, or raise it.");
    }
  }

  void require_room_for_counts(const Counted& outer) const {
    const bool none = outer.quota.max_share == 0;
    if (!outer.quota.max_count && !none) {
      return;
    }
    const char* const key = none ? "max_share" : "max_count";
    const int most = none ? 0 : *outer.quota.max_count;
    const Sum least = least_past(most, "min_count", &Quota::min_count,
                                 [&](const Counted& inner) { return inner.within(outer.kinds); });
    judge_.require(least.terms.empty(), outer.part, key,
                   fmt::format("Raise {}, or lower min_count.", key), "{} {} leaves no room for {}",
                   key, most, text::list(least.terms));
  }

  void require_enough_duties(const Counted& wanted) const {
    Sum most;
    for (const Counted& other : all_) {
      if (wanted.quota.min_count > 0 && other.quota.max_count &&
          (other.kinds & wanted.kinds & ~most.kinds).any()) {
        most.add(other, "max_count", *other.quota.max_count);
      }
    }
    judge_.require(!wanted.within(most.kinds) || most.value >= wanted.quota.min_count, wanted.part,
                   "min_count", "Lower min_count, or raise max_count.",
                   "min_count {} is more than {} allow", wanted.quota.min_count,
                   text::list(most.terms));
  }

  void require_room_for_shares(const Counted& outer) {
    const bool none = outer.quota.max_count == 0;
    const char* const key = none ? "max_count" : "max_share";
    const double most = none ? 0 : outer.quota.max_share;
    const Sum least = least_past(most, "min_share", &Quota::min_share, [&](const Counted& inner) {
      return inner.among == outer.among && inner.within(outer.kinds);
    });
    if (most < 1 && !least.terms.empty()) {
      refuse_shares(
          outer, key,
          fmt::format("{} leaves no room for {}", outer.cited(key, most), text::list(least.terms)),
          fmt::format("Raise {}, or lower min_share.", key));
    }
  }

  void require_shares_to_fit(const Counted& one) {
    const double share = one.quota.min_share;
    const Sum others =
        least_past(1 - share, "min_share", &Quota::min_share, [&](const Counted& other) {
          return share > 0 && other.among == one.among && (other.kinds & one.kinds).none();
        });
    if (!others.terms.empty()) {
      refuse_shares(one, "min_share",
                    fmt::format("{} leaves no room for {}", one.cited("min_share", share),
                                text::list(others.terms)),
                    "Lower one of them: the shares add up to more than 1.");
    }
  }

  const Judge& judge_;
  const Problem& problem_;
  std::vector<Notice> warnings_;
  std::vector<Counted> all_;
  std::set<PlaceIndex> closed_;  ///< The garages that have had their warning.
};

}  // namespace

std::vector<Notice> require_possible_quotas(const Judge& judge) {
  return judge.problem.quotas.empty() ? std::vector<Notice>()
                                      : QuotaConflicts(judge).require_none();
}

}  // namespace runcut::validation
