// Which assumptions the command takes when it is not told.
#pragma once

#include <filesystem>
#include <optional>

#include "runcut/load.hpp"

namespace runcut::app {

/// The options, with the practical assumptions for a bare feed unless they choose.
[[nodiscard]] LoadOptions with_default_assumptions(const std::filesystem::path& input,
                                                   LoadOptions options);

struct Inputs {
  Problem problem;
  std::optional<Schedule> schedule;
};

/// Loads the problem, and the schedule unless `duties` is empty. A bare feed whose schedule has
/// only the basic duty types takes the basic assumptions, and says so. Throws InputError.
[[nodiscard]] Inputs read_inputs(const std::filesystem::path& input, const LoadOptions& options,
                                 const std::filesystem::path& duties);

/// Whether the file holds blocks with no duties, if that can be told without using it up.
[[nodiscard]] bool holds_only_blocks(const std::filesystem::path& schedule);

}  // namespace runcut::app
