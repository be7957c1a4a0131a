#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "config/deadheads/deadheads.hpp"
#include "config/input_kind.hpp"
#include "config/law/national_law.hpp"
#include "config/load.hpp"
#include "config/places/travel_table.hpp"
#include "config/rules/presets.hpp"
#include "config/rules/rules_text.hpp"
#include "config/trips/to_headways.hpp"
#include "gtfs/feed.hpp"
#include "runcut/error.hpp"
#include "text/encoding.hpp"
#include "text/output.hpp"

namespace runcut {
namespace {

/// Relative if the two share a folder below the root, so that they can be moved together.
std::string path_from(const std::filesystem::path& folder, const std::filesystem::path& feed) {
  const auto whole = std::filesystem::canonical(feed);
  const auto base = std::filesystem::canonical(folder);
  const auto parting = std::mismatch(whole.begin(), whole.end(), base.begin(), base.end()).first;
  const bool related = std::distance(whole.begin(), parting) > 1;
  std::string path = (related ? whole.lexically_relative(base) : whole).generic_string();
  if (!text::is_utf8(path)) {
    throw InputError(feed, 0, "this path is not UTF-8, so a rules file cannot name it",
                     "Rename or move the feed.");
  }
  return path;
}

void require_free(const std::filesystem::path& file, const std::string& content) {
  if (std::error_code missing; std::filesystem::exists(file, missing) &&
                               text::read_bytes(text::open_file(file)) != content) {
    throw InputError(file, 0, "this file exists, with other contents than init would write",
                     "Move or remove it, or choose another folder with --out.");
  }
}

}  // namespace

Problem init(const std::filesystem::path& feed, const std::filesystem::path& folder,
             const InitOptions& options) {
  if (std::error_code missing;
      std::filesystem::exists(feed, missing) && !gtfs::looks_like_feed(feed)) {
    config::refuse_table_as_input(feed);
    throw InputError(feed, 0, "this is not a GTFS zip or folder",
                     "Give the feed; rules to start from go after --rules.");
  }
  LoadOptions whole = options.load;
  whole.buses_only = false;  // The file is to serve for duties too.
  auto [problem, stated] = config::load_with_preset(feed, whole, options.preset);
  if (options.headways && problem.buses.keep_blocks) {
    throw InputError(feed, 0, "a table of headways has no blocks to keep",
                     "Leave out --headways, or else --keep-blocks and keep_blocks.");
  }
  if (!options.law.empty()) {
    config::add_national_law(options.law, stated, problem);
  }
  const std::filesystem::path home = folder.empty() ? "." : folder;
  text::create_folder(home);
  const bool built_in = options.load.rules.empty() || !options.preset.empty();
  stated.timetable.value.feed = path_from(home, feed);
  stated.timetable.value.trips.clear();
  stated.timetable.value.headways.clear();
  std::vector<std::pair<const char*, std::string>> files{
      {config::deadheads_file_name, config::deadheads_text(problem)}};
  if (options.headways) {
    files.emplace_back(config::headways_file_name, config::to_headways(problem, stated));
  }
  if (!problem.travel.empty()) {
    files.emplace_back(config::travel_file_name, config::travel_text(problem));
  }
  files.emplace_back(
      "rules.toml",
      config::rules_text(problem, stated,
                         built_in ? config::preset_comment(options.preset, stated.assume) : "",
                         options.law.empty() ? "" : config::law_comment(options.law)));
  problem.source.rules = folder / files.back().first;
  require_free(problem.source.rules, files.back().second);
  for (const auto& [name, content] : std::span(files).first(files.size() - 1)) {
    require_free(folder / name, content);
  }
  for (const auto& [name, content] : files) {
    text::write_file(folder / name, content);
  }
  if (!options.headways) {
    return std::move(problem);
  }
  Problem described = load(problem.source.rules);
  described.source.title = problem.source.title;
  described.source.assumptions = problem.source.assumptions;
  std::vector<std::string>& warnings = described.source.warnings;
  warnings.insert(warnings.begin(), problem.source.warnings.begin(), problem.source.warnings.end());
  return described;
}

}  // namespace runcut
