#include "loader/input_kind.hpp"

#include "gtfs/feed.hpp"
#include "text/table_file.hpp"
#include "text/words.hpp"

namespace runcut::loader {

InputKind input_kind(const std::filesystem::path& input) {
  const std::filesystem::path file = text::TableAddress(input).file;
  if (text::is_workbook(file)) {
    return InputKind::table;
  }
  if (gtfs::looks_like_feed(input)) {
    return InputKind::feed;
  }
  if (text::is_one_of(text::fold(file.extension().string()), {".csv", ".tsv"})) {
    return InputKind::table;
  }
  std::error_code missing;
  if (text::is_one_of(text::fold(file.filename().string()),
                      {"agency.txt", "calendar.txt", "calendar_dates.txt", "routes.txt",
                       "stop_times.txt", "stops.txt", "trips.txt"}) &&
      std::filesystem::exists(file.parent_path() / "stop_times.txt", missing)) {
    throw InputError(file, 0, "this is one table of a GTFS feed", "Give the folder that holds it.");
  }
  return InputKind::rules;
}

}  // namespace runcut::loader
