// Finding a table in a file, which may be text or a workbook.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "runcut/problem.hpp"
#include "text/sheet.hpp"
#include "text/workbook/workbook.hpp"

namespace runcut::text {

/// A path, which may go on to name sheets: "plan.xlsx#Deadheads", or "plan.xlsx#* weekday".
struct TableAddress {
  std::filesystem::path file;
  std::string sheets;  ///< Empty if it names none. A `*` stands for any text.

  /// A `#` is part of the file's name if there is such a file.
  explicit TableAddress(const std::filesystem::path& path);
};

/// Opens the file, and says whether it is to be read as a workbook. Throws InputError.
struct TableFile {
  Input input;
  bool is_workbook = false;

  TableFile(const TableAddress& address, const Encodings& encodings);
};

/// Those that an address names, hidden or not. Throws InputError if there is none.
[[nodiscard]] std::vector<const Workbook::Tab*> tabs_matching(const Workbook& book,
                                                              const std::string& sheets);

/// How to know a table among the sheets of a workbook.
struct WantedSheet {
  std::string name;  ///< What such a sheet is usually called, such as "Deadheads".
  std::function<bool(const Sheet&)> fits;
  std::string remedy;  ///< For a workbook in which none fits.
};

/// The sheet with the usual name, else the only one in view that fits and whose name holds that
/// one, as "Deadhead times" does "Deadheads". Null if there is none. Throws InputError.
[[nodiscard]] const Workbook::Tab* tab_called(Workbook& book, const WantedSheet& wanted);

/// A file of text, or a sheet: the one that the path names, else the one with the usual name, else
/// the only one, else the only one that fits. Throws InputError.
[[nodiscard]] Input open_table(const std::filesystem::path& path, const WantedSheet& wanted,
                               const Encodings& encodings);
/// The same in a workbook that is open. `sheets` is as in TableAddress.
[[nodiscard]] Input open_table(Workbook& book, const std::string& sheets,
                               const WantedSheet& wanted);

}  // namespace runcut::text
