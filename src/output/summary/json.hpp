#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>

namespace runcut::output {

using Json = nlohmann::ordered_json;

template <typename Value>
[[nodiscard]] Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

/// A path need not be UTF-8, and must not cost the user a schedule. An `indent` of -1 gives one
/// line.
[[nodiscard]] inline std::string to_text(const Json& value, int indent) {
  return value.dump(indent, ' ', false, Json::error_handler_t::replace);
}

}  // namespace runcut::output
