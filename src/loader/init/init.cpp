#include "loader/init/init.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "loader/init/national_law.hpp"
#include "loader/init/rules_text.hpp"
#include "loader/init/to_headways.hpp"
#include "loader/input_kind.hpp"
#include "loader/load.hpp"
#include "notes/notes.hpp"
#include "prepare/drivers/steps.hpp"
#include "prepare/drives/steps.hpp"
#include "rules/presets.hpp"
#include "runcut/error.hpp"
#include "text/encoding.hpp"
#include "text/output.hpp"
#include "text/table_file.hpp"

namespace runcut::loader {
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
                     "Rename or move it.");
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

/// With the sheets that follow its name.
std::string table_from(const std::filesystem::path& folder, const std::filesystem::path& table) {
  const text::TableAddress address(table);
  return path_from(folder, address.file) + (address.sheets.empty() ? "" : '#' + address.sheets);
}

/// Has the rules name the timetable from their new folder.
void name_timetable(const std::filesystem::path& timetable, const std::filesystem::path& home,
                    bool is_feed, rules::TimetableRules& stated) {
  std::string& key = is_feed                   ? stated.feed
                     : stated.headways.empty() ? stated.trips
                                               : stated.headways;
  stated.feed = stated.trips = stated.headways = "";
  key = is_feed ? path_from(home, timetable) : table_from(home, timetable);
}

using Files = std::vector<std::pair<std::string, std::string>>;

/// By name, since the tables that are written beside the rules are UTF-8.
Encodings timetable_encodings(const std::filesystem::path& timetable, Encodings encodings,
                              const Files& written) {
  if (auto all = encodings.extract("")) {
    all.key() = std::filesystem::canonical(text::TableAddress(timetable).file).filename();
    encodings.insert(std::move(all));
  }
  for (const auto& file : written) {
    encodings.erase(file.first);
  }
  return encodings;
}

/// A sheet of the timetable's own workbook stays where it is edited. Other tables are written anew.
TableNames add_tables(const prepare::Loaded& loaded, const std::filesystem::path& timetable,
                      const std::filesystem::path& home, Files& files) {
  const auto& [problem, stated] = loaded;
  const auto is_own_sheet = [&, &rules = stated](const std::string& table) {
    std::error_code missing;
    return !table.empty() &&
           std::filesystem::equivalent(text::TableAddress(rules.resolve(table)).file,
                                       text::TableAddress(timetable).file, missing);
  };
  TableNames names;
  if (const rules::FleetRules& fleet = stated.fleet.value;
      is_own_sheet(fleet.deadheads) && !fleet.wants_estimates()) {
    names.deadheads = table_from(home, stated.resolve(fleet.deadheads));
  } else {
    files.emplace_back(names.deadheads,
                       prepare::deadheads_text(problem, stated.deadheads_to_fill_in));
  }
  if (const std::string& travel = stated.drivers.value.travel; is_own_sheet(travel)) {
    names.travel = table_from(home, stated.resolve(travel));
  } else if (!problem.travel.empty()) {
    files.emplace_back(names.travel, prepare::travel_text(problem));
  }
  return names;
}

}  // namespace

Initialized write_starting_files(const std::filesystem::path& timetable,
                                 const std::filesystem::path& folder, const InitOptions& options) {
  const InputKind kind = input_kind(timetable);
  if (std::error_code missing;
      std::filesystem::exists(timetable, missing) && kind == InputKind::rules) {
    throw InputError(timetable, 0, "this is not a GTFS zip or folder, a workbook or a CSV file",
                     "Give the timetable; rules to start from go after --rules.");
  }
  LoadOptions whole = options.load;
  whole.buses_only = false;  // The file is to serve for duties too.
  prepare::Loaded loaded =
      load_with_preset(timetable, whole, options.preset, MissingDeadheads::to_fill_in);
  Problem& problem = loaded.problem;
  Rules& stated = loaded.rules;
  if (options.headways && problem.buses.keep_blocks) {
    throw InputError(timetable, 0, "a table of headways has no blocks to keep",
                     "Leave out --headways, or else --keep-blocks and keep_blocks.");
  }
  if (!options.law.empty()) {
    add_national_law(options.law, stated, problem);
  }
  const std::filesystem::path home = folder.empty() ? "." : folder;
  text::create_folder(home);
  name_timetable(timetable, home, kind == InputKind::feed, stated.timetable.value);
  Files files;
  const TableNames names = add_tables(loaded, timetable, home, files);
  if (options.headways) {
    files.emplace_back(headways_file_name, to_headways(problem, stated));
  }
  stated.encodings =
      options.headways ? Encodings() : timetable_encodings(timetable, stated.encodings, files);
  Initialized done{.tables = text::names_of(files, &Files::value_type::first),
                   .to_fill_in = stated.deadheads_to_fill_in};
  const bool built_in = options.load.rules.empty() || !options.preset.empty();
  const std::string rules =
      rules_text(problem, stated, built_in ? rules::preset_comment(stated.preset) : "",
                 options.law.empty() ? "" : rules::law_comment(options.law), names);
  problem.source.rules = folder / "rules.toml";
  require_free(problem.source.rules, rules);
  for (const auto& [name, content] : files) {
    require_free(folder / name, content);
  }
  files.emplace_back("rules.toml", rules);
  for (const auto& [name, content] : files) {
    text::write_file(folder / name, content);
  }
  if (done.to_fill_in) {
    problem.deadheads.clear();
  }
  if (!options.headways || done.to_fill_in) {
    done.problem = std::move(problem);
    return done;
  }
  done.problem = load(problem.source.rules);
  Source& source = done.problem.source;
  source.title = problem.source.title;
  source.assumptions.clear();
  notes::pass_on(problem.source, source);
  return done;
}

}  // namespace runcut::loader

runcut::Problem runcut::init(const std::filesystem::path& feed, const std::filesystem::path& folder,
                             const InitOptions& options) {
  return loader::write_starting_files(feed, folder, options).problem;
}
