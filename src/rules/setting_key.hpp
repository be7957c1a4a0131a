// What the key of a setting points at, and the nearest key that points at something.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "runcut/problem.hpp"

namespace runcut::rules {

struct Address {
  std::string table;  ///< Empty for the top of the file.
  std::string entry;  ///< In an array of tables: a name, or a position from 1.
  std::string key;
  std::string vehicle;  ///< One type among a garage's `vehicles`.
  bool adds = false;    ///< The entry is not there yet.

  /// The same for every way to write it.
  [[nodiscard]] std::string spelling() const;
};

/// The names of the entries of an array of tables, or their positions.
using EntryNames = std::function<std::vector<std::string>(const std::string& table)>;

/// The key with its tables and keys folded, whether or not the rules have it.
[[nodiscard]] std::string plain_key(const Setting& setting);

/// Throws InputError, with the nearest right key.
[[nodiscard]] Address address_of(const Setting& setting, const EntryNames& entries);

}  // namespace runcut::rules
