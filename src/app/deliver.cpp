#include "app/deliver.hpp"

#include <iostream>
#include <string>

namespace runcut::app {

Exit deliver(const Problem& problem, const Result& result, const std::filesystem::path& folder,
             const WriteOptions& options) {
  // Files first: a reader of stdout that has gone or stalled must not cost the schedule.
  std::string written;
  if (!folder.empty()) {
    for (const std::string& remark : write(problem, result, folder, options)) {
      written += remark + '\n';
    }
    written += "Written to " + (folder / "").string() + '\n';
  }
  std::cout << describe(problem, result) << written;
  return result.status == Status::illegal ? Exit::rule_broken : Exit::success;
}

}  // namespace runcut::app
