#include "tables/matrix/remarks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <utility>

#include "tables/matrix/headings.hpp"
#include "text/clock_cells.hpp"
#include "text/words.hpp"

namespace runcut::tables {

InputError Remarks::unlisted_trips(std::size_t column) const {
  return table_.error(
      {"", column},
      fmt::format("{} may stand for trips that have no row", text::quote(table_.cells()[column])),
      "Give each trip a row, or use a table of headways. If it is only a remark, "
      "move it to the top of the sheet.");
}

void Remarks::refuse_frequency() const {
  const std::span cells = table_.cells();
  const auto found = std::ranges::find_if(cells, [](std::string_view cell) {
    return !cell.empty() && !text::looks_like_time(cell) && stands_for_trips(cell);
  });
  if (found != cells.end()) {
    throw unlisted_trips(found - cells.begin());
  }
}

void Remarks::pass() {
  refuse_frequency();
  const std::span cells = table_.cells();
  const auto first = std::ranges::find_if_not(cells, text::is_void);
  if (first == cells.end()) {
    return;
  }
  if (const auto bridge = std::ranges::find_if(cells, may_bridge_trips);
      bridge != cells.end() && after_trip_) {
    bridge_ = unlisted_trips(bridge - cells.begin());
  }
  if (const auto route = route_after_keyword(*first);
      route && plain_heading(first->substr(0, first->find(' '))) == "route") {
    meaning_.route = route;
  }
  const std::vector<std::string> words = text::words_of(*first);
  meaning_.afternoon = !words.empty() && text::is_one_of(words.front(), {"pm", "p", "afternoon"});
  ignored_.add(fmt::format("{}: {}", text::cell_name(table_.line(), first - cells.begin()), *first),
               table_);
}

Remarks::Meaning Remarks::take() {
  refuse_frequency();
  if (bridge_) {
    throw InputError(*bridge_);
  }
  after_trip_ = true;
  return std::exchange(meaning_, {});
}

}  // namespace runcut::tables
