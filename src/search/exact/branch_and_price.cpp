#include "search/exact/branch_and_price.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "search/exact/branching.hpp"
#include "search/relaxation/convergence.hpp"

namespace runcut {
namespace {

class BranchAndPrice {
 public:
  explicit BranchAndPrice(ColumnGeneration& generation)
      : generation_(generation),
        job_(generation.job()),
        network_(generation.network()),
        root_(generation.restrictions()),
        duty_cost_(network_.uniform_duty_cost()) {}

  ExactResult run(std::size_t most_nodes) {
    generation_.seed(job_.best().duties);
    open({.bound = job_.bound()});
    for (std::size_t solved = 0; !stack_.empty() && solved < most_nodes && !job_.stopped() &&
                                 !(job_.options().gap != 0 && job_.at_goal());) {
      const Subproblem next = take_next();
      if (!beaten(next.bound)) {
        job_.count({.nodes = 1});
        solve(next);
        ++solved;
      }
      publish(unbounded);
    }
    generation_.restrict_to(root_);
    return {publish(unbounded), stack_.empty() && !abandoned_};
  }

 private:
  struct Decision {
    Branch branch;
    bool up = false;
    std::size_t before = 0;  ///< The decision above it; the first is a blank that ends the chain.
  };
  struct Subproblem {
    double bound = 0;
    std::size_t decision = 0;
  };

  [[nodiscard]] bool beaten(double bound) const {
    return bound == unbounded ||
           (job_.best().found() && network_.grid.proves(bound, job_.best().objective));
  }

  /// The least bound of all that is not ruled out, the subproblem in hand at `in_hand`.
  double publish(double in_hand) {
    double bound =
        std::min({in_hand, leaves_bound_, queue_.empty() ? unbounded : queue_.begin()->bound});
    bound = beaten(bound) ? job_.best().objective : bound;
    job_.raise_bound({root_, bound});
    return bound;
  }

  void open(Subproblem subproblem) {
    subproblem.bound = network_.grid.round_up(subproblem.bound);
    stack_.emplace(subproblem.decision, subproblem.bound);
    queue_.insert(subproblem);
  }

  /// Depth first until there is a schedule and the descent has ended, and then best first.
  Subproblem take_next() {
    const auto& [newest, bound] = *stack_.rbegin();
    const Subproblem next = best_first_ ? *queue_.begin() : Subproblem{bound, newest};
    stack_.erase(next.decision);
    queue_.erase(next);
    return next;
  }

  [[nodiscard]] Restrictions restrictions_of(const Subproblem& subproblem) const {
    Restrictions restrictions = root_;
    for (std::size_t at = subproblem.decision; at != 0; at = decisions_[at].before) {
      decisions_[at].branch.decide(restrictions, decisions_[at].up);
    }
    if (duty_cost_) {
      // The thesis's cut. With other costs, fewer duties than the relaxation has may be best.
      const double duties = std::ceil(subproblem.bound / *duty_cost_ - 1e-7);
      restrictions.bound(network_.duty_count, {duties, unbounded});
    }
    return restrictions;
  }

  void solve(Subproblem subproblem) {
    generation_.restrict_to(restrictions_of(subproblem));
    // More rounds are of no use once the bound cannot rise to another objective.
    const auto decided = [&](const Round& known) {
      subproblem.bound = std::max(subproblem.bound, known.bound);
      if (known.master.exact) {
        job_.offer(rounded_duties(generation_.restrictions(), generation_.master().weights()));
      }
      publish(subproblem.bound);
      return beaten(subproblem.bound) ||
             (known.master.exact && network_.grid.proves(subproblem.bound, known.master.value));
    };
    Round known = converge(generation_, effort_for_bounds(generation_), Effort::exact, decided);
    if (!decided(known) && !(known.master.exact && choose_branch())) {
      known = converge(generation_, Effort::precise, Effort::precise, decided);
    }
    const std::optional<Branch> branch =
        beaten(subproblem.bound) || !known.master.exact ? std::nullopt : choose_branch();
    if (!branch) {
      // Unless it is beaten, it was stopped or rounding left it in doubt, and its bound stands.
      leaves_bound_ = std::min(leaves_bound_, subproblem.bound);
      abandoned_ =
          abandoned_ || !(beaten(subproblem.bound) || known.master.exact) || job_.stopped();
      best_first_ = job_.best().found();
      return;
    }
    // The branch to try first goes in last.
    const bool up_first = branch->kind != Branch::Kind::count || duty_cost_ ||
                          branch->value - std::floor(branch->value) >= 0.5;
    for (const bool up : {!up_first, up_first}) {
      decisions_.push_back({*branch, up, subproblem.decision});
      open({subproblem.bound, decisions_.size() - 1});
    }
  }

  /// On the way down, the value nearest one disturbs least. For a proof, that nearest a half raises
  /// the bound on both sides.
  [[nodiscard]] std::optional<Branch> choose_branch() const {
    if (const auto count = fractional_count(network_, generation_.master()); count && !duty_cost_) {
      return count;
    }
    const std::vector<Weighted> weights = generation_.master().weights();
    const double aim = best_first_ ? 0.5 : 1;
    for (const Branch::Kind kind :
         {Branch::Kind::move, Branch::Kind::break_pair, Branch::Kind::type}) {
      if (const auto branches = fractional_branches(network_, weights, kind); !branches.empty()) {
        return std::ranges::min(branches, {},
                                [aim](const Branch& one) { return std::abs(one.value - aim); });
      }
    }
    return std::nullopt;
  }

  struct BestThenNewest {
    bool operator()(const Subproblem& a, const Subproblem& b) const {
      return std::pair(a.bound, b.decision) < std::pair(b.bound, a.decision);
    }
  };

  ColumnGeneration& generation_;
  Job& job_;
  const Network& network_;
  Restrictions root_;
  std::optional<double> duty_cost_;
  std::vector<Decision> decisions_{1};
  /// The open subproblems, twice: by their last decision, and by their bound.
  std::map<std::size_t, double> stack_;
  std::set<Subproblem, BestThenNewest> queue_;
  double leaves_bound_ = unbounded;  ///< The least of them.
  bool abandoned_ = false;           ///< Some leaf is neither beaten nor a whole solution.
  bool best_first_ = false;
};

}  // namespace

ExactResult exact_search(ColumnGeneration& root, std::size_t most_nodes) {
  if (root.engines().master == Master::simplex) {
    return BranchAndPrice(root).run(most_nodes);
  }
  ColumnGeneration simplex = hand_to_simplex(root, Stabilization::none);
  return BranchAndPrice(simplex).run(most_nodes);
}

}  // namespace runcut
