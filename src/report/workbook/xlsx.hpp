#pragma once

#include <filesystem>
#include <vector>

#include "report/workbook/sheets.hpp"

namespace runcut::report {

/// Writes `draft`. Text is stored as text, so no name can become a formula. Throws InputError,
/// which names `file`, that the draft is to become.
void write_xlsx(const std::vector<Sheet>& sheets, const std::filesystem::path& draft,
                const std::filesystem::path& file);

}  // namespace runcut::report
