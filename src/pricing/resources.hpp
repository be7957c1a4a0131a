// What the labelling algorithm knows of the labour rules. A new rule takes a field of Stint if it
// needs more history, a Resource, a line in `usage`, and its test where a piece starts or ends.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "pricing/pricer.hpp"

namespace runcut {

/// A duty up to some minute.
struct Stint {
  Minutes sign_on = 0;
  Minutes now = 0;
  Minutes since = 0;  ///< When the present piece or break began.
  Minutes work = 0;
  Minutes paid = 0;
  MoveIndex last_end = absent;  ///< During a break, its gate if a branching decision names it.
  std::int16_t pieces = 0;      ///< Begun so far.
  bool resting = false;
};

/// Less of each is better, so a lower limit is a resource of its own: what is still owed. Having
/// worked less is then no advantage to a duty that may fall short.
namespace resource {
enum Index : std::uint8_t {
  // The seven of the thesis. An upper limit is the room that is left, negated.
  min_pieces,
  max_pieces,
  min_work,
  max_work,
  min_piece,
  max_piece,
  max_spread,
  max_break,
  // Costs are charged as they arise and are convex, so a smaller total never costs more from here.
  priced_piece,
  priced_work,
  priced_pay,
  priced_spread,
  // Two labels compare only if these are equal, which is a resource and its negative.
  priced_break,
  priced_break_negated,
  named_gate,
  named_gate_negated,
  count,
};
}  // namespace resource

using Usage = std::array<std::int32_t, resource::count>;

/// The steps of a duty of one type. Each returns nothing if no legal duty goes on that way.
class Resources {
 public:
  Resources(const Restrictions& restrictions, std::int32_t type, std::span<const double> duals);

  /// Before the first piece.
  [[nodiscard]] static Stint sign_on(Minutes minute);
  /// Takes the gate, from a sign-on or the end of a break, and works up to its node.
  [[nodiscard]] std::optional<Stint> start(Stint stint, MoveIndex gate) const;
  /// Works, or rests, until then.
  [[nodiscard]] std::optional<Stint> go_on(Stint stint, Minutes until) const;
  /// Works up to the gate and signs off, for a break or for the day.
  [[nodiscard]] std::optional<Stint> end(Stint stint, MoveIndex gate) const;

  /// What a step adds to the reduced cost, the move's own aside.
  [[nodiscard]] double step_cost(const Stint& before, const Stint& after) const;
  /// Resources that the effort leaves out of dominance read zero.
  [[nodiscard]] Usage usage(const Stint& stint, Effort effort) const;

 private:
  /// The minutes that are still owed and still allowed, each limit tightened by the others.
  struct Leeway {
    Range piece;
    Range work;
    Minutes spread = 0;
    Minutes rest = 0;
  };

  [[nodiscard]] Leeway leeway(const Stint& stint) const;
  [[nodiscard]] double cost_of_totals(const Stint& stint) const;

  const Restrictions& restrictions_;
  const Network& network_;
  std::int32_t type_;
  const DutyRule& rule_;
  double per_duty_;  ///< With the duals of quotas and averages, like `per_work_minute_`.
  double per_work_minute_ = 0;
  bool priced_;  ///< Minutes cost money.
};

}  // namespace runcut
