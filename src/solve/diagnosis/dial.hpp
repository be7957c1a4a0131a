// One limit of the rules, and the way to loosen it.
#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

#include "solve/diagnosis/loosening.hpp"

namespace runcut {

struct Dial {
  /// A `pause` is in minutes too, but is lowered, and is short enough for each minute to matter.
  enum class Unit { minutes, clock, share, count, pause };

  std::string_view key;
  Loosening::Scope scope = Loosening::Scope::problem;
  Unit unit = Unit::minutes;
  std::function<void(Problem&, std::size_t item, int by)> turn;
  bool on_buses = false;
};

}  // namespace runcut
