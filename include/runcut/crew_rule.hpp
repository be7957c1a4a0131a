// Crews under a rule of one's own, for agreements that no DutyType can state.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <type_traits>
#include <utility>

#include "runcut/network.hpp"

namespace runcut {

inline constexpr std::size_t most_state_bytes = 64;

/// Takes a duty through its tasks, one at a time. Its `State` is a plain struct of up to
/// `most_state_bytes`. Several threads call these functions at once.
///
/// - `start(type, task)`: the state after a first task; nothing if no legal duty begins so.
/// - `extend(state, from, to)`: the same after one of the network's transitions.
/// - `finish(state, last)`: whether the duty is legal if it ends here.
/// - `dominates(a, b)`: both have the same first and last task. True only if all that makes `b` a
///   legal duty makes `a` one too, at no greater `cost`. False is always safe, and slower.
///
/// It may also have these two.
///
/// - `cost(state, last)`: a whole number, not negative, that a finished duty costs besides its type
///   and its transitions. What a transition can carry is better put there.
/// - `completion_bounds(steps)`: called once a round for each type. The `steps` are transitions
///   whose costs are reduced costs, and those from a task come before those to it. It returns a
///   function `double(state, last)`: no more than the least that further steps and the final `cost`
///   add up to in any legal duty, rounding included. The closer it is, the faster the search. The
///   default knows only the type's limits on spread, work and driving.
template <class Rule>
concept CrewRule = std::is_trivially_copyable_v<typename Rule::State> &&
                   std::default_initializable<typename Rule::State> &&
                   sizeof(typename Rule::State) <=
                   most_state_bytes&& requires(const Rule& rule, const typename Rule::State& state,
                                               std::size_t type, TaskIndex task) {
  { rule.start(type, task) } -> std::same_as<std::optional<typename Rule::State>>;
  { rule.extend(state, task, task) } -> std::same_as<std::optional<typename Rule::State>>;
  { rule.finish(state, task) } -> std::same_as<bool>;
  { rule.dominates(state, state) } -> std::same_as<bool>;
};

/// No part of the interface: how a rule of any class reaches the compiled library.
namespace detail {

using AnyState = std::array<std::byte, most_state_bytes>;
using AnyBounds = std::function<double(const AnyState&, TaskIndex)>;

class AnyRule {
 public:
  virtual ~AnyRule() = default;
  virtual bool start(std::size_t type, TaskIndex task, AnyState& next) const = 0;
  virtual bool extend(const AnyState& state, TaskIndex from, TaskIndex to,
                      AnyState& next) const = 0;
  [[nodiscard]] virtual bool finish(const AnyState& state, TaskIndex last) const = 0;
  [[nodiscard]] virtual bool dominates(const AnyState& a, const AnyState& b) const = 0;
  [[nodiscard]] virtual bool has_cost() const = 0;
  [[nodiscard]] virtual std::int64_t cost(const AnyState& state, TaskIndex last) const = 0;
  /// Empty if the rule has none.
  [[nodiscard]] virtual AnyBounds completion_bounds(std::span<const Transition> steps) const = 0;
};

template <CrewRule Rule>
class WrappedRule final : public AnyRule {
  using State = typename Rule::State;
  static constexpr bool priced = requires { &Rule::cost; };
  static constexpr bool bounded = requires { &Rule::completion_bounds; };

 public:
  explicit WrappedRule(Rule rule) : rule_(std::move(rule)) {}

  bool start(std::size_t type, TaskIndex task, AnyState& next) const override {
    return store(rule_.start(type, task), next);
  }
  bool extend(const AnyState& state, TaskIndex from, TaskIndex to, AnyState& next) const override {
    return store(rule_.extend(load(state), from, to), next);
  }
  [[nodiscard]] bool finish(const AnyState& state, TaskIndex last) const override {
    return rule_.finish(load(state), last);
  }
  [[nodiscard]] bool dominates(const AnyState& a, const AnyState& b) const override {
    return rule_.dominates(load(a), load(b));
  }
  [[nodiscard]] bool has_cost() const override { return priced; }
  [[nodiscard]] std::int64_t cost([[maybe_unused]] const AnyState& state,
                                  [[maybe_unused]] TaskIndex last) const override {
    if constexpr (priced) {
      static_assert(std::is_integral_v<decltype(rule_.cost(load(state), last))>,
                    "A rule's cost is a whole number.");
      return rule_.cost(load(state), last);
    }
    return 0;
  }
  [[nodiscard]] AnyBounds completion_bounds(
      [[maybe_unused]] std::span<const Transition> steps) const override {
    if constexpr (bounded) {
      using Bounds = decltype(rule_.completion_bounds(steps));
      return [bounds = std::make_shared<const Bounds>(rule_.completion_bounds(steps))](
                 const AnyState& state, TaskIndex last) { return (*bounds)(load(state), last); };
    }
    return {};
  }

 private:
  static State load(const AnyState& bytes) {
    State state;
    std::memcpy(static_cast<void*>(&state), bytes.data(), sizeof state);
    return state;
  }
  static bool store(const std::optional<State>& state, AnyState& bytes) {
    if (state) {
      std::memcpy(bytes.data(), &*state, sizeof(State));
    }
    return state.has_value();
  }

  Rule rule_;
};

}  // namespace detail

/// For TaskNetwork::rule. It keeps its own copy.
template <CrewRule Rule>
[[nodiscard]] CustomRule custom_rule(Rule rule) {
  return std::make_shared<const detail::WrappedRule<Rule>>(std::move(rule));
}

}  // namespace runcut
