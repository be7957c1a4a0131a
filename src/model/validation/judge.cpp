#include "model/validation/judge.hpp"

#include "text/clock.hpp"

namespace runcut::validation {

void Judge::require_ordered(Part part, std::string_view low_key, double low,
                            std::string_view high_key, double high) const {
  require(low <= high, part, low_key, fmt::format("Lower {} or raise {}.", low_key, high_key),
          "{} {} is more than {} {}", low_key, low, high_key, high);
}

void Judge::require_clock_order(Part part, std::string_view start_key, Minutes start,
                                std::string_view end_key, Minutes end, Minutes apart) const {
  require(
      end - start >= apart, part, end_key,
      fmt::format(
          R"(Write a later {}. After midnight the hours go on counting: write "26:00" for 02:00.)",
          end_key),
      "{} {} is {} {} {}", end_key, format_clock(end), apart > 0 ? "not after" : "before",
      start_key, format_clock(start));
}

}  // namespace runcut::validation
