// The outputs for other systems, gtfs.zip and tods/, which are made from the feed.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "report/plan.hpp"
#include "runcut/write.hpp"

namespace runcut::report {

struct Exported {
  std::vector<std::string> files;  ///< Relative to the folder.
  std::vector<std::string> remarks;
};

/// Writes those of the two that are wanted and possible, and says why it skips any.
[[nodiscard]] Exported write_exports(const Plan& plan, const std::filesystem::path& folder,
                                     const WriteOptions& options);

[[nodiscard]] bool is_input_feed(const Problem& problem, const std::filesystem::path& file);

}  // namespace runcut::report
