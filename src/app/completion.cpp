#include "app/completion.hpp"

#include <fmt/format.h>

namespace runcut::app {
namespace {

constexpr const char* completion_script = R"sh(# bash completion for {name}
_{name}() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} words='' listed=''
  if ((COMP_CWORD == 1)); then
    words='{first_words}'
  else
    case "${{COMP_WORDS[1]}} ${{COMP_WORDS[COMP_CWORD - 1]}}" in
{cases}    esac
  fi
  [[ $word == *,* ]] && listed=${{word%,*}},
  mapfile -t COMPREPLY < <(compgen -P "$listed" -W "$words" -- "${{word##*,}}")
}}
complete -o default -F _{name} {name}
)sh";

std::string option_names(const Command& command) {
  std::string names = "--help";
  for (const Option& option : command.options) {
    if (!option.operand()) {
      names += " " + option.name;
    }
  }
  return names;
}

std::string completion_cases(const Command& command) {
  std::string cases;
  for (const Option& option : command.options) {
    if (!option.choices.empty()) {
      cases += fmt::format("      '{} {}') words='{}' ;;\n", command.name, option.name,
                           fmt::join(option.choices, " "));
    }
  }
  return cases + fmt::format("      '{} '*) [[ $word == -* ]] && words='{}' ;;\n", command.name,
                             option_names(command));
}

}  // namespace

std::string bash_completion(const Command& program) {
  std::string first_words;
  std::string cases;
  for (const Command& command : program.subcommands) {
    first_words += command.name + " ";
    cases += completion_cases(command);
  }
  return fmt::format(completion_script, fmt::arg("name", program.name),
                     fmt::arg("first_words", first_words + option_names(program)),
                     fmt::arg("cases", cases));
}

}  // namespace runcut::app
