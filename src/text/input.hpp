#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <span>
#include <string>

namespace runcut::text {

struct Sheet;

/// A stream of bytes as they were saved, and the name that messages give it.
struct Input {
  std::filesystem::path name;
  /// Fills the front of the buffer and says how much of it; 0 is the end.
  std::function<std::size_t(std::span<char>)> read;
  /// Set for a table that is in cells already; its stream is then empty.
  std::shared_ptr<const Sheet> sheet;
};

/// Throws InputError if the file is missing, a folder, unreadable or past the size limit.
[[nodiscard]] Input open_file(const std::filesystem::path& file);
[[nodiscard]] Input open_memory(std::filesystem::path name, std::string bytes);

/// Lets `look` read some of the input, and leaves it to be read from its start: it may be a pipe.
/// An InputError from `look` is dropped, since the real reader meets it too and knows what to ask
/// for.
void peek(Input& input, const std::function<void(Input)>& look);

/// The bytes as they are, not decoded.
[[nodiscard]] std::string read_bytes(const Input& input);

/// Throws InputError if `bytes` is more than `limit`.
void require_size(const std::filesystem::path& name, std::uint64_t bytes, std::uint64_t limit);

}  // namespace runcut::text
