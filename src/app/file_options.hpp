// The options on what to read and write that several subcommands share.
#pragma once

#include <filesystem>
#include <vector>

#include "app/cli/options.hpp"
#include "runcut/load.hpp"
#include "runcut/write.hpp"

namespace runcut::app {

[[nodiscard]] Option input_operand(std::filesystem::path& target);
[[nodiscard]] Option rules_option(LoadOptions& target);
[[nodiscard]] Choices<std::string> name_choices(const std::vector<std::string>& names);
[[nodiscard]] Option assume_option(LoadOptions& target);
[[nodiscard]] Option set_option(LoadOptions& target);
/// --date, --routes and --keep-blocks.
[[nodiscard]] std::vector<Option> timetable_options(LoadOptions& target);
[[nodiscard]] Option outputs_option(WriteOptions& target);
[[nodiscard]] Option csv_bom_option(WriteOptions& target);

}  // namespace runcut::app
