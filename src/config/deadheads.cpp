#include "config/deadheads.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "config/geography.hpp"
#include "gtfs/notes.hpp"
#include "model/clock.hpp"
#include "text/by_name.hpp"
#include "text/cells.hpp"
#include "text/limits.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::config {
namespace {

class DeadheadReader {
 public:
  DeadheadReader(text::Input input, Problem& problem)
      : table_(std::move(input), {"from", "to", "minutes"}), problem_(problem) {
    for (const Place& place : problem.places) {
      places_.emplace(place.name, places_.size());
    }
  }

  void read() {
    Source& source = problem_.source;
    gtfs::note_unknown_columns(table_, {"from", "to", "minutes", "start", "end"}, source);
    gtfs::Tally hidden;
    gtfs::Tally standing;
    while (table_.next_kept()) {
      const PlaceIndex from = place(from_);
      const PlaceIndex to = place(to_);
      const Deadhead added = row();
      std::vector<Deadhead>& rows = problem_.deadheads[{from, to}];
      if (rows.size() == limits::deadhead_periods) {
        throw table_.error(
            fmt::format("this pair is past the limit of {} rows", limits::deadhead_periods),
            "Join periods that have the same minutes.");
      }
      if (std::any_of(rows.begin(), rows.end(), [&](const Deadhead& earlier) {
            return earlier.start <= added.start && added.end <= earlier.end && earlier != added;
          })) {
        hidden.add(pair_name());
      } else if (from == to && added.minutes > 0) {
        standing.add(pair_name());
      }
      rows.push_back(added);
    }
    hidden.warn(source, "The first row that matches counts, which hides", "deadhead",
                "behind a wider one above");
    standing.warn(source, "Ignored", "deadhead", "from a place to itself");
    gtfs::note_encoding(table_, source);
  }

 private:
  [[nodiscard]] std::string pair_name() const {
    return fmt::format("{} to {}", table_[from_], table_[to_]);
  }

  [[nodiscard]] PlaceIndex place(const text::Column& column) const {
    const std::string_view name = text::unguard_formula(table_[column]);
    const auto found = places_.find(name);
    if (found == places_.end()) {
      throw table_.error(fmt::format("unknown place {} under {}", text::quote(name), column.name),
                         text::suggest(name, text::names_of(problem_.places, &Place::name)) +
                             " A new place needs a [[place]] in the rules.");
    }
    return found->second;
  }

  [[nodiscard]] Minutes time_or(const text::Column& column, Minutes blank) const {
    return table_[column].empty() ? blank : text::minute_of(table_.clock(column));
  }

  [[nodiscard]] Deadhead row() const {
    const Deadhead row{static_cast<Minutes>(table_.integer(minutes_, 0, limits::span)),
                       time_or(start_, -no_limit), time_or(end_, no_limit)};
    if (row.start >= row.end) {
      throw table_.error(fmt::format("end {} is not after start {}", table_[end_], table_[start_]),
                         "After midnight the hours go on counting: write 26:00 for 02:00.");
    }
    return row;
  }

  text::Table table_;
  Problem& problem_;
  text::ByName<PlaceIndex> places_;
  text::Column from_ = table_.column("from");
  text::Column to_ = table_.column("to");
  text::Column minutes_ = table_.column("minutes");
  text::Column start_ = table_.column("start");
  text::Column end_ = table_.column("end");
};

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

void read_deadheads(text::Input input, Problem& problem) {
  DeadheadReader(std::move(input), problem).read();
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
                       "Join places that lie together, or plan fewer routes at a time.");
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
