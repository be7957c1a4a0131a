#include "rules/fill_in.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "rules/keys.hpp"

namespace runcut::rules {
namespace {

/// A vehicle type's cost only stands in for the price of a bus.
bool states_price(const Section& section) {
  return section.name == "cost" ? !section.entries.empty()
                                : section.name == "duty" && section.has("cost");
}

}  // namespace

void fill_in(Document& document, const Document& preset) {
  const bool has_duty_types = document.has("duty");
  for (Section table : std::span(preset.sections).subspan(1)) {
    table.assumed = true;
    std::ranges::sort(table.entries, {}, &Entry::line);
    for (Entry& entry : table.entries) {
      entry.assumed = true;
      entry.line = 0;
    }
    Section* const own = repeats(table.name) ? nullptr : document.find(table.name);
    if (own != nullptr) {
      std::erase_if(table.entries, [&](const Entry& entry) { return own->has(entry.key); });
      own->entries.insert(own->entries.end(), table.entries.begin(), table.entries.end());
    } else if (table.name != "duty" || !has_duty_types) {
      table.line = 0;
      document.sections.push_back(std::move(table));
    }
  }
}

void assume(Document& document, Document preset) {
  if (std::ranges::any_of(document.sections, states_price)) {
    std::erase_if(preset.sections, [](const Section& table) { return table.name == "cost"; });
  }
  fill_in(document, preset);
}

}  // namespace runcut::rules
