#include "app/deliver.hpp"

#include <exception>
#include <iostream>
#include <string>

#include "output/folder/write_run.hpp"
#include "output/wording/names.hpp"

namespace runcut::app {

Exit deliver(const Problem& problem, const Result& result, const std::filesystem::path& folder,
             const WriteOptions& options) {
  // Files first: a reader of stdout that has gone or stalled must not cost the schedule.
  std::string written;
  std::exception_ptr fault;
  if (!folder.empty()) {
    try {
      const output::WrittenRun run = output::write_run(problem, result, folder, options);
      for (const std::string& remark : run.remarks) {
        written += remark + '\n';
      }
      written += "Written to " + output::printable((folder / "").string()) + '\n';
      fault = run.fault;
    } catch (const std::exception&) {
      fault = std::current_exception();
    }
  }
  std::cout << describe(problem, result) << written;
  if (fault) {
    std::rethrow_exception(fault);
  }
  return result.status == Status::illegal ? Exit::rule_broken : Exit::success;
}

}  // namespace runcut::app
