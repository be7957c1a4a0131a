// Telling apart the files that people give in place of a feed or a rules file.
#pragma once

#include <filesystem>

namespace runcut::config {

/// Throws InputError, with what to give instead, if the file is a table or a workbook.
void refuse_table_as_input(const std::filesystem::path& file);

}  // namespace runcut::config
