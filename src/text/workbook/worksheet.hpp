// The cells of one sheet, from its XML.
#pragma once

#include <string>
#include <vector>

#include "text/sheet.hpp"
#include "text/workbook/number_format.hpp"

namespace runcut::text {

struct CellFormat {
  NumberFormat number;
  bool struck = false;
};

/// What the sheets of a workbook share.
struct SharedParts {
  std::vector<std::string> strings;
  std::vector<CellFormat> formats;  ///< By a cell's style.
  DateSystem dates = DateSystem::from_1900;
  /// The program that wrote it asks for every formula to be worked out on opening. Such programs
  /// save 0 for a result that they do not know.
  bool uncalculated = false;
};

/// These throw InputError.
[[nodiscard]] std::vector<std::string> read_shared_strings(const Input& part, CellBudget& budget);
[[nodiscard]] std::vector<CellFormat> read_cell_formats(const Input& part, CellBudget& budget);
/// A formula is its saved result. A cell that is merged with those below it is in each of their
/// rows that is not otherwise empty.
void read_worksheet(const Input& part, const SharedParts& shared, CellBudget& budget, Sheet& sheet);

}  // namespace runcut::text
