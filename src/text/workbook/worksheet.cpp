#include "text/workbook/worksheet.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <optional>

#include "text/limits.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"
#include "text/workbook/xml_reader.hpp"

namespace runcut::text {
namespace {

/// Excel's own.
constexpr std::size_t most_sheet_columns = 16'384;

std::optional<std::size_t> index_in(std::string_view digits, int base = 10) {
  std::size_t value = 0;
  const char* const end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, value, base);
  return error == std::errc{} && stop == end ? std::optional(value) : std::nullopt;
}

bool is_on(std::string_view flag) { return flag == "1" || flag == "true"; }

/// Trimmed. A workbook writes a character that XML cannot hold as _x000D_.
std::string unescaped(std::string_view text) {
  constexpr std::size_t escape_size = 7;
  std::string plain;
  for (std::size_t at = text.find("_x"); at != std::string_view::npos; at = text.find("_x")) {
    const std::string_view escape = text.substr(at, escape_size);
    const auto code = escape.size() == escape_size && escape.back() == '_'
                          ? index_in(escape.substr(2, 4), 16)
                          : std::nullopt;
    const auto point = static_cast<utf8proc_int32_t>(code.value_or(0));
    if (point != 0 && utf8proc_codepoint_valid(point)) {
      std::array<utf8proc_uint8_t, 4> bytes{};
      const utf8proc_ssize_t size = utf8proc_encode_char(point, bytes.data());
      plain.append(text.substr(0, at)).append(bytes.begin(), bytes.begin() + size);
      text.remove_prefix(at + escape_size);
    } else {
      plain += text.substr(0, at + 2);
      text.remove_prefix(at + 2);
    }
  }
  plain += text;
  const std::size_t first = std::min(plain.find_first_not_of(" \r\n"), plain.size());
  plain.erase(0, first).erase(plain.find_last_not_of(" \r\n") + 1);
  return std::string(trim(plain));
}

/// Joins the runs of a text, without the phonetic guide that Japanese text may have.
class RichText {
 public:
  explicit RichText(CellBudget& budget) : budget_(budget) {}

  void open(const XmlTag& tag) { phonetic_ = phonetic_ || tag.name == "rPh"; }

  void close(std::string_view name, std::string_view text) {
    if (name == "t" && !phonetic_) {
      budget_.take(0, text.size());
      text_ += text;
    }
    phonetic_ = phonetic_ && name != "rPh";
  }

  [[nodiscard]] std::string take() { return unescaped(std::exchange(text_, {})); }

 private:
  CellBudget& budget_;
  std::string text_;
  bool phonetic_ = false;
};

class WorksheetReader {
 public:
  WorksheetReader(const SharedParts& shared, CellBudget& budget, Sheet& sheet)
      : shared_(shared), budget_(budget), sheet_(sheet) {}

  void open(const XmlTag& tag) {
    if (tag.name == "c") {
      const std::string_view name = tag["r"];
      at_ = name.empty() ? Position{at_.row, next_column_} : position(name);
      next_column_ = at_.column + 1;
      cell_ = {std::string(tag["t"]), index_in(tag["s"]).value_or(0)};
    } else if (tag.name == "row") {
      at_.row = index_in(tag["r"]).value_or(at_.row + 1);
      next_column_ = 0;
      hidden_ = is_on(tag["hidden"]);
      struck_lead_ = 0;
    } else if (tag.name == "mergeCell") {
      repeat_downward(tag["ref"]);
    } else {
      inline_text_.open(tag);
    }
  }

  void close(std::string_view name, std::string_view text) {
    if (name == "v") {
      cell_.value = text;
    } else if (name == "c") {
      put(shown());
    } else if (name == "f") {
      cell_.formula = fmt::format("={}", text.empty() ? "…" : text);
    } else {
      inline_text_.close(name, text);
    }
  }

 private:
  struct Position {
    std::size_t row = 0;  ///< From 1.
    std::size_t column = 0;
  };

  struct Cell {
    std::string type;
    std::size_t style = 0;
    std::string value;
    std::string formula;
  };

  [[nodiscard]] InputError damaged(std::string_view reason) const {
    return damaged_workbook(sheet_.file, reason);
  }

  [[nodiscard]] Position position(std::string_view name) const {
    std::size_t letters = 0;
    std::size_t column = 0;
    for (; letters < 3 && letters < name.size() && name[letters] >= 'A' && name[letters] <= 'Z';
         ++letters) {
      column = 26 * column + (name[letters] - 'A' + 1);
    }
    const auto row = index_in(name.substr(letters));
    if (letters == 0 || !row) {
      throw damaged(fmt::format("{} is no cell", quote(name)));
    }
    return {*row, column - 1};
  }

  std::string valueless(std::string text) {
    budget_.take(2, 0);
    sheet_.valueless.emplace(at_.row, at_.column);
    return text;
  }

  std::string shown() {
    std::string inline_text = inline_text_.take();
    const auto& [type, style, value, formula] = cell_;
    if (type == "inlineStr" || type == "str") {
      return value.empty() ? inline_text : unescaped(value);
    }
    if (!formula.empty() && (value.empty() || (shared_.uncalculated && value == "0"))) {
      return valueless(formula);
    }
    if (value.empty()) {
      return {};
    }
    if (type == "e") {
      return valueless(value);
    }
    if (type == "b") {
      return value == "0" ? "FALSE" : "TRUE";
    }
    if (type == "d") {
      return value.substr(0, value.find_first_of(".Z"));
    }
    if (type == "s") {
      if (const auto index = index_in(value); index && *index < shared_.strings.size()) {
        return shared_.strings[*index];
      }
    } else if (const auto number = parse_number(value)) {
      return shown_number(
          *number, style < shared_.formats.size() ? shared_.formats[style].number : NumberFormat(),
          shared_.dates);
    }
    throw damaged(fmt::format("cell {} holds {}", cell_name(at_.row, at_.column), quote(value)));
  }

  void put(std::string text) {
    if (text.empty()) {
      return;
    }
    std::vector<Sheet::Row>& rows = sheet_.rows;
    if (at_.row == 0 || at_.row > limits::rows || at_.column >= most_sheet_columns ||
        (!rows.empty() && at_.row < rows.back().number)) {
      throw damaged(fmt::format("cell {} is out of place", cell_name(at_.row, at_.column)));
    }
    if (rows.empty() || rows.back().number != at_.row) {
      rows.push_back({at_.row});
    }
    put(rows.back(), at_.column, std::move(text));
    struck_lead_ +=
        cell_.style < shared_.formats.size() && shared_.formats[cell_.style].struck ? 1 : -1;
    rows.back().set_aside = hidden_ || struck_lead_ > 0;
  }

  void put(Sheet::Row& row, std::size_t column, std::string text) {
    const std::size_t size = std::max(row.cells.size(), column + 1);
    budget_.take(std::max<std::size_t>(1, size - row.cells.size()), text.size());
    row.cells.resize(size);
    row.cells[column] = std::move(text);
  }

  void repeat_downward(std::string_view range) {
    const std::size_t colon = range.find(':');
    if (colon == std::string_view::npos) {
      return;
    }
    const Position top = position(range.substr(0, colon));
    const std::size_t bottom = position(range.substr(colon + 1)).row;
    auto row = std::ranges::lower_bound(sheet_.rows, top.row, {}, &Sheet::Row::number);
    if (row == sheet_.rows.end() || row->number != top.row || (*row)[top.column].empty()) {
      return;
    }
    const std::string text((*row)[top.column]);
    while (++row != sheet_.rows.end() && row->number <= bottom) {
      put(*row, top.column, text);
    }
  }

  const SharedParts& shared_;
  CellBudget& budget_;
  Sheet& sheet_;
  RichText inline_text_{budget_};
  Position at_;
  std::size_t next_column_ = 0;
  Cell cell_;
  // Of the row.
  bool hidden_ = false;
  int struck_lead_ = 0;  ///< Its cells that are struck out, less the others.
};

}  // namespace

std::vector<std::string> read_shared_strings(const Input& part, CellBudget& budget) {
  std::vector<std::string> strings;
  RichText runs(budget);
  read_xml(part, {[&](const XmlTag& tag) { runs.open(tag); },
                  [&](std::string_view name, std::string_view text) {
                    runs.close(name, text);
                    if (name == "si") {
                      budget.take(1, 0);
                      strings.push_back(runs.take());
                    }
                  }});
  return strings;
}

std::vector<CellFormat> read_cell_formats(const Input& part, CellBudget& budget) {
  std::map<std::size_t, NumberFormat> own;
  std::vector<bool> struck_fonts;
  bool of_fonts = false;  // Conditional formats have fonts too.
  std::vector<CellFormat> formats;
  bool of_cells = false;  // Named styles have a list of the same elements.
  const auto open = [&](const XmlTag& tag) {
    const std::size_t id = index_in(tag["numFmtId"]).value_or(0);
    if (tag.name == "numFmt") {
      budget.take(2, 0);
      own.emplace(id, number_format(tag["formatCode"]));
    } else if (tag.name == "font" && of_fonts) {
      budget.take(1, 0);
      struck_fonts.push_back(false);
    } else if (tag.name == "strike" && of_fonts && !struck_fonts.empty()) {
      struck_fonts.back() = tag["val"].empty() || is_on(tag["val"]);
    } else if (tag.name == "xf" && of_cells) {
      budget.take(1, 0);
      const auto found = own.find(id);
      const std::size_t font = index_in(tag["fontId"]).value_or(0);
      formats.push_back({found != own.end() ? found->second : built_in_number_format(id),
                         font < struck_fonts.size() && struck_fonts[font]});
    }
    of_cells = of_cells || tag.name == "cellXfs";
    of_fonts = of_fonts || tag.name == "fonts";
  };
  read_xml(part, {open, [&](std::string_view name, std::string_view /*text*/) {
                    of_cells = of_cells && name != "cellXfs";
                    of_fonts = of_fonts && name != "fonts";
                  }});
  return formats;
}

void read_worksheet(const Input& part, const SharedParts& shared, CellBudget& budget,
                    Sheet& sheet) {
  WorksheetReader reader(shared, budget, sheet);
  read_xml(part, {[&](const XmlTag& tag) { reader.open(tag); },
                  [&](std::string_view name, std::string_view text) { reader.close(name, text); }});
}

}  // namespace runcut::text
