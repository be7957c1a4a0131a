#include <iostream>

#include "app/cli/options.hpp"
#include "app/cli/parser.hpp"
#include "app/commands.hpp"
#include "app/completion.hpp"
#include "app/manual.hpp"
#include "app/memory_ceiling.hpp"
#include "runcut/error.hpp"

int main(int argc, char** argv) {
  using namespace runcut::app;
  const Stopwatch process;
  keep_within_memory();
  bool version = false;
  bool manual = false;
  bool completion = false;
  Command program{"runcut", "Bus blocks and driver duties from a timetable, decided together."};
  program.options = {flag_option("--version", "Print the version.", version),
                     flag_option("--manual", "Print the man page, in roff.", manual),
                     flag_option("--completion", "Print the bash completion script.", completion)};
  program.subcommands = {solve_command(process), check_command(process), init_command(),
                         compare_command(), upgrade_command()};
  program.run = [&] {
    if (version) {
      std::cout << "runcut " RUNCUT_VERSION "\n";
    } else if (manual) {
      std::cout << man_page(program, RUNCUT_VERSION);
    } else if (completion) {
      std::cout << bash_completion(program);
    } else {
      throw runcut::InputError({}, 0, "No command was given.",
                               "Try `runcut solve FEED.zip`, or see `runcut --help`.");
    }
    return Exit::success;
  };
  return run(program, argc, argv);
}
