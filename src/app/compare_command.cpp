#include <fmt/core.h>

#include <filesystem>
#include <iostream>
#include <memory>
#include <vector>

#include "app/cli/options.hpp"
#include "app/commands.hpp"
#include "runcut/error.hpp"
#include "runcut/write.hpp"
#include "text/by_name.hpp"
#include "text/words.hpp"

namespace runcut::app {
namespace {

struct CompareArguments {
  std::vector<std::filesystem::path> folders;
  CompareOptions options;
};

Exit run_compare(const CompareArguments& arguments) {
  const auto& [folders, options] = arguments;
  const bool as_scenarios = !options.base.empty() || !options.csv.empty() || !options.html.empty();
  if (folders.size() < 2 && !as_scenarios) {
    throw InputError({}, 0, "There is only one run to compare.", "Name two or more folders.");
  }
  if (options.csv_bom && options.csv.empty()) {
    throw InputError({}, 0, "--csv-bom marks a file that is not written.", "Add --csv FILE.");
  }
  std::vector<std::filesystem::path> unread;
  std::cout << compare(folders, options, &unread);
  if (!unread.empty()) {
    const auto name_of = [](const std::filesystem::path& folder) { return folder.string(); };
    throw InputError(
        {}, 0,
        fmt::format("There is no finished run in {}.", text::list(text::names_of(unread, name_of))),
        "The others are compared. Run these again, or leave them out.");
  }
  return Exit::success;
}

}  // namespace

Command compare_command() {
  const auto arguments = std::make_shared<CompareArguments>();
  CompareOptions& options = arguments->options;
  return {
      "compare",
      "Set the figures of several runs side by side.",
      {{"DIR", Takes::paths, "", "Two or more folders that solve or check wrote.",
        [arguments](const std::string& folder) { arguments->folders.emplace_back(folder); }},
       path_option("--html", "FILE",
                   "Draw a page of cost, duties and buses against the values of --set.",
                   options.html),
       path_option("--csv", "FILE", "Write a row of figures for each run.", options.csv),
       flag_option("--csv-bom", "Start that file with a byte-order mark, for Excel.",
                   options.csv_bom),
       path_option("--base", "DIR",
                   "The run to measure the others against. Default: the first that sets none of "
                   "the keys that vary, else the first.",
                   options.base),
       choice_option("--layout",
                     "Print a column or a row for each run. Default: columns for up to 8 runs with "
                     "no other option.",
                     options.layout,
                     Choices<CompareLayout>{{"columns", CompareLayout::columns},
                                            {"rows", CompareLayout::rows}})},
      [arguments] { return run_compare(*arguments); }};
}

}  // namespace runcut::app
