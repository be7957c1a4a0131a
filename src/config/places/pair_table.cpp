#include "config/places/pair_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <utility>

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

class PairReader {
 public:
  PairReader(text::Input input, Periods periods)
      : table_(std::move(input), {"from", "to", "minutes"}) {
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
    if (const auto assumption = times_.assumption()) {
      file_.notes.assumptions.push_back(*assumption);
    }
    gtfs::note_encoding(table_, file_.notes);
    return std::move(file_);
  }

 private:
  std::size_t name(const text::Column& column) {
    const auto [known, fresh] =
        indices_.emplace(text::unguard_formula(table_.name(column)), indices_.size());
    if (fresh) {
      file_.names.push_back(known->first);
    }
    return known->second;
  }

  Minutes time_or(const text::Column& column, Minutes blank) {
    return table_[column].empty() ? blank : text::minute_of(times_.read(column));
  }

  Deadhead drive() {
    const Deadhead row{static_cast<Minutes>(table_.integer(minutes_, 0, limits::span)),
                       time_or(start_, -no_limit), time_or(end_, no_limit)};
    if (row.start >= row.end) {
      throw table_.error(
          fmt::format("end {} is not after start {}", table_[end_], table_[start_]),
          fmt::format("Write a later end, or leave it blank. After midnight the hours go on "
                      "counting: write {} for {}.",
                      times_.written(26 * 60), times_.written(2 * 60)));
    }
    return row;
  }

  text::Table table_;
  text::ClockCells times_{table_};
  PairTable file_;
  text::ByName<std::size_t> indices_;
  text::Column from_ = table_.column("from");
  text::Column to_ = table_.column("to");
  text::Column minutes_ = table_.column("minutes");
  text::Column start_;
  text::Column end_;
  std::vector<std::string> known_{"from", "to", "minutes"};
};

InputError unknown_place(const PairTable& table, std::size_t index,
                         const std::vector<std::string>& places, const Problem& problem) {
  const std::string& name = table.names[index];
  const PairTable::Row& row = *std::ranges::find_if(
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
  return {
      table.file, row.line,
      fmt::format("unknown place {} under {}", text::quote(name),
                  row.from == index ? "from" : "to"),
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

PairTable read_pair_table(text::Input input, Periods periods) {
  return PairReader(std::move(input), periods).read();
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
