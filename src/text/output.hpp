// Writing files whole or not at all, also on a full disk or in a power cut.
#pragma once

#include <filesystem>
#include <string_view>
#include <system_error>

#include "runcut/error.hpp"

namespace runcut::text {

/// Replaces the file in one step, and returns once that is on the disk. Throws InputError.
void write_file(const std::filesystem::path& file, std::string_view content);

/// With its parents. Throws InputError.
void create_folder(const std::filesystem::path& folder);

/// As write_file, but leaves it to the caller to flush the folder.
[[nodiscard]] std::error_code write_to_disk(const std::filesystem::path& file,
                                            std::string_view content);

/// Returns once a file's bytes, or a folder's names, are on the disk.
[[nodiscard]] std::error_code flush_to_disk(const std::filesystem::path& path);

/// As flush_to_disk, but throws InputError.
void require_on_disk(const std::filesystem::path& path);

/// To throw, with the remedy for that kind of failure.
[[nodiscard]] InputError unwritable(const std::filesystem::path& path, std::error_code failure);

}  // namespace runcut::text
