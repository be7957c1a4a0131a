#include "config/places/pair_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "config/places/square_table.hpp"
#include "gtfs/notes.hpp"
#include "model/fleets.hpp"
#include "text/by_name.hpp"
#include "text/cells.hpp"
#include "text/clock_cells.hpp"
#include "text/limits.hpp"
#include "text/names.hpp"
#include "text/originals.hpp"
#include "text/parse.hpp"
#include "text/spelling.hpp"
#include "text/words.hpp"

namespace runcut::config {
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
    gtfs::note_unknown_columns(table_, known_, file_.notes);
    while (table_.next_kept()) {
      file_.rows.push_back({name(from_), name(to_), drive(), table_.line()});
    }
    gtfs::note_times(times_, file_.notes);
    gtfs::note_repairs(table_, file_.notes);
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

InputError unknown_place(const PairTable& table, std::size_t index,
                         const std::vector<std::string>& places, const Problem& problem) {
  const std::string& name = table.names[index];
  const auto row = std::ranges::find_if(
      table.rows, [&](const PairTable::Row& any) { return any.from == index || any.to == index; });
  const std::vector<std::size_t> before_saving = text::originals(places, {name}).at(name);
  const auto near = text::nearest_place(name, places);
  std::string remedy = fmt::format("Choose from {}.", text::list(places, 24));
  if (!before_saving.empty()) {
    remedy =
        fmt::format("Did you mean {}? A spreadsheet changes such a name unless its column is text.",
                    text::quote(places[before_saving.front()]));
  } else if (near) {
    remedy = fmt::format("Did you mean {}?", text::quote(*near));
  }
  const std::vector<PlaceIndex> garages = garages_of(problem);
  const PlaceIndex garage = garages.front();
  const bool garage_named =
      garages.size() > 1 || std::ranges::any_of(table.names, [&](const std::string& other) {
        return text::appearance(other) == text::appearance(places[garage]);
      });
  const auto [line, column] = table.name_cells[index];
  return {
      table.file, line,
      fmt::format("unknown place {} {}", text::quote(name),
                  table.in_sheet       ? "in cell " + text::cell_name(line, column)
                  : row->from == index ? "under from"
                                       : "under to"),
      remedy + " A new place needs a [[place]] in the rules." +
          (garage_named
               ? ""
               : fmt::format(
                     R"( The garage is {}; to rename it, give the name to a [[place]] with kind = "garage".)",
                     text::quote(places[garage])))};
}

}  // namespace

void PairTable::add_notes(Source& source) const {
  std::ranges::copy(notes.assumptions, std::back_inserter(source.assumptions));
  std::ranges::copy(notes.warnings, std::back_inserter(source.warnings));
}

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

std::vector<PlaceIndex> named_places(const PairTable& table, const Problem& problem) {
  const std::vector<std::string> names = text::names_of(problem.places, &Place::name);
  const text::NameFinder finder(names);
  std::vector<PlaceIndex> places;
  for (const std::string& name : table.names) {
    const auto place = finder.find(name);
    if (!place) {
      throw unknown_place(table, places.size(), names, problem);
    }
    places.push_back(*place);
  }
  return places;
}

}  // namespace runcut::config
