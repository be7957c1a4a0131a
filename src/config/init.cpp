#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "config/deadheads/deadheads.hpp"
#include "config/input_kind.hpp"
#include "config/load.hpp"
#include "config/rules/presets.hpp"
#include "config/rules/rules_text.hpp"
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
  auto [problem, routes, skip_non_revenue] =
      config::load_with_preset(feed, options.load, options.preset);
  const std::filesystem::path home = folder.empty() ? "." : folder;
  text::create_folder(home);
  const bool built_in = options.load.rules.empty() || !options.preset.empty();
  const std::string rules =
      config::rules_text(problem,
                         {.feed = path_from(home, feed),
                          .date = problem.source.date,
                          .routes = routes,
                          .skip_non_revenue = skip_non_revenue},
                         built_in ? config::preset_comment(options.preset) : "");
  const std::string deadheads = config::deadheads_text(problem);
  problem.source.rules = folder / "rules.toml";
  require_free(problem.source.rules, rules);
  require_free(folder / config::deadheads_file_name, deadheads);
  text::write_file(folder / config::deadheads_file_name, deadheads);
  text::write_file(problem.source.rules, rules);
  return std::move(problem);
}

}  // namespace runcut
