#include "output/workbook/xlsx.hpp"

#include <fmt/core.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <new>
#include <utility>

#include "output/wording/names.hpp"
#include "output/workbook/xml.hpp"
#include "runcut/error.hpp"
#include "text/clock.hpp"

namespace runcut::output {
namespace {

constexpr double minutes_a_day = 24 * 60;
constexpr std::size_t widest_column = 90;

/// A fixed date of creation (1 January 2000), so that equal runs give equal files.
constexpr time_t created = 946'684'800;

std::size_t shown_width(const Cell& cell) {
  if (const auto* text = std::get_if<std::string>(&cell)) {
    return letter_count(*text);
  }
  return std::holds_alternative<Sentence>(cell) ? 0 : 6;
}

InputError unwritten_workbook(const std::filesystem::path& file, std::string_view reason) {
  return {file, 0, fmt::format("cannot write the workbook: {}", reason),
          "Make room on this disk or under `ulimit -f`, or leave xlsx out of --outputs."};
}

class Workbook {
 public:
  Workbook(const std::filesystem::path& draft, std::filesystem::path file)
      : draft_(draft), file_(std::move(file)), scratch_(draft.parent_path().string()) {
    lxw_workbook_options options{};
    options.tmpdir = scratch_.data();
    book_.reset(workbook_new_opt(draft.c_str(), &options));
    if (!book_) {
      throw std::bad_alloc();
    }
    lxw_doc_properties properties{};
    properties.created = created;
    require(workbook_set_properties(book_.get(), &properties));
  }

  void add(const Sheet& sheet) {
    lxw_worksheet* page = workbook_add_worksheet(book_.get(), sheet.name.c_str());
    std::vector<std::size_t> widths;
    for (lxw_row_t row = 0; row < sheet.rows.size(); ++row) {
      const auto& [cells, look] = sheet.rows[row];
      widths.resize(std::max(widths.size(), cells.size()));
      for (std::size_t column = 0; column < cells.size(); ++column) {
        require(put(page, row, static_cast<lxw_col_t>(column), cells[column], look, sheet.edited));
        // A header shares its cell with the filter's button.
        widths[column] = std::max(widths[column], shown_width(cells[column]) + (row == 0 ? 5 : 2));
      }
    }
    for (std::size_t index = 0; index < widths.size(); ++index) {
      const auto column = static_cast<lxw_col_t>(index);
      const auto width = static_cast<double>(std::min(widths[index], widest_column));
      require(worksheet_set_column(page, column, column, width, nullptr));
    }
    if (sheet.filtered) {
      require(worksheet_autofilter(page, 0, 0, static_cast<lxw_row_t>(sheet.rows.size() - 1),
                                   static_cast<lxw_col_t>(widths.size() - 1)));
    }
    worksheet_freeze_panes(page, 1, sheet.filtered ? 1 : 0);
    worksheet_set_landscape(page);
    worksheet_fit_to_pages(page, 1, 0);
    require(worksheet_repeat_rows(page, 0, 0));
  }

  /// libxlsxwriter puts each part through a temporary file, and does not notice a write that fails.
  void close() {
    const std::size_t entries = cells_ + book_->sst->unique_count;
    require(workbook_close(book_.release()));
    if (const std::optional<Parts> parts = closed_parts(draft_);
        !parts || cells_and_strings(*parts) != entries) {
      throw unwritten_workbook(file_, "a part of it was cut short");
    }
  }

 private:
  lxw_error put(lxw_worksheet* page, lxw_row_t row, lxw_col_t column, const Cell& cell, Look look,
                bool edited) {
    const auto* const value = std::get_if<double>(&cell);
    if (std::holds_alternative<std::monostate>(cell) ||
        (value != nullptr && !std::isfinite(*value))) {
      cells_ += look == Look::plain ? 0 : 1;
      return look == Look::plain ? LXW_NO_ERROR
                                 : worksheet_write_blank(page, row, column, format(look, ""));
    }
    ++cells_;
    const auto put_text = [&](const std::string& text) {
      return worksheet_write_string(page, row, column, cell_text(text).c_str(),
                                    format(look, edited ? "@" : ""));
    };
    const auto put_time = [&](double minutes, const std::string& pattern) {
      // Excel shows a negative time as a row of hashes.
      return minutes < 0 ? put_text(format_clock(static_cast<Minutes>(minutes)))
                         : worksheet_write_number(page, row, column, minutes / minutes_a_day,
                                                  format(look, pattern));
    };
    if (const auto* text = std::get_if<std::string>(&cell)) {
      return put_text(*text);
    }
    if (const auto* sentence = std::get_if<Sentence>(&cell)) {
      return put_text(sentence->text);
    }
    if (value != nullptr) {
      return worksheet_write_number(page, row, column, *value, format(look, ""));
    }
    if (const auto* time = std::get_if<ClockTime>(&cell)) {
      return put_time(time->minutes, "[hh]:mm");
    }
    return put_time(std::get<Duration>(cell).minutes, "[h]:mm");
  }

  lxw_format* format(Look look, const std::string& pattern) {
    lxw_format*& found = formats_[{look, pattern}];
    if (found == nullptr) {
      found = workbook_add_format(book_.get());
      format_set_align(found, LXW_ALIGN_LEFT);
      if (!pattern.empty()) {
        format_set_num_format(found, pattern.c_str());
      }
      if (look != Look::plain) {
        format_set_bold(found);
        format_set_bg_color(found, look == Look::heading ? 0xDBE8F5 : 0xFBE3E1);
      }
    }
    return found;
  }

  void require(lxw_error outcome) const {
    if (outcome != LXW_NO_ERROR) {
      throw unwritten_workbook(file_, lxw_strerror(outcome));
    }
  }

  std::filesystem::path draft_;
  std::filesystem::path file_;
  std::string scratch_;
  std::unique_ptr<lxw_workbook, decltype(&lxw_workbook_free)> book_{nullptr, lxw_workbook_free};
  std::map<std::pair<Look, std::string>, lxw_format*> formats_;
  std::size_t cells_ = 0;
};

/// libxlsxwriter holds every cell, and crashes if it is refused the memory for one.
void require_memory(const std::vector<Sheet>& sheets) {
  constexpr std::size_t bytes_a_cell = 400;  // With room for the outputs that are made beside it.
  std::size_t cells = 0;
  for (const Sheet& sheet : sheets) {
    for (const SheetRow& row : sheet.rows) {
      cells += row.cells.size();
    }
  }
  ::operator delete(::operator new(bytes_a_cell* cells));
}

}  // namespace

void write_xlsx(const std::vector<Sheet>& sheets, const std::filesystem::path& draft,
                const std::filesystem::path& file) {
  require_memory(sheets);
  Workbook book(std::filesystem::absolute(draft), file);
  for (const Sheet& sheet : sheets) {
    book.add(sheet);
  }
  book.close();
}

}  // namespace runcut::output
