// Mistakes that show in the rows of one duty or block, without the rules or the others.
#include <fmt/core.h>

#include <unordered_set>

#include "check/audit.hpp"
#include "text/clock.hpp"

namespace runcut::checker {
namespace {

void check_row(Audit& audit, const Row& row) {
  const auto blame = [&](std::string_view rule, const std::string& predicate) {
    audit.blame_row(row, rule, mention(*row.activity) + " " + predicate);
  };
  if (row.length() < 0) {
    blame("row", "ends before it starts");
  }
  if (row->bus.empty()) {
    blame("row", "has no bus");
  }
  if (row.driven && row->piece < 1) {
    blame("row", "has no piece number");
  }
  if (!row.from || !row.to) {
    blame("place", fmt::format("names the unknown place \"{}\"", row.from ? row->to : row->from));
  }
  if (row->kind == ActivityKind::trip && !row.trip) {
    blame("trip", "is not in the day's timetable");
  }
}

void check_unbroken(Audit& audit, const Piece& piece) {
  const int number = piece.rows.front()->piece;
  if (piece.length() < 1) {
    audit.blame_row(piece.rows.front(), "piece",
                    fmt::format("piece {} lasts less than a minute", number), {1, piece.length()});
  }
  bool pulled_in = false;
  for (std::size_t index = 1; index < piece.rows.size(); ++index) {
    const Row& before = piece.rows[index - 1];
    const Row& row = piece.rows[index];
    pulled_in = pulled_in || before->kind == ActivityKind::pull_in;
    std::string fault;
    if (before->bus != row->bus) {
      fault = fmt::format("changes from bus {} at {}", before->bus, format_clock(row->start));
    } else if (before->end != row->start) {
      fault = fmt::format("is not one stretch: {} is followed by {}", mention(*before.activity),
                          mention(*row.activity));
    } else if (pulled_in && row->kind == ActivityKind::pull_out) {
      fault = fmt::format("goes on into another block at {}", format_clock(row->start));
    }
    if (!fault.empty()) {
      audit.blame_row(row, "piece", fmt::format("piece {} {}", number, fault));
    }
  }
}

bool follows_from(const Activity& activity, const std::vector<Piece>& pieces) {
  const auto spans = [&](Minutes start, Minutes end) {
    return activity.start == start && activity.end == end;
  };
  for (std::size_t index = 0; index < pieces.size(); ++index) {
    const Piece& piece = pieces[index];
    if (activity.kind == ActivityKind::walk
            ? spans(piece.sets_out(), piece.start()) || spans(piece.end(), piece.returns())
            : index > 0 && spans(pieces[index - 1].returns(), piece.sets_out())) {
      return true;
    }
  }
  return activity.start == activity.end;
}

/// Walks and breaks follow from the pieces. They may be absent, but must not say something else.
void check_off_bus(Audit& audit, std::size_t duty) {
  for (const Activity& activity : audit.schedule.duties[duty].activities) {
    if (!on_bus(activity.kind) && !follows_from(activity, audit.layout.pieces[duty])) {
      audit.blame_duty_row(
          duty, activity, "row",
          fmt::format("lists {}, which does not fit its pieces; correct that row or "
                      "delete it",
                      mention(activity)));
    }
  }
}

void check_undriven(Audit& audit) {
  for (const Activity& activity : audit.schedule.blocks) {
    if (!on_bus(activity.kind)) {
      audit.blame_row({.activity = &activity, .driven = false}, "row",
                      mention(activity) + " is a driver's row, but there are no duties; delete it");
    }
  }
  for (const Row& row : audit.layout.undriven) {
    check_row(audit, row);
  }
  for (const Bus& bus : audit.layout.buses) {
    for (const Block& block : bus.blocks) {
      for (std::size_t index = 1; index < block.rows.size(); ++index) {
        const Row& before = block.rows[index - 1];
        if (const Row& row = block.rows[index]; before->end != row->start) {
          audit.blame_row(row, "block",
                          fmt::format("the block is not one stretch: {} is followed by {}",
                                      mention(*before.activity), mention(*row.activity)));
        }
      }
    }
  }
}

}  // namespace

void check_rows(Audit& audit) {
  if (audit.schedule.buses_only()) {
    check_undriven(audit);
  }
  std::unordered_set<std::string_view> names;
  for (std::size_t duty = 0; duty < audit.schedule.duties.size(); ++duty) {
    if (!names.insert(audit.schedule.duties[duty].name).second) {
      audit.blame_duty(duty, "duty", "has the name of another duty");
    }
    for (const Piece& piece : audit.layout.pieces[duty]) {
      for (const Row& row : piece.rows) {
        check_row(audit, row);
      }
      check_unbroken(audit, piece);
    }
    check_off_bus(audit, duty);
  }
}

}  // namespace runcut::checker
