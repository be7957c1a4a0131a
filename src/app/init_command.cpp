#include <fmt/format.h>

#include <filesystem>
#include <iostream>
#include <memory>

#include "app/cli/options.hpp"
#include "app/commands.hpp"
#include "app/file_options.hpp"
#include "loader/init/init.hpp"
#include "output/wording/names.hpp"
#include "runcut/load.hpp"
#include "text/words.hpp"

namespace runcut::app {
namespace {

struct InitArguments {
  std::filesystem::path feed;
  std::filesystem::path out = ".";
  InitOptions options;
};

/// As it must be typed to reach the command as one operand.
std::string shell_word(const std::string& path) {
  std::string word = path.starts_with('-') ? "./" + path : path;
  if (word.find_first_of(" \t\n!\"#$&'()*;<>?[\\]^`{|}~") == std::string::npos) {
    return word;
  }
  return text::shell_quoted(word);
}

Exit run_init(const InitArguments& arguments) {
  const auto [problem, tables, to_fill_in] =
      loader::write_starting_files(arguments.feed, arguments.out, arguments.options);
  std::cout << fmt::format("{}: {} trips\n", output::printable(problem.source.title),
                           problem.trips.size());
  for (const std::string& assumption : problem.source.assumptions) {
    std::cout << "Assumed: " << output::printable(assumption) << '\n';
  }
  for (const Notice& warning : problem.source.warnings) {
    std::cout << "Warning: " << output::printable(warning.message) << '\n';
  }
  const std::string rules = (arguments.out / "rules.toml").lexically_normal().string();
  const std::string beside =
      tables.empty() ? ""
                     : fmt::format(" and {}{} beside it", tables.size() > 1 ? "the tables " : "",
                                   text::list(tables));
  const char* const next = to_fill_in       ? "Fill in the minutes of deadheads.csv"
                           : tables.empty() ? "Edit it"
                                            : "Edit them";
  std::cout << fmt::format("Wrote {}{}. {}, then run: runcut solve {}\n", rules, beside, next,
                           shell_word(rules));
  return Exit::success;
}

}  // namespace

Command init_command() {
  const auto arguments = std::make_shared<InitArguments>();
  return {
      "init", "Write a rules file and a deadhead table for a timetable, to edit.",
      joined({
          {path_option("TIMETABLE", "",
                       "A GTFS feed as a zip or a folder, an Excel workbook, or a CSV table.",
                       arguments->feed),
           path_option("--rules", "FILE", "Rules to start from. Default: none.",
                       arguments->options.load.rules),
           assume_option(arguments->options.load), set_option(arguments->options.load)},
          timetable_options(arguments->options.load),
          {path_option("--out", "DIR", "The folder to write. Default: the current one.",
                       arguments->out),
           choice_option("--preset",
                         "The labour rules to start from. Default: those that are assumed.",
                         arguments->options.preset, name_choices(preset_names())),
           choice_option("--law", "A law on driving time and pauses to add. Default: none.",
                         arguments->options.law, name_choices(law_names())),
           flag_option(
               "--headways",
               "Write the trips as a table of headways, for the rules to use in place of the feed.",
               arguments->options.headways)},
      }),
      [arguments] { return run_init(*arguments); }};
}

}  // namespace runcut::app
