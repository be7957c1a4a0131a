// The encodings that format 1 took files to have, which the migration has to state.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "runcut/problem.hpp"
#include "text/input.hpp"

namespace runcut::migration {

/// By about its first `most_bytes`. Empty for UTF-8, and for binary data.
[[nodiscard]] std::string guessed_encoding(const text::Input& input, std::uint64_t most_bytes);

/// How much is looked at of stop_times.txt and shapes.txt, in a feed whose other tables are UTF-8.
/// To unpack those two whole takes a third as long as to load the feed.
enum class Scan { whole, starts };

/// Of those tables, and the tables of those feeds, that are not UTF-8. A path that cannot be read
/// is left for its reader to refuse.
[[nodiscard]] Encodings guessed_encodings(const std::vector<std::filesystem::path>& paths,
                                          Scan scan);

}  // namespace runcut::migration
