#include "app/memory_ceiling.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <fstream>
#include <limits>
#include <string>
#include <thread>

namespace runcut::app {
namespace {

namespace fs = std::filesystem;

std::optional<std::uint64_t> free_memory(const fs::path& root) {
  std::ifstream file(root / "proc/meminfo");
  std::optional<std::uint64_t> memory;
  std::uint64_t swap = 0;
  std::string key;
  for (std::uint64_t kibibytes = 0; file >> key >> kibibytes;
       file.ignore(std::numeric_limits<std::streamsize>::max(), '\n')) {
    memory = key == "MemAvailable:" ? kibibytes << 10U : memory;
    swap = key == "SwapFree:" ? kibibytes << 10U : swap;
  }
  return memory ? std::optional(*memory + swap) : std::nullopt;
}

}  // namespace

std::optional<std::uint64_t> memory_in_reach(const fs::path& root) {
  std::optional<std::uint64_t> least = free_memory(root);
  const auto heed = [&](const fs::path& limit) {
    // A group with no limit says "max".
    if (std::uint64_t bytes = 0; std::ifstream(limit) >> bytes) {
      least = std::min(bytes, least.value_or(bytes));
    }
  };
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const bool unified = line.starts_with("0::");
    if (!unified && line.find(":memory:") == std::string::npos) {
      continue;
    }
    fs::path folder = root / (unified ? "sys/fs/cgroup" : "sys/fs/cgroup/memory");
    const char* file = unified ? "memory.max" : "memory.limit_in_bytes";
    heed(folder / file);
    for (const fs::path& part : fs::path(line.substr(line.rfind(':') + 1)).relative_path()) {
      heed((folder /= part) / file);
    }
  }
  return least;
}

void keep_within_memory() {
  // The sanitizers map far more than they use.
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
  constexpr std::uint64_t stack_bytes = std::uint64_t{4} << 20U;  // It counts, and is hardly used.
  const std::optional<std::uint64_t> bytes = memory_in_reach("/");
  if (rlimit limit{}; bytes && getrlimit(RLIMIT_DATA, &limit) == 0) {
    limit.rlim_cur = std::min<rlim_t>(
        limit.rlim_cur, *bytes / 20 * 19 + stack_bytes * std::thread::hardware_concurrency());
    setrlimit(RLIMIT_DATA, &limit);
  }
#endif
}

}  // namespace runcut::app
