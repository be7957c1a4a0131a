// What a comparison keeps of one folder.
#pragma once

#include <compare>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "output/summary/read_summary.hpp"

namespace runcut::comparison {

using output::Json;
using output::member;

[[nodiscard]] std::optional<double> number_in(const Json& object, const char* key);
/// Empty if it is absent.
[[nodiscard]] std::string words_in(const Json& object, const char* key);

/// The value of a setting. 750 and 750.0 are one, and so are 6:00 and "06:00".
struct Value {
  explicit Value(std::string_view written);

  std::string text;              ///< Without quotes.
  std::optional<double> number;  ///< For a clock time, its minutes.

  /// Numbers in their order, then texts.
  [[nodiscard]] std::weak_ordering operator<=>(const Value& other) const;
  [[nodiscard]] bool operator==(const Value& other) const { return std::is_eq(*this <=> other); }
};

using Values = std::map<std::string, Value>;

/// "cost.bus=300, pay.sign_on=10"
[[nodiscard]] std::string listed(const Values& settings);

struct Run {
  std::filesystem::path folder;
  std::string fault;  ///< Why there is no summary to read. All that follows is then empty.
  std::string status;
  Values settings;
  /// Only of a legal schedule: one that breaks a rule may be cheap for that reason.
  std::optional<double> objective, duties, buses;
  std::optional<double> bound;
  bool impossible = false;  ///< It is proven that no legal schedule exists.
  bool interrupted = false;
  bool buses_only = false;
  std::vector<std::string> assumptions;
  std::vector<std::string> warnings;
  /// With `violations` as a count, and without the figures of each duty or any that say nothing.
  Json summary = Json::object();

  [[nodiscard]] bool is_read() const { return fault.empty(); }
  [[nodiscard]] bool is_illegal() const { return status == "illegal" || impossible; }
  [[nodiscard]] std::optional<double> number(const char* key) const {
    return number_in(summary, key);
  }
  [[nodiscard]] std::string words(const char* key) const { return words_in(summary, key); }
  /// Empty if the run does not set it.
  [[nodiscard]] std::string setting(const std::string& key) const {
    return settings.contains(key) ? settings.at(key).text : "";
  }
};

[[nodiscard]] Run read_run(const std::filesystem::path& folder);

}  // namespace runcut::comparison
