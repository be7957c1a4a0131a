// A command line as plain data. The parser, the help, the man page and the shell completion are all
// made from it, so an option is declared once.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace runcut::app {

enum class Exit { success = 0, rule_broken = 1, bad_input = 2, internal_error = 3 };

enum class Takes {
  nothing,  ///< A flag.
  value,
  path,
  paths,  ///< One or more, for the last operand.
  list,   ///< Values between commas; the option may be repeated.
};

struct Option {
  std::string name;  ///< "--out", or "INPUT" for an operand, which is then required.
  Takes takes = Takes::value;
  std::string placeholder;  ///< "DIR"; empty for a flag or an operand.
  std::string help;
  /// Called with each value, or with "" for a flag. Throws InputError.
  std::function<void(const std::string&)> set;
  std::vector<std::string> choices;  ///< If not empty, the only values that `set` is given.

  [[nodiscard]] bool operand() const { return !name.starts_with('-'); }
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<Option> options;
  std::function<Exit()> run;  ///< Called once the options are set, unless a subcommand was named.
  std::vector<Command> subcommands;
};

}  // namespace runcut::app
