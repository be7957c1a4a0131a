#pragma once

#include <exception>
#include <filesystem>
#include <string>
#include <vector>

#include "runcut/write.hpp"

namespace runcut::output {

struct WrittenRun {
  std::vector<std::string> remarks;
  std::exception_ptr fault;  ///< Why an output is missing, if one could not be written.
};

/// As runcut::write, but a fault that leaves the schedule in place is returned, with the remarks.
[[nodiscard]] WrittenRun write_run(const Problem& problem, const Result& result,
                                   const std::filesystem::path& folder,
                                   const WriteOptions& options);

}  // namespace runcut::output
