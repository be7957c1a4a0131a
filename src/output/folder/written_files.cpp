#include "output/folder/written_files.hpp"

#include <fmt/format.h>
#include <nettle/sha2.h>

#include <array>
#include <cstdint>
#include <fstream>
#include <utility>
#include <vector>

namespace runcut::output {
namespace {

constexpr std::size_t hash_digits = std::size_t{2} * SHA256_DIGEST_SIZE;
constexpr std::string_view after_hash = "  ";

bool is_plain_file(const std::filesystem::path& file) {
  std::error_code absent;
  return is_regular_file(file, absent);
}

}  // namespace

std::string content_hash(const std::filesystem::path& file) {
  std::ifstream stream(file, std::ios::binary);
  sha256_ctx state{};
  sha256_init(&state);
  for (std::vector<char> bytes(1 << 16); stream.good();) {
    stream.read(bytes.data(), std::ssize(bytes));
    sha256_update(&state, static_cast<std::size_t>(stream.gcount()),
                  reinterpret_cast<const std::uint8_t*>(bytes.data()));
  }
  std::array<std::uint8_t, SHA256_DIGEST_SIZE> digest{};
  sha256_digest(&state, digest.size(), digest.data());
  return stream.eof() && !stream.bad() ? fmt::format("{:02x}", fmt::join(digest, "")) : "";
}

WrittenFiles::WrittenFiles(std::filesystem::path folder) : folder_(std::move(folder)) {
  if (!is_plain_file(folder_ / record_name)) {
    return;
  }
  std::ifstream stream(folder_ / record_name);
  for (std::string line; std::getline(stream, line);) {
    if (line.find(after_hash) == hash_digits) {
      hashes_[line.substr(hash_digits + after_hash.size())] = line.substr(0, hash_digits);
    }
  }
}

bool WrittenFiles::is_changed(const std::string& name) const {
  const auto written = hashes_.find(name);
  return is_plain_file(folder_ / name) &&
         (written == hashes_.end() || written->second != content_hash(folder_ / name));
}

bool WrittenFiles::would_lose(const std::string& name, const std::filesystem::path& draft) const {
  if (!is_changed(name)) {
    return false;
  }
  const std::string hash = content_hash(folder_ / name);
  return hash.empty() || hash != content_hash(draft);
}

void WrittenFiles::add(const std::string& name, const std::filesystem::path& draft) {
  added_[name] = content_hash(draft);
}

std::string WrittenFiles::lines() const {
  std::map<std::string, std::string> all = added_;
  all.insert(hashes_.begin(), hashes_.end());
  std::string lines;
  for (const auto& [name, hash] : all) {
    if (!hash.empty() && is_plain_file(folder_ / name)) {
      lines += fmt::format("{}{}{}\n", hash, after_hash, name);
    }
  }
  return lines;
}

}  // namespace runcut::output
