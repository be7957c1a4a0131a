#include <fmt/core.h>

#include <filesystem>
#include <iostream>
#include <memory>

#include "app/cli/options.hpp"
#include "app/commands.hpp"
#include "output/wording/names.hpp"
#include "runcut/load.hpp"

namespace runcut::app {
namespace {

Exit run_upgrade(const std::filesystem::path& rules) {
  const auto original = upgrade(rules);
  std::cout << output::printable(
                   original
                       ? fmt::format("Wrote {} in the newest format. The original is kept as {}.",
                                     rules.string(), original->string())
                       : fmt::format("{} has the newest format already.", rules.string()))
            << '\n';
  return Exit::success;
}

}  // namespace

Command upgrade_command() {
  const auto rules = std::make_shared<std::filesystem::path>();
  return {"upgrade",
          "Write a rules file of format 1 in the newest format, and keep the original.",
          {path_option("FILE", "", "The rules file.", *rules)},
          [rules] { return run_upgrade(*rules); }};
}

}  // namespace runcut::app
