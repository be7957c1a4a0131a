#include "output/summary/read_summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>

#include "runcut/error.hpp"

namespace runcut::output {

Json read_summary(const std::filesystem::path& folder) {
  const std::filesystem::path file = folder / "summary.json";
  const std::string remedy =
      "Name a folder that `runcut solve --out` or `runcut check --out` wrote.";
  std::error_code ignored;
  if (std::filesystem::is_regular_file(folder, ignored)) {
    throw InputError(folder, 0, "this is a file", remedy);
  }
  std::ifstream stream(file);
  if (!stream || !std::filesystem::is_regular_file(file, ignored)) {
    throw InputError(file, 0, "the file cannot be read", remedy);
  }
  Json summary = Json::parse(stream, nullptr, false);
  const auto is_setting = [](const Json& each) {
    return member(each, "key").is_string() && member(each, "value").is_string();
  };
  const Json settings = member(summary, "settings");
  const Json format = member(summary, "format");
  if (!format.is_number_integer() || format < 1 || format > summary_format ||
      !summary["status"].is_string() || !summary["types"].is_array() ||
      !summary["violations"].is_array() ||
      !std::all_of(settings.begin(), settings.end(), is_setting)) {
    throw InputError(
        file, 0, fmt::format("this is not a summary of format 1 to {}", summary_format), remedy);
  }
  return summary;
}

Json member(const Json& object, const char* key) {
  return object.contains(key) ? object[key] : Json();
}

std::vector<Setting> settings_in(const Json& summary) {
  std::vector<Setting> settings;
  for (const Json& each : member(summary, "settings")) {
    settings.push_back({each["key"].get<std::string>(), each["value"].get<std::string>()});
  }
  return settings;
}

}  // namespace runcut::output
