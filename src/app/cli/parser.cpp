#include "app/cli/parser.hpp"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <exception>
#include <iostream>
#include <memory>
#include <string>
#include <vector>

#include "app/cli/options.hpp"
#include "runcut/error.hpp"

namespace runcut::app {
namespace {

constexpr std::size_t help_column = 26;
constexpr std::size_t help_width = 96;

/// CLI11 indents the lines of a description but does not break them.
std::string wrapped(const std::string& text) {
  std::string lines = text;
  constexpr std::size_t room = help_width - help_column;
  for (std::size_t start = 0; lines.size() - start > room;) {
    const std::size_t space = lines.rfind(' ', start + room);
    if (space == std::string::npos || space < start) {
      break;
    }
    lines[space] = '\n';
    start = space + 1;
  }
  return lines;
}

void declare(CLI::App& parser, const Option& option) {
  const std::string help = wrapped(option.help);
  if (option.takes == Takes::nothing) {
    parser.add_flag(option.name, help)->disable_flag_override();
    return;
  }
  CLI::Option* declared = parser.add_option(option.name, CLI::callback_t{}, help);
  declared->required(option.operand());
  declared->option_text(option.placeholder.empty() ? " " : option.placeholder);
  if (option.takes == Takes::paths) {
    declared->expected(1, -1)->allow_extra_args();
  } else if (option.takes == Takes::list) {
    declared->delimiter(',')->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  } else {
    declared->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  }
}

void declare(CLI::App& parser, const Command& command) {
  for (const Option& option : command.options) {
    declare(parser, option);
  }
  for (const Command& subcommand : command.subcommands) {
    declare(*parser.add_subcommand(subcommand.name, subcommand.summary), subcommand);
  }
}

void assign(const Option& option, const std::string& value) {
  const auto& choices = option.choices;
  if (!choices.empty() && std::find(choices.begin(), choices.end(), value) == choices.end()) {
    refuse(option.name, value, fmt::format("one of {}", fmt::join(choices, ", ")));
  }
  option.set(option.takes == Takes::nothing ? "" : value);
}

Exit dispatch(const CLI::App& parser, const Command& command) {
  for (const Option& option : command.options) {
    for (const std::string& value : parser.get_option(option.name)->results()) {
      assign(option, value);
    }
  }
  for (const Command& subcommand : command.subcommands) {
    if (parser.got_subcommand(subcommand.name)) {
      return dispatch(*parser.get_subcommand(subcommand.name), subcommand);
    }
  }
  return command.run();
}

Exit parse_and_run(const Command& program, int argc, const char* const* argv) {
  CLI::App parser(program.summary, program.name);
  parser.get_formatter()->column_width(help_column);
  parser.get_formatter()->label("Positionals", "Operands");
  declare(parser, program);
  parser.require_subcommand(0, 1);
  try {
    parser.parse(argc, argv);
  } catch (const CLI::CallForHelp&) {
    std::cout << parser.help();
    return Exit::success;
  } catch (const CLI::ParseError& error) {
    std::string called = program.name;
    for (const CLI::App* subcommand : parser.get_subcommands()) {
      called += " " + subcommand->get_name();
    }
    throw InputError({}, 0, error.what(), fmt::format("See `{} --help`.", called));
  }
  return dispatch(parser, program);
}

}  // namespace

int run(const Command& program, int argc, const char* const* argv) {
  try {
    return static_cast<int>(parse_and_run(program, argc, argv));
  } catch (const InputError& error) {
    std::cerr << program.name << ": " << error.what() << '\n';
    return static_cast<int>(Exit::bad_input);
  } catch (const std::exception& error) {
    std::cerr << program.name << ": internal error: " << error.what() << '\n';
  } catch (...) {
    // Clp's exceptions are not derived from std::exception.
    std::cerr << program.name << ": internal error of an unknown kind\n";
  }
  return static_cast<int>(Exit::internal_error);
}

}  // namespace runcut::app
