#include "app/file_options.hpp"

#include <fmt/format.h>

#include <set>
#include <string>

#include "app/cli/options.hpp"

namespace runcut::app {
namespace {

/// The first equals sign that is not in a quoted name, as in place."A=B".walk=5.
std::size_t end_of_key(const std::string& given) {
  const std::size_t equals = given.find('=');
  const std::size_t opening = given.find(".\"");
  const std::size_t closing = opening < equals ? given.find('"', opening + 2) : std::string::npos;
  return closing != std::string::npos && closing > equals ? given.find('=', closing) : equals;
}

}  // namespace

Option input_operand(std::filesystem::path& target) {
  return path_option(
      "INPUT", "",
      "A rules file, a GTFS feed as a zip or a folder, an Excel workbook, or a CSV table.", target);
}

Option rules_option(LoadOptions& target) {
  return path_option("--rules", "FILE", "The rules file, when INPUT is a feed or a table.",
                     target.rules);
}

Choices<std::string> name_choices(const std::vector<std::string>& names) {
  Choices<std::string> choices;
  choices.reserve(names.size());
  for (const std::string& name : names) {
    choices.emplace_back(name, name);
  }
  return choices;
}

Option assume_option(LoadOptions& target) {
  return choice_option("--assume",
                       "The preset that fills in where the rules are silent. Default: the rules "
                       "file's, else practical.",
                       target.assume, name_choices(preset_names()));
}

Option set_option(LoadOptions& target) {
  return {"--set", Takes::value, "KEY=VALUE",
          "Change one value of the rules, such as cost.bus=300 or duty.split.max_spread=750. "
          "Repeat it for more. Give check the same ones as solve.",
          [&target](const std::string& given) {
            const std::size_t equals = end_of_key(given);
            if (equals == std::string::npos || equals == 0) {
              refuse("--set", given, "a key and its value as one word, such as cost.bus=300");
            }
            target.set.push_back({given.substr(0, equals), given.substr(equals + 1)});
          }};
}

std::vector<Option> timetable_options(LoadOptions& target) {
  return {
      {"--encoding", Takes::value, "NAME",
       "That of the timetable and its tables, such as windows-1252; for one file, FILE=NAME. "
       "Default: the rules file's, else UTF-8.",
       [&target](const std::string& given) {
         target.encoding += (target.encoding.empty() ? "" : ",") + given;
       }},
      date_option("--date",
                  "The service date. Default: the rules file's, else the busiest ordinary weekday.",
                  target.date),
      list_option("--routes", "A,B",
                  "Route ids or short names. Default: the rules file's, else every bus and "
                  "trolleybus route.",
                  target.routes),
      flag_option("--keep-blocks",
                  "Keep the timetable's own blocks, and cut duties on them. Default: as the rules "
                  "file says, else plan new blocks.",
                  target.keep_blocks),
  };
}

Option outputs_option(WriteOptions& target) {
  const Choices<std::set<Output>> words{{"blocks", {Output::blocks}},
                                        {"html", {Output::html}},
                                        {"xlsx", {Output::xlsx}},
                                        {"gtfs", {Output::gtfs}},
                                        {"tods", {Output::tods}},
                                        {"all", WriteOptions{}.outputs},
                                        {"none", {}}};
  Option option{"--outputs", Takes::list, "A,B"};
  for (const auto& word : words) {
    option.choices.push_back(word.first);
  }
  option.help = fmt::format("What to write beside duties.csv and summary.json: {}. Default: all.",
                            fmt::join(option.choices, ", "));
  option.set = [words, &target, chosen = std::set<Output>()](const std::string& given) mutable {
    for (const auto& [word, outputs] : words) {
      if (word == given) {
        chosen.insert(outputs.begin(), outputs.end());
      }
    }
    target.outputs = chosen;
  };
  return option;
}

Option csv_bom_option(WriteOptions& target) {
  return flag_option(
      "--csv-bom",
      "Start duties.csv and blocks.csv with a byte-order mark, so that Excel reads their accents.",
      target.csv_bom);
}

}  // namespace runcut::app
