#include "harness/crew_report.hpp"

#include <fmt/core.h>

#include <cmath>
#include <fstream>
#include <iostream>

#include "app/cli/parser.hpp"
#include "runcut/error.hpp"

namespace runcut::bench {

int run_crew_program(const std::string& name, const std::string& summary, int argc, char** argv,
                     const std::function<app::Exit(const CrewArguments&)>& solve) {
  CrewArguments arguments;
  SolveOptions& options = arguments.options;
  bool progress = false;
  const app::Command program{
      name,
      summary + " The last line is JSON.",
      {app::path_option("INSTANCE", "", "The instance.", arguments.instance),
       app::seconds_option("--time-limit", "Default: 60.", options.time_limit),
       app::path_option("--out", "FILE", "Gets a line for each duty.", arguments.out),
       app::whole_option("--seed", "The random seed. Default: 1.", options.seed, 0, 1'000'000),
       app::whole_option("--threads", "Default: every core.", options.threads, 1, 1024),
       app::flag_option("--progress", "Print each new phase, objective and bound.", progress)},
      [&] {
        if (progress) {
          options.on_progress = [](const Progress& now) {
            std::cerr << fmt::format("{:8.2f} s  {:<14} {} over {}\n", now.seconds, now.phase,
                                     json_number(now.best), json_number(now.bound));
          };
        }
        return solve(arguments);
      }};
  return app::run(program, argc, argv);
}

void write_crews(const std::filesystem::path& file, std::span<const Crew> crews,
                 const std::function<long long(TaskIndex)>& id_of) {
  if (file.empty()) {
    return;
  }
  std::ofstream out(file);
  for (const Crew& crew : crews) {
    const char* separator = "";
    for (const TaskIndex task : crew.pieces.front()) {
      out << separator << id_of(task);
      separator = " ";
    }
    out << '\n';
  }
  if (!out.flush()) {
    throw InputError(file, 0, "This cannot be written.", "Name a file in a folder that exists.");
  }
}

std::string json_number(std::optional<double> value) {
  return value && std::isfinite(*value) ? fmt::format("{}", *value) : "null";
}

}  // namespace runcut::bench
