#include "app/cli/parser.hpp"

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <csignal>
#include <cstdio>
#include <exception>
#include <iostream>
#include <memory>
#include <sstream>
#include <string>
#include <vector>

#include "app/cli/options.hpp"
#include "output/wording/names.hpp"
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
    // CLI11 takes "[a,b]" for a list if an operand allows extra values, but not while it is short
    // of the number that it expects.
    constexpr int more_than_any = 1 << 20;
    declared->expected(more_than_any, -1);
    declared->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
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

std::vector<std::string> parts_of(const std::string& text, char separator) {
  std::vector<std::string> parts;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, separator);) {
    parts.push_back(part);
  }
  return parts;
}

/// A list with nothing between its commas is one blank value, for its option to refuse.
std::vector<std::string> values_in(const Option& option, const std::string& word) {
  if (option.takes != Takes::list) {
    return {word};
  }
  std::vector<std::string> values = parts_of(word, ',');
  std::erase(values, "");
  return values.empty() ? std::vector<std::string>{""} : values;
}

Exit dispatch(const CLI::App& parser, const Command& command) {
  for (const Option& option : command.options) {
    for (const std::string& word : parser.get_option(option.name)->results()) {
      for (const std::string& value : values_in(option, word)) {
        assign(option, value);
      }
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

/// A message may quote a path or a value with any bytes in it.
void complain(const Command& program, const std::string& message) {
  std::string shown = program.name + ": ";
  for (const std::string& line : parts_of(message, '\n')) {
    shown += output::printable(line) + '\n';
  }
  std::cerr << shown;
}

Exit run_and_explain(const Command& program, int argc, const char* const* argv) {
  try {
    return parse_and_run(program, argc, argv);
  } catch (const InputError& error) {
    complain(program, error.what());
    return Exit::bad_input;
  } catch (const std::bad_alloc&) {
    complain(program,
             "memory ran out\n  Plan fewer routes at a time, ask for fewer outputs, or use more "
             "memory.");
    return Exit::bad_input;
  } catch (const std::exception& error) {
    complain(program, std::string("internal error: ") + error.what());
  } catch (...) {
    // Clp's exceptions are not derived from std::exception.
    complain(program, "internal error of an unknown kind");
  }
  return Exit::internal_error;
}

/// A reader that has closed its pipe, as head(1) does, wants no more and has lost nothing.
bool stdout_was_lost() {
  const bool failed = !std::cout.flush() || std::fflush(stdout) != 0 || std::ferror(stdout) != 0;
  struct stat target {};
  return failed && (fstat(STDOUT_FILENO, &target) != 0 ||
                    !(S_ISFIFO(target.st_mode) || S_ISSOCK(target.st_mode)));
}

}  // namespace

int run(const Command& program, int argc, const char* const* argv) {
  // A write past `ulimit -f` then fails like one on a full disk, and does not end the process.
  std::signal(SIGXFSZ, SIG_IGN);
  Exit status = run_and_explain(program, argc, argv);
  if (stdout_was_lost()) {
    complain(program,
             "cannot write to standard output, so what was printed is lost\n"
             "  Send it to a terminal, or to a file on a disk that has room.");
    status = std::max(status, Exit::bad_input);
  }
  return static_cast<int>(status);
}

}  // namespace runcut::app
