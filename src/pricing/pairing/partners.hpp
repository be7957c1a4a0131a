// Finds the later pieces of a duty, given its first.
#pragma once

#include <vector>

#include "pricing/column_collector.hpp"
#include "pricing/tables/completions.hpp"

namespace runcut {

/// Follows the completion tables, but tests every limit and cost as it truly is.
class Partners {
 public:
  /// Call when the sweeps, the type or the counting have changed.
  void begin(const PricingContext& context);
  /// Call when the tables have.
  void forget_corrections();

  /// The best duty under `cutoff` that opens with this piece, if the tables are lower bounds.
  [[nodiscard]] Draft best(const PricingContext& context, const Completions& tables,
                           const PieceKey& first, float cutoff);
  /// A good one from a short search, with the collector's surcharges counted in.
  [[nodiscard]] Draft good(const PricingContext& context, const Completions& tables,
                           const PieceKey& first, const ColumnCollector& collector, int tries);

 private:
  /// A duty up to a sign-off, or up to the next sign-on.
  struct Partial {
    int done = 0;
    Minutes began = 0;
    Minutes minute = 0;
    Minutes work = 0;
    Minutes extra = 0;  ///< Paid, but not work.
    float cost = 0;     ///< But for what the totals and the spread will cost.
    float surcharge = 0;
    MoveIndex end;
    SiteIndex site;    ///< Of that end, if the break may be at a rest place.
    Minutes walk = 0;  ///< From it to the garage.
  };
  /// The breaks from one end to the starts of one timeline.
  struct Leg {
    SiteIndex site;  ///< `absent` for those at the garage.
    Partial duty;    ///< As the break begins, with its travel.
    int first_rank = 0;
    int count = 0;
  };

  Draft search(const PricingContext& context, const Completions& tables, const PieceKey& first);
  void list_legs(const Partial& duty, std::vector<Leg>& legs) const;
  void estimate(const Leg& leg, bool corrected, float* estimates) const;
  void take_break(const Partial& duty);
  /// Returns the least that a duty through this sign-on was seen to cost, or may cost.
  float sign_on(const Partial& duty, SiteIndex site, int rank);
  [[nodiscard]] float floor_of(const View::Gate& start, std::int32_t gate_class);
  [[nodiscard]] float floor_of(const View::Gate& start);
  [[nodiscard]] float paid_extra(Minutes minutes) const {
    return extra_minute_ * static_cast<float>(minutes);
  }
  float last_piece(const Partial& duty, const View::Gate& start, std::int32_t gate_class);
  void middle_piece(const Partial& duty, const View::Gate& start, std::int32_t gate_class);
  /// Where the duty stands in the tables, and what it costs beside what they hold.
  [[nodiscard]] Minutes counted_total(const Partial& duty) const;
  [[nodiscard]] float cost_before_tables(const Partial& duty) const;

  const PricingContext* context_ = nullptr;
  const Completions* tables_ = nullptr;
  const ColumnCollector* collector_ = nullptr;  ///< Only in a short search.
  int tries_ = 0;  ///< The sign-ons that a short search looks at after each piece.
  float cutoff_ = 0;
  Draft current_;
  Draft found_;
  std::array<std::vector<float>, most_pieces> estimates_;
  std::array<std::vector<Leg>, most_pieces> legs_;
  struct Choice {
    float floor = 0;
    const View::Gate* start = nullptr;
    std::int32_t gate_class = 0;
  };
  std::vector<Choice> choices_;
  /// By start and class, once known: no last piece costs less with its work priced by
  /// `scratch_[1]`.
  std::vector<float> floors_;
  std::vector<float> start_floors_;  ///< The least of those of each start.
  float extra_minute_ = 0;  ///< What the line below adds for a minute that is paid but not work.
  float work_minute_ = 0;   ///< The slope of a line that stays under the cost of the total work.
  float no_work_ = 0;       ///< Where that line starts.
  /// By row of the timelines: how much worse than the table the last short search found it.
  std::vector<float> corrections_;

  FloatRows scratch_;
  Watch watch_;
};

}  // namespace runcut
