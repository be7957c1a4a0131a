#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace runcut::text {

struct NameHash {
  using is_transparent = void;
  std::size_t operator()(std::string_view name) const {
    return std::hash<std::string_view>()(name);
  }
};

/// A map in which a cell can be looked up without being copied.
template <class Value>
using ByName = std::unordered_map<std::string, Value, NameHash, std::equal_to<>>;

/// One text member of each item, as `suggest` and `list` take them.
template <class Items, class Member>
[[nodiscard]] std::vector<std::string> names_of(const Items& items, Member member) {
  std::vector<std::string> names;
  names.reserve(items.size());
  for (const auto& item : items) {
    names.push_back(std::invoke(member, item));
  }
  return names;
}

}  // namespace runcut::text
