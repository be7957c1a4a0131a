#include "config/input_kind.hpp"

#include <fmt/core.h>

#include "config/rules/values.hpp"
#include "gtfs/no_feed.hpp"
#include "text/words.hpp"

namespace runcut::config {

void refuse_table_as_input(const std::filesystem::path& file) {
  std::error_code missing;
  if (!std::filesystem::is_regular_file(file, missing)) {
    return;
  }
  const std::string extension = text::fold(file.extension().string());
  if (extension == ".xls") {
    throw gtfs::workbook_as_input(file, "an Excel workbook");
  }
  if (extension == ".csv" || extension == ".tsv") {
    std::string name = file.filename().string();
    throw InputError(
        file, 0, "this is a table, not a rules file or a GTFS feed",
        fmt::format("For a table of trips, write a rules file beside it with trips = {} "
                    "under [timetable], and give that to runcut solve.",
                    written_value({"trips", &name})));
  }
  const std::string name = text::fold(file.filename().string());
  for (const char* table : {"agency.txt", "calendar.txt", "calendar_dates.txt", "routes.txt",
                            "stop_times.txt", "stops.txt", "trips.txt"}) {
    if (name == table && std::filesystem::exists(file.parent_path() / "stop_times.txt", missing)) {
      throw InputError(file, 0, "this is one table of a GTFS feed",
                       "Give the folder that holds it.");
    }
  }
}

}  // namespace runcut::config
