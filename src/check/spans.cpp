#include "check/spans.hpp"

#include <algorithm>
#include <optional>

namespace runcut::checker {
namespace {

void add_span(SpanKind kind, Minutes start, Minutes end, std::vector<Span>& spans) {
  if (end > start) {
    const bool pauses = kind == SpanKind::layover || kind == SpanKind::rest;
    spans.push_back({kind, start, end, pauses ? end - start : 0});
  }
}

/// Preparing that takes no time is nothing, so it neither parts a layover nor borders one.
bool is_between_trips(const Row& row) {
  return row->kind == ActivityKind::layover || row->kind == ActivityKind::deadhead ||
         (row->kind == ActivityKind::prepare && row.length() == 0);
}

bool allows_pause(const Problem& problem, std::optional<PlaceIndex> place) {
  const LayoverPauses where = problem.law.layover_pauses;
  return where == LayoverPauses::anywhere ||
         (where == LayoverPauses::rest_places && place && problem.places[*place].rest);
}

/// `turn` is the rows of the piece from one trip to the next.
void add_turn(const Problem& problem, const Piece& piece, std::span<const Row> turn,
              std::vector<Span>& spans) {
  const Minutes start = turn.front()->start;
  const Minutes end = turn.back()->end;
  Minutes arrives = start;
  for (const Row& row : turn) {
    arrives += row->kind == ActivityKind::deadhead ? row.length() : 0;
  }
  const bool drove_in = &turn.front() != &piece.rows.front() || arrives > start;
  const Row* next = &turn.back() == &piece.rows.back() ? nullptr : &turn.back() + 1;
  const Minutes resumes = drove_in && next != nullptr && allows_pause(problem, next->from)
                              ? std::max(arrives, end - problem.law.turnaround)
                              : arrives;
  add_span(SpanKind::driving, start, arrives, spans);
  add_span(SpanKind::layover, arrives, resumes, spans);
  add_span(SpanKind::other_work, resumes, end, spans);
}

void add_piece(const Problem& problem, const Piece& piece, std::vector<Span>& spans) {
  for (auto row = piece.rows.begin(); row != piece.rows.end();) {
    const auto next = std::find_if_not(row, piece.rows.end(), is_between_trips);
    if (next != row) {
      add_turn(problem, piece, {row, next}, spans);
      row = next;
    } else {
      const Activity& activity = *(row++)->activity;
      add_span(activity.kind == ActivityKind::prepare ? SpanKind::other_work : SpanKind::driving,
               activity.start, activity.end, spans);
    }
  }
}

}  // namespace

std::vector<Span> spans_of(const Problem& problem, const std::vector<Piece>& pieces) {
  std::vector<Span> spans;
  const Minutes sets_out = pieces.front().sets_out();
  add_span(SpanKind::other_work, sets_out - problem.pay.sign_on, sets_out, spans);
  for (std::size_t index = 0; index < pieces.size(); ++index) {
    if (index > 0) {
      add_span(SpanKind::rest, pieces[index - 1].returns(), pieces[index].sets_out(), spans);
    }
    add_piece(problem, pieces[index], spans);
  }
  const Minutes returns = pieces.back().returns();
  add_span(SpanKind::other_work, returns, returns + problem.pay.sign_off, spans);
  return spans;
}

}  // namespace runcut::checker
