#include "config/deadheads/deadheads.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <utility>

#include "config/deadheads/reach.hpp"
#include "config/places/geography.hpp"
#include "gtfs/notes.hpp"
#include "model/clock.hpp"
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

class DeadheadReader {
 public:
  explicit DeadheadReader(text::Input input)
      : table_(std::move(input), {"from", "to", "minutes"}) {}

  DeadheadFile read() {
    file_.file = table_.file();
    gtfs::note_unknown_columns(table_, {"from", "to", "minutes", "start", "end"}, file_.notes);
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
  DeadheadFile file_;
  text::ByName<std::size_t> indices_;
  text::Column from_ = table_.column("from");
  text::Column to_ = table_.column("to");
  text::Column minutes_ = table_.column("minutes");
  text::Column start_ = table_.column("start");
  text::Column end_ = table_.column("end");
};

InputError unknown_place(const DeadheadFile& table, std::size_t index,
                         const std::vector<std::string>& places, const Problem& problem) {
  const std::string& name = table.names[index];
  const DeadheadFile::Row& row = *std::ranges::find_if(
      table.rows,
      [&](const DeadheadFile::Row& any) { return any.from == index || any.to == index; });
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
  const PlaceIndex garage = garage_of(problem);
  const bool garage_named = std::ranges::any_of(table.names, [&](const std::string& other) {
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

/// The place of each of the table's names.
std::vector<PlaceIndex> named_places(const DeadheadFile& table, const Problem& problem) {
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

std::optional<Deadhead> estimate_between(const Place& from, const Place& to) {
  const bool meets_a_trip = from.kind == PlaceKind::stop || to.kind == PlaceKind::stop;
  if (&from == &to || !meets_a_trip || !from.position || !to.position) {
    return std::nullopt;
  }
  const Minutes drive = estimated_drive(*from.position, *to.position);
  const bool garage = from.kind == PlaceKind::garage || to.kind == PlaceKind::garage;
  return garage || drive <= longest_estimated_link ? std::optional(Deadhead{drive}) : std::nullopt;
}

}  // namespace

DeadheadFile read_deadheads(text::Input input) { return DeadheadReader(std::move(input)).read(); }

void add_deadheads(const DeadheadFile& table, Problem& problem) {
  const std::vector<PlaceIndex> places = named_places(table, problem);
  gtfs::Tally hidden;
  gtfs::Tally standing;
  for (const DeadheadFile::Row& row : table.rows) {
    const Deadhead& added = row.drive;
    const auto pair_name = [&] {
      return fmt::format("{} to {}", table.names[row.from], table.names[row.to]);
    };
    std::vector<Deadhead>& rows = problem.deadheads[{places[row.from], places[row.to]}];
    if (rows.size() == limits::deadhead_periods) {
      throw InputError(
          table.file, row.line,
          fmt::format("this pair is past the limit of {} rows", limits::deadhead_periods),
          "Give it fewer and longer periods.");
    }
    if (std::any_of(rows.begin(), rows.end(), [&](const Deadhead& earlier) {
          return earlier.start <= added.start && added.end <= earlier.end && earlier != added;
        })) {
      hidden.add(pair_name());
    } else if (places[row.from] == places[row.to] && added.minutes > 0) {
      standing.add(pair_name());
    }
    rows.push_back(added);
  }
  Source& source = problem.source;
  std::ranges::copy(table.notes.assumptions, std::back_inserter(source.assumptions));
  std::ranges::copy(table.notes.warnings, std::back_inserter(source.warnings));
  hidden.warn(source, "The first row that matches counts, which hides", "deadhead",
              "behind a wider one above");
  standing.warn(source, "Ignored", "deadhead", "from a place to itself");
}

std::size_t estimate_deadheads(Problem& problem) {
  const std::size_t stated = problem.deadheads.size();
  for (PlaceIndex from = 0; from < problem.places.size(); ++from) {
    for (PlaceIndex to = 0; to < problem.places.size(); ++to) {
      if (const auto row = estimate_between(problem.places[from], problem.places[to])) {
        problem.deadheads.try_emplace({from, to}, 1, *row);
      }
    }
    if (problem.deadheads.size() > limits::rows) {
      throw InputError(problem.source.rules, 0,
                       fmt::format("the places are past the limit of {} deadheads", limits::rows),
                       "Join places that lie together, or plan fewer routes at a time and list "
                       "only their places.");
    }
  }
  return problem.deadheads.size() - stated;
}

bool mostly_estimates(const Problem& problem) {
  std::size_t same = 0;
  for (const auto& [pair, rows] : problem.deadheads) {
    same +=
        rows.front() == estimate_between(problem.places[pair.first], problem.places[pair.second]);
  }
  return 2 * same > problem.deadheads.size();
}

std::string deadheads_text(const Problem& problem) {
  std::string table = "from,to,minutes,start,end\n";
  for (const auto& [pair, rows] : problem.deadheads) {
    for (const Deadhead& row : rows) {
      table += text::csv_row(std::array{text::guard_formula(problem.places[pair.first].name),
                                        text::guard_formula(problem.places[pair.second].name),
                                        std::to_string(row.minutes),
                                        row.start == -no_limit ? "" : format_clock(row.start),
                                        row.end == no_limit ? "" : format_clock(row.end)});
    }
  }
  return table;
}

}  // namespace runcut::config
