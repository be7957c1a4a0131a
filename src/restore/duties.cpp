#include <algorithm>
#include <map>

#include "check/layout.hpp"
#include "restore/steps.hpp"
#include "runcut/check.hpp"
#include "text/cell_values.hpp"
#include "text/names.hpp"
#include "text/originals.hpp"
#include "text/parse.hpp"

namespace runcut::restore {
namespace {

using RowsAboard = std::vector<const SavedRow*>;

/// A row that starts before an earlier one ends.
const SavedRow* first_overlap(RowsAboard rows) {
  std::ranges::stable_sort(rows, {}, [](const SavedRow* row) {
    return std::pair(row->activity.start, row->activity.end);
  });
  const auto before = std::ranges::adjacent_find(rows, [](const SavedRow* a, const SavedRow* b) {
    return b->activity.start < a->activity.end;
  });
  return before == rows.end() ? nullptr : before[1];
}

/// A row that gives a duty a second type, or a piece a second bus or pull-out.
const SavedRow* first_doubling(const RowsAboard& rows) {
  std::map<int, std::string_view> buses;
  std::set<int> pulled_out;
  const auto doubled = std::ranges::find_if(rows, [&](const SavedRow* row) {
    const Activity& activity = row->activity;
    return (!row->type.empty() && row->type != rows.front()->type) ||
           buses.try_emplace(activity.piece, activity.bus).first->second != activity.bus ||
           (activity.kind == ActivityKind::pull_out && !pulled_out.insert(activity.piece).second);
  });
  return doubled == rows.end() ? nullptr : *doubled;
}

void spell_as_first(std::string& name, text::ByName<std::string>& spellings) {
  name = spellings.try_emplace(text::appearance(name), name).first->second;
}

/// The duties that are legal if each takes the type of that rank among those that its cell may be.
std::set<std::string> legal_with(const Problem& problem, Schedule schedule,
                                 const text::ByName<std::vector<std::size_t>>& types,
                                 std::size_t rank) {
  for (Duty& duty : schedule.duties) {
    if (const auto found = types.find(duty.type); found != types.end() && !found->second.empty()) {
      duty.type = problem.duty_types[found->second[std::min(rank, found->second.size() - 1)]].name;
    }
  }
  const Assessment assessment = check(problem, schedule);
  std::set<std::string> legal;
  for (std::size_t index = 0; index < schedule.duties.size(); ++index) {
    if (assessment.duties[index].legal) {
      legal.insert(schedule.duties[index].name);
    }
  }
  return legal;
}

}  // namespace

void review_duties_and_buses(std::vector<SavedRow>& rows, Changes& changes) {
  text::ByName<std::string> duty_spellings;
  text::ByName<std::string> bus_spellings;
  text::ByName<RowsAboard> of_duty;
  text::ByName<RowsAboard> of_bus;
  for (SavedRow& row : rows) {
    spell_as_first(row.duty, duty_spellings);
    spell_as_first(row.activity.bus, bus_spellings);
    if (checker::on_bus(row.activity.kind)) {
      if (!row.duty.empty()) {
        of_duty[row.duty].push_back(&row);
      }
      of_bus[row.activity.bus].push_back(&row);
    }
  }
  // Most duties and buses are plain numbers, and most clashes among those are the editor's own.
  const auto is_suspect = [&](const std::string& name) {
    return text::may_hide_several(name) || (changes.dropped_zeros() && text::parse_integer(name));
  };
  for (const auto& [name, aboard] : of_duty) {
    const SavedRow* clash = first_overlap(aboard);
    clash = clash != nullptr ? clash : first_doubling(aboard);
    if (clash != nullptr && is_suspect(name)) {
      changes.doubt(Field::duty, clash->line, name);
    }
  }
  for (const auto& [name, aboard] : of_bus) {
    if (const SavedRow* const clash = first_overlap(aboard); clash != nullptr && is_suspect(name)) {
      changes.doubt(Field::bus, clash->line, name);
    }
  }
}

void restore_types(const Problem& problem, std::vector<SavedRow>& rows, Changes& changes) {
  const auto types = text::originals(text::names_of(problem.duty_types, &DutyType::name),
                                     cells_of(rows, [](auto& row) { return row.type; }));
  std::vector<std::set<std::string>> legal;
  for (const auto& [cell, meant] : types) {
    while (meant.size() > 1 && legal.size() < meant.size()) {
      legal.push_back(legal_with(problem, into_schedule(rows), types, legal.size()));
    }
  }
  for (SavedRow& row : rows) {
    const auto found = types.find(row.type);
    if (found == types.end() || found->second.empty()) {
      continue;
    }
    std::vector<std::size_t> fitting;
    for (std::size_t rank = 0; rank < std::min(legal.size(), found->second.size()); ++rank) {
      if (legal[rank].contains(row.duty)) {
        fitting.push_back(found->second[rank]);
      }
    }
    if (found->second.size() > 1 && fitting.size() != 1) {
      changes.doubt(Field::duty_type, row.line, row.type);
    }
    changes.restore(Field::duty_type, row.line, row.type,
                    problem.duty_types[(fitting.empty() ? found->second : fitting).front()].name);
  }
}

}  // namespace runcut::restore
