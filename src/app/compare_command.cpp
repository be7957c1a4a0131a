#include <filesystem>
#include <iostream>
#include <memory>
#include <vector>

#include "app/commands.hpp"
#include "runcut/error.hpp"
#include "runcut/write.hpp"

namespace runcut::app {

Command compare_command() {
  const auto folders = std::make_shared<std::vector<std::filesystem::path>>();
  return {"compare",
          "Set the figures of several runs side by side.",
          {{"DIR", Takes::paths, "", "Two or more folders that solve or check wrote.",
            [folders](const std::string& folder) { folders->emplace_back(folder); }}},
          [folders] {
            if (folders->size() < 2) {
              throw InputError({}, 0, "There is only one run to compare.",
                               "Name two or more folders.");
            }
            std::cout << compare(*folders);
            return Exit::success;
          }};
}

}  // namespace runcut::app
