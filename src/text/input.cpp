#include "text/input.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>
#include <utility>

#include "runcut/error.hpp"
#include "text/limits.hpp"

namespace runcut::text {
namespace {

InputError unreadable(const std::filesystem::path& file, int code) {
  return {file, 0, "cannot read this file: " + std::generic_category().message(code),
          "Check the path and the file's permissions."};
}

}  // namespace

void require_size(const std::filesystem::path& name, std::uint64_t bytes, std::uint64_t limit) {
  if (bytes > limit) {
    throw InputError(name, 0, fmt::format("this file is past the limit of {} MiB", limit >> 20U),
                     "Check that it is the right file, or cut it down to what is to be planned.");
  }
}

Input open_file(const std::filesystem::path& file) {
  std::FILE* const opened = std::fopen(file.c_str(), "rb");
  if (opened == nullptr) {
    throw unreadable(file, errno);
  }
  const std::shared_ptr<std::FILE> stream(opened, [](std::FILE* open) { std::fclose(open); });
  std::error_code unsized;
  const std::uintmax_t size = std::filesystem::file_size(file, unsized);
  require_size(file, unsized ? 0 : size, limits::file_bytes);
  return {file, [file, stream, total = std::uint64_t{0}](std::span<char> buffer) mutable {
            const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), stream.get());
            if (std::ferror(stream.get()) != 0) {
              throw unreadable(file, errno);
            }
            total += count;
            require_size(file, total, limits::file_bytes);
            return count;
          }};
}

Input open_memory(std::filesystem::path name, std::string bytes) {
  return {std::move(name),
          [bytes = std::move(bytes), at = std::size_t{0}](std::span<char> buffer) mutable {
            const std::size_t count = bytes.copy(buffer.data(), buffer.size(), at);
            at += count;
            return count;
          }};
}

void peek(Input& input, const std::function<void(Input)>& look) {
  std::string seen;
  bool reading = false;
  const auto record = [&](std::span<char> buffer) {
    reading = true;
    const std::size_t size = input.read(buffer);
    reading = false;
    seen.append(buffer.data(), size);
    return size;
  };
  try {
    look({input.name, record, input.sheet});
  } catch (const InputError&) {
    if (reading) {
      throw;  // Bytes may be gone, so the stream cannot be read again.
    }
  }
  input.read = [seen = std::move(seen), at = std::size_t{0},
                rest = std::move(input.read)](std::span<char> buffer) mutable {
    const std::size_t size = seen.copy(buffer.data(), buffer.size(), at);
    at += size;
    return size > 0 ? size : rest(buffer);
  };
}

std::string read_bytes(const Input& input) {
  std::string bytes;
  std::string chunk(std::size_t{1} << 16U, '\0');
  while (const std::size_t count = input.read(chunk)) {
    bytes.append(chunk, 0, count);
  }
  return bytes;
}

}  // namespace runcut::text
