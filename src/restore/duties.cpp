#include <algorithm>
#include <map>
#include <utility>

#include "check/layout.hpp"
#include "restore/steps.hpp"
#include "text/cell_values.hpp"
#include "text/names.hpp"

namespace runcut::restore {
namespace {

/// Spells names that look the same as the first of them, and doubts one that is in two places at
/// once.
template <class Name>
void review(std::string_view noun, Name name_of, std::vector<SavedRow>& rows, Changes& changes) {
  text::ByName<std::string> spellings;
  std::map<std::string, std::vector<const SavedRow*>> suspects;
  for (SavedRow& row : rows) {
    std::string& name = name_of(row);
    name = spellings.try_emplace(text::appearance(name), name).first->second;
    if (checker::on_bus(row.activity.kind) && text::may_hide_several(name)) {
      suspects[name].push_back(&row);
    }
  }
  for (auto& [name, aboard] : suspects) {
    std::ranges::stable_sort(aboard, {}, [](const SavedRow* row) {
      return std::pair(row->activity.start, row->activity.end);
    });
    const auto clash = std::ranges::adjacent_find(aboard, [](const SavedRow* a, const SavedRow* b) {
      return b->activity.start < a->activity.end || (a->duty == b->duty && a->type != b->type);
    });
    if (clash != aboard.end()) {
      changes.doubt(noun, clash[1]->line, name);
    }
  }
}

}  // namespace

void review_duties_and_buses(std::vector<SavedRow>& rows, Changes& changes) {
  const auto duty = [](SavedRow& row) -> std::string& { return row.duty; };
  const auto bus = [](SavedRow& row) -> std::string& { return row.activity.bus; };
  review("duty name", duty, rows, changes);
  review("bus name", bus, rows, changes);
}

}  // namespace runcut::restore
