#include "tables/matrix/route_title.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <span>

#include "tables/matrix/headings.hpp"
#include "text/words.hpp"

namespace runcut::tables {
namespace {

std::string joined_cells(const text::Sheet::Row& row) {
  return std::string(text::trim(fmt::to_string(fmt::join(row.cells, " "))));
}

}  // namespace

std::string route_of(const text::Sheet& sheet, const MatrixLayout& layout,
                     const std::string& above) {
  const std::string name = sheet.name.empty() ? sheet.file.stem().string() : sheet.name;
  const std::optional<std::string> stated = route_after_keyword(name);
  const std::optional<std::string> named = stated ? stated : leading_route(name);
  const std::span titles = std::span(sheet.rows).first(layout.range.header).subspan(layout.title);
  for (const text::Sheet::Row& row : titles) {
    const std::optional<std::string> titled = route_after_keyword(joined_cells(row));
    if (titled && stated && above.empty() && text::fold(*titled) != text::fold(*stated)) {
      const auto first =
          std::ranges::find_if(row.cells, [](const std::string& cell) { return !cell.empty(); });
      throw sheet.error(row, first - row.cells.begin(),
                        fmt::format("the title names route {}, but {} names route {}",
                                    text::quote(*titled), text::quote(name), text::quote(*stated)),
                        "Correct one of them, or add a column headed Route.");
    }
    if (titled) {
      return *titled;
    }
  }
  std::optional<std::string> leading;
  for (const text::Sheet::Row& row : titles) {
    leading = leading ? leading : leading_route(joined_cells(row));
  }
  if (!above.empty() || named || leading) {
    return above.empty() && named ? *named : leading.value_or(above);
  }
  // Sheets that are named only for their directions are one route.
  const std::string& path = sheet.file.native();
  const std::filesystem::path file =
      path.substr(0, path.size() - sheet.name.size() - (sheet.name.empty() ? 0 : 1));
  return without_direction(name).value_or(file.stem().string());
}

}  // namespace runcut::tables
