// An Excel workbook (.xlsx). libzip unpacks it and Expat parses it, as streams and under the limits
// on input. liborcus, Debian 12's one reader of whole workbooks, unpacks without a limit and drops
// the cells whose text is inline.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "text/sheet.hpp"
#include "text/workbook/worksheet.hpp"
#include "text/zip_archive.hpp"

namespace runcut::text {

/// Throws InputError.
class Workbook {
 public:
  struct Tab {
    std::string name;
    bool hidden = false;
    std::string part;
  };

  explicit Workbook(const Input& input);
  Workbook(const Workbook&) = delete;
  Workbook& operator=(const Workbook&) = delete;

  [[nodiscard]] const std::filesystem::path& file() const { return file_; }
  /// The sheets that have cells, unlike those of charts, in order.
  [[nodiscard]] const std::vector<Tab>& tabs() const { return tabs_; }
  /// Whatever its letter case; null if there is none.
  [[nodiscard]] const Tab* tab_named(std::string_view name) const;
  [[nodiscard]] Sheet read(const Tab& tab);

 private:
  struct Relationship {
    std::string type;  ///< The last word of its URI.
    std::string part;
  };

  [[nodiscard]] Input open(const std::string& part);
  [[nodiscard]] std::map<std::string, Relationship> relationships(const std::string& part);
  [[nodiscard]] std::string main_part();

  std::filesystem::path file_;
  std::string bytes_;
  ZipArchive archive_;
  std::map<std::string, std::string> entries_;  ///< By their names in lower case.
  std::uint64_t unpacked_ = 0;
  CellBudget budget_{file_};
  SharedParts shared_;
  std::vector<Tab> tabs_;
};

/// Whether the input starts as a workbook of any age does. It is left to be read from its start.
[[nodiscard]] bool starts_like_workbook(Input& input);

/// Whether the file is a workbook of any kind, by its name or what it holds, and so no feed.
[[nodiscard]] bool is_workbook(const std::filesystem::path& file);

}  // namespace runcut::text
