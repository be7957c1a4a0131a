#pragma once

#include <filesystem>
#include <vector>

#include "output/workbook/sheets.hpp"

namespace runcut::output {

/// Writes `draft`. Text is stored as text, so no name can become a formula. Throws InputError,
/// which names `file`, that the draft is to become.
void write_xlsx(const std::vector<Sheet>& sheets, const std::filesystem::path& draft,
                const std::filesystem::path& file);

}  // namespace runcut::output
