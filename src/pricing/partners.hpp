// Finds the later pieces of a duty, given its first.
#pragma once

#include <vector>

#include "pricing/completions.hpp"
#include "pricing/harvest.hpp"

namespace runcut {

/// Follows the completion tables, but tests every limit and cost as it truly is.
class Partners {
 public:
  /// The best duty under `cutoff` that opens with this piece, if the tables are lower bounds.
  [[nodiscard]] Draft best(const Outlook& outlook, const Completions& tables, const PieceKey& first, float cutoff);
  /// A good one from a short search, with the harvest's surcharges counted in.
  [[nodiscard]] Draft good(const Outlook& outlook, const Completions& tables, const PieceKey& first, const Harvest& harvest);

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
    MoveIndex end = absent;
  };

  Draft search(const Outlook& outlook, const Completions& tables, const PieceKey& first);
  void take_break(const Partial& duty);
  void last_piece(const Partial& duty, const View::Gate& start, std::int32_t lane);
  void middle_piece(const Partial& duty, const View::Gate& start, std::int32_t lane);
  [[nodiscard]] float estimate(const Partial& duty, const float* by_total) const;

  const Outlook* outlook_ = nullptr;
  const Completions* tables_ = nullptr;
  const Harvest* harvest_ = nullptr;  ///< Only in a short search.
  float cutoff_ = 0;
  Draft current_;
  Draft found_;
  std::array<std::vector<float>, most_pieces> estimates_;
  FloatRows scratch_;
};

}  // namespace runcut
