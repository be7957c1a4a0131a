#pragma once

#include <exception>
#include <string>
#include <vector>

#include "output/folder/staged_run.hpp"
#include "output/wording/phrases.hpp"

namespace runcut::output {

/// What came of drafting some of a run's outputs.
struct Drafted {
  std::vector<std::string> files;  ///< Relative to the folder.
  std::vector<std::string> remarks;
  std::exception_ptr fault;  ///< The first.

  void tell(const std::vector<std::string>& more) {
    remarks.insert(remarks.end(), more.begin(), more.end());
  }

  void add(const Drafted& more) {
    files.insert(files.end(), more.files.begin(), more.files.end());
    tell(more.remarks);
    fault = fault ? fault : more.fault;
  }
};

/// Calls `write`, which drafts one output and returns a Drafted. Whatever goes wrong with it costs
/// that output alone.
template <typename Write>
[[nodiscard]] Drafted attempt(const StagedRun& run, const std::string& output, const Write& write) {
  try {
    return write();
  } catch (const std::exception& error) {
    run.discard(output);
    return {{}, {output + " is not written: " + one_line(error)}, std::current_exception()};
  }
}

}  // namespace runcut::output
