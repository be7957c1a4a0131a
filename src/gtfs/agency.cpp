#include <fmt/core.h>

#include <set>

#include "gtfs/steps.hpp"
#include "notes/notes.hpp"
#include "text/words.hpp"

namespace runcut::gtfs {

void read_agency(const Feed& feed, Timetable& timetable) {
  if (!feed.has("agency.txt")) {
    return;
  }
  text::Table table(feed.open("agency.txt"), {"agency_name"});
  const auto name = table.column("agency_name");
  std::set<std::string> names;
  while (table.next_kept()) {
    if (names.empty()) {
      timetable.agency_id = table[table.column("agency_id")];
    }
    names.emplace(table.label(name));
  }
  names.erase("");
  if (!names.empty()) {
    timetable.source.title = text::list(std::vector(names.begin(), names.end()), 2);
  }
  notes::note_repairs(table, timetable.source);
}

}  // namespace runcut::gtfs
