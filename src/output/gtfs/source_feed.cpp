#include "output/gtfs/source_feed.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "output/gtfs/schema.hpp"
#include "text/table.hpp"

namespace runcut::output {
namespace {

struct Definition {
  std::string_view column;
  std::array<std::string_view, 2> files;
};

/// Trips come last, since one without its route or service defines nothing.
constexpr auto definitions = std::to_array<Definition>({
    {"agency_id", {"agency.txt"}},
    {"fare_id", {"fare_attributes.txt"}},
    {"level_id", {"levels.txt"}},
    {"route_id", {"routes.txt"}},
    {"service_id", {"calendar.txt", "calendar_dates.txt"}},
    {"shape_id", {"shapes.txt"}},
    {"stop_id", {"stops.txt"}},
    {"trip_id", {"trips.txt"}},
});

bool defines(std::string_view file, std::string_view column) {
  return std::ranges::any_of(definitions, [&](const Definition& each) {
    return each.column == column && std::ranges::count(each.files, file) > 0;
  });
}

/// The column that defines what this one names.
std::string_view defining_column(std::string_view column) {
  for (const std::string_view prefix : {"from_", "to_"}) {
    column.remove_prefix(column.starts_with(prefix) ? prefix.size() : 0);
  }
  return column == "parent_station" ? "stop_id" : column;
}

}  // namespace

SourceFeed::SourceFeed(const gtfs::Feed& feed, std::filesystem::path scratch)
    : feed_(feed), scratch_(std::move(scratch)) {
  for (const Definition& definition : definitions) {
    const std::string column(definition.column);
    try {
      Ids ids;
      for (const std::string_view file : definition.files) {
        read_ids(file, column, ids);
      }
      ids_[column] = std::move(ids);
    } catch (const InputError&) {
      // References to this table stay as they are. Its fault is told when it is copied.
    }
  }
}

void SourceFeed::read_ids(std::string_view file, const std::string& column, Ids& ids) const {
  if (!feed_.has(file)) {
    return;
  }
  text::Table table(open(file), {std::string(required_column(file).value_or(column))});
  std::vector<std::pair<text::Column, Reference>> needs;
  for (const std::string& name : table.header()) {
    if (const Reference needed = reference(file, name); needed.essential) {
      needs.emplace_back(table.column(name), needed);
    }
  }
  const auto dangles = [&](const auto& need) { return need.second.dangles(table[need.first]); };
  // The points of a shape are together, which saves millions of look-ups.
  std::string_view last;
  for (const text::Column id = table.column(column); table.next();) {
    if (table[id] != last && std::ranges::none_of(needs, dangles)) {
      last = *ids.emplace(table[id]).first;
    }
  }
}

text::Input SourceFeed::open(std::string_view file) const {
  return feed_.has(file) ? feed_.open(file) : text::open_memory(file, "");
}

Reference SourceFeed::reference(std::string_view file, std::string_view column) const {
  // The files of TODS define ids of their own.
  const bool operational = file.ends_with("_supplement.txt") || file == "run_events.txt";
  const auto ids = ids_.find(defining_column(column));
  if (ids == ids_.end() || operational || defines(file, column)) {
    return {};
  }
  const bool optional = column == "shape_id" || column == "level_id" ||
                        column == "parent_station" ||
                        (column == "agency_id" && file != "attributions.txt");
  return {&ids->second, !optional && required_column(file).has_value()};
}

}  // namespace runcut::output
