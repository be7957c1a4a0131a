// Linux lends memory that it does not have, and kills the process that then uses it.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

namespace runcut::app {

/// The bytes that the machine has free, with its swap, or the fewer that the process's control
/// groups allow. `root` holds proc and sys.
[[nodiscard]] std::optional<std::uint64_t> memory_in_reach(const std::filesystem::path& root);

/// Makes a request for more than that fail, so that the schedule in hand can still be written.
void keep_within_memory();

}  // namespace runcut::app
