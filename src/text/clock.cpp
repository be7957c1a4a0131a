#include "text/clock.hpp"

#include <fmt/core.h>

#include <cstdlib>

namespace runcut {

std::string format_clock(Minutes time) {
  const Minutes size = std::abs(time);
  return fmt::format("{}{:02}:{:02}", time < 0 ? "-" : "", size / 60, size % 60);
}

}  // namespace runcut
