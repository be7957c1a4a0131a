// Telling a misspelt place from a place with a similar name.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace runcut::text {

/// A name without its case, accents, spaces and punctuation.
class Spelling {
 public:
  explicit Spelling(std::string_view name);

  /// "STATION" and "Station", "St. Jean" and "St-Jean", "Musee" and "Musée".
  [[nodiscard]] bool same_letters(const Spelling& other) const;
  /// The same letters, or one slip of the hand in one word. Strict enough for a warning.
  [[nodiscard]] bool nearly(const Spelling& other) const;
  /// Whether a number, a lone letter or a compass point sets them apart, as "Bay 1" and "Bay 2".
  [[nodiscard]] bool labelled_apart(const Spelling& other) const {
    return labels_ != other.labels_;
  }

 private:
  std::vector<std::u32string> words_;
  std::vector<std::u32string> labels_;
  std::u32string letters_;
};

/// For an error: the known place that `name` most likely misspells, if any is close.
[[nodiscard]] std::optional<std::string> nearest_place(std::string_view name,
                                                       std::span<const std::string> known);

}  // namespace runcut::text
