// Writing a file that is no part of a run, such as a comparison.
#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

namespace runcut::output {

/// Makes its folder, and writes it whole or not at all. A file of that name that is not as runcut
/// wrote it moves to previous/ first; its new path is returned. Throws InputError.
[[nodiscard]] std::optional<std::filesystem::path> write_single_file(
    const std::filesystem::path& file, std::string_view content);

}  // namespace runcut::output
