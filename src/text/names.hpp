// Names that differ in their bytes and not on the screen.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "text/by_name.hpp"

namespace runcut::text {

/// Equal for names that look the same: accents composed (NFC), invisible characters dropped, each
/// run of spaces of any kind one space. A key to compare by; names are stored and written as given.
[[nodiscard]] std::string appearance(std::string_view name);

/// Finds a name by its bytes, else by its appearance, so that two which look the same can still be
/// told apart.
class NameFinder {
 public:
  explicit NameFinder(std::span<const std::string> names);

  /// The name's position; of several that only look like it, the first.
  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const;

 private:
  ByName<std::size_t> by_bytes_;
  ByName<std::size_t> by_appearance_;
};

/// With each accent apart from its letter (NFD). Nothing for text that is not UTF-8.
[[nodiscard]] std::u32string code_points(std::string_view text);

}  // namespace runcut::text
