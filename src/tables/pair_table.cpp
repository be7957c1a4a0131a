#include "tables/pair_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "notes/notes.hpp"
#include "tables/square_table.hpp"
#include "text/by_name.hpp"
#include "text/cells.hpp"
#include "text/clock_cells.hpp"
#include "text/limits.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::tables {
namespace {

std::vector<std::string> pair_columns() { return {"from", "to", "minutes"}; }

class PairReader {
 public:
  PairReader(text::Input input, Periods periods) : table_(std::move(input), pair_columns()) {
    if (periods == Periods::read) {
      start_ = table_.column("start");
      end_ = table_.column("end");
      known_.insert(known_.end(), {start_.name, end_.name});
    }
  }

  PairTable read() {
    file_.file = table_.file();
    notes::note_unknown_columns(table_, known_, file_.notes);
    while (table_.next_kept()) {
      file_.rows.push_back({name(from_), name(to_), drive(), table_.line()});
    }
    notes::note_times(times_, file_.notes);
    notes::note_repairs(table_, file_.notes);
    return std::move(file_);
  }

 private:
  std::size_t name(const text::Column& column) {
    return file_.add_name(table_.name(column), table_.line(), column.index.value_or(0));
  }

  Minutes time_or(const text::Column& column, Minutes blank) {
    return table_[column].empty() ? blank : text::minute_of(times_.read(column));
  }

  Deadhead drive() {
    if (table_[minutes_].empty()) {
      throw table_.bad_cell(
          minutes_,
          fmt::format("the minutes from {} to {}, or remove the row if there is no such way",
                      text::quote(table_[from_]), text::quote(table_[to_])));
    }
    const Deadhead row{table_.minutes(minutes_, 0), time_or(start_, -no_limit),
                       time_or(end_, no_limit)};
    if (row.start >= row.end) {
      throw table_.error(
          end_, fmt::format("end {} is not after start {}", table_[end_], table_[start_]),
          fmt::format("Write a later end, or leave it blank. After midnight the hours go on "
                      "counting: write {} for {}.",
                      times_.written(26 * 60), times_.written(2 * 60)));
    }
    return row;
  }

  text::Table table_;
  text::ClockCells times_{table_};
  PairTable file_;
  text::Column from_ = table_.column("from");
  text::Column to_ = table_.column("to");
  text::Column minutes_ = table_.column("minutes");
  text::Column start_;
  text::Column end_;
  std::vector<std::string> known_ = pair_columns();
};

}  // namespace

std::size_t PairTable::add_name(std::string_view name, std::size_t line, std::size_t column) {
  const auto [known, fresh] = indices.emplace(text::unguard_formula(name), names.size());
  if (fresh) {
    names.push_back(known->first);
    name_cells.emplace_back(line, column);
  }
  return known->second;
}

bool is_pair_list(const text::Sheet& sheet) {
  return text::columns_found(sheet, pair_columns()) == pair_columns().size();
}

bool is_pair_table(const text::Sheet& sheet) {
  return is_pair_list(sheet) || is_square_table(sheet);
}

PairTable read_pair_table(text::Input input, Periods periods) {
  input = text::as_sheet_if(std::move(input), is_square_table);
  const bool in_sheet = input.sheet != nullptr;
  PairTable table = in_sheet && is_square_table(*input.sheet)
                        ? read_square_table(input)
                        : PairReader(std::move(input), periods).read();
  table.in_sheet = in_sheet;
  return table;
}

}  // namespace runcut::tables
