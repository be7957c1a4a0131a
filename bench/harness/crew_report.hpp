// What the programs for the public sets of drivers' duties share.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>

#include "app/cli/options.hpp"
#include "runcut/network.hpp"

namespace runcut::bench {

struct CrewArguments {
  std::filesystem::path instance;
  std::filesystem::path out;
  SolveOptions options{.gap = 0};
};

/// Reads `INSTANCE --time-limit S --out FILE` and the like, and runs `solve` on them.
int run_crew_program(const std::string& name, const std::string& summary, int argc, char** argv,
                     const std::function<app::Exit(const CrewArguments&)>& solve);

/// A line for each duty, with the ids of its tasks. Does nothing if the path is empty.
void write_crews(const std::filesystem::path& file, std::span<const Crew> crews,
                 const std::function<long long(TaskIndex)>& id_of);

/// `null` if there is none, or it is infinite.
[[nodiscard]] std::string json_number(std::optional<double> value);

}  // namespace runcut::bench
