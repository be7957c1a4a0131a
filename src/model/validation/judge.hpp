// What every condition on a problem is stated with.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

#include "runcut/error.hpp"
#include "runcut/problem.hpp"

namespace runcut::validation {

/// A part of a problem, as a rules file calls it: a table such as "duty" or "law.meal", or "trip",
/// and its position among those of its kind.
struct Part {
  std::string_view table;
  std::size_t index = 0;
};

/// Where something was written.
struct Origin {
  std::filesystem::path file;
  std::size_t line = 0;
  std::string where;  ///< "on line 12 of rules.toml"; empty unless that very key was written.
};

/// Of a key, else of its part. A problem that a program built has none.
using Origins = std::function<Origin(Part part, std::string_view key)>;

inline constexpr Minutes earliest_minute = -24 * 60;
inline constexpr Minutes latest_minute = 14 * 24 * 60;

[[nodiscard]] inline bool are_durations(std::initializer_list<Minutes> values,
                                        Minutes most = no_limit) {
  return std::ranges::all_of(values, [most](Minutes value) { return 0 <= value && value <= most; });
}

/// Throws InputError for a condition that fails, at the place where its key was written.
class Judge {
 public:
  Judge(const Problem& judged, const Origins& origins) : problem(judged), origins_(origins) {}

  [[nodiscard]] Origin origin(Part part, std::string_view key) const {
    return origins_ ? origins_(part, key) : Origin();
  }

  /// The words, and after them where the key stands if that is known.
  [[nodiscard]] std::string cited(const std::string& words, Part part, std::string_view key) const {
    const std::string where = origin(part, key).where;
    return where.empty() ? words : words + ' ' + where;
  }

  /// The fault is put in words only if there is one.
  template <class... Values>
  void require(bool holds, Part part, std::string_view key, std::string_view remedy,
               fmt::format_string<Values...> fault, Values&&... values) const {
    if (!holds) {
      const Origin at = origin(part, key);
      throw InputError(at.file, at.line, fmt::format(fault, std::forward<Values>(values)...),
                       std::string(remedy));
    }
  }

  void require_ordered(Part part, std::string_view low_key, double low, std::string_view high_key,
                       double high) const;

  /// The two times are at least `apart`.
  void require_clock_order(Part part, std::string_view start_key, Minutes start,
                           std::string_view end_key, Minutes end, Minutes apart) const;

  const Problem& problem;

 private:
  const Origins& origins_;
};

}  // namespace runcut::validation
