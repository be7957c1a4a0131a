#include "gtfs/no_feed.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "text/words.hpp"

namespace runcut::gtfs {
namespace {

/// Quoted and sorted, without hidden files.
std::vector<std::string> entries_ending(const std::vector<std::string>& entries,
                                        std::string_view ending) {
  std::vector<std::string> found;
  for (const std::string& entry : entries) {
    const std::string name = text::fold(entry.substr(entry.find_last_of("/\\") + 1));
    if (name.ends_with(ending) && !name.starts_with('.')) {
      found.push_back(text::quote(entry));
    }
  }
  std::sort(found.begin(), found.end());
  return found;
}

InputError workbook_as_feed(const std::filesystem::path& path, const std::string& kind) {
  return {path, 0, fmt::format("this is {}, not a GTFS feed", kind),
          "Name it with trips = in place of feed = under [timetable], as .xlsx or as CSV."};
}

}  // namespace

InputError no_feed(const std::filesystem::path& path, const std::vector<std::string>& entries) {
  const auto holds = [&](std::string_view entry) {
    return std::find(entries.begin(), entries.end(), entry) != entries.end();
  };
  std::error_code missing;
  const bool packed = !std::filesystem::is_directory(path, missing);
  if (packed && (holds("xl/workbook.xml") || holds("xl/workbook.bin"))) {
    return workbook_as_feed(path, "an Excel workbook");
  }
  if (packed && holds("mimetype") && holds("content.xml")) {
    return workbook_as_feed(path, "an OpenDocument file");
  }
  const std::string fault = "this is not a GTFS feed: it has no trips.txt or stop_times.txt";
  const char* const give = packed ? "Unpack it and give" : "Give";
  if (!entries_ending(entries, "stop_times.csv").empty()) {
    return {path, 0, fault, "Its tables end in .csv: rename each to end in .txt."};
  }
  std::string remedy;
  if (const auto rules = entries_ending(entries, ".toml"); !rules.empty()) {
    remedy = fmt::format("{} a rules file in it to runcut solve, such as {}.", give, rules.front());
  }
  if (const auto zips = entries_ending(entries, ".zip"); !zips.empty()) {
    remedy += fmt::format("{}It holds {}. {} {}.", remedy.empty() ? "" : " ", text::list(zips),
                          give, zips.size() == 1 ? "that zip" : "one of those zips");
  }
  return {path, 0, fault,
          remedy.empty() ? "Give the zip or folder that holds the feed's tables." : remedy};
}

}  // namespace runcut::gtfs
