#pragma once

#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "app/process.hpp"
#include "harness/line_files.hpp"
#include "output/folder/written_files.hpp"

namespace runcut::testing {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

inline constexpr const char* command_path = RUNCUT_BINARY_DIR "/runcut";
inline constexpr const char* small_rules = "line-56/relaxed.toml";
inline constexpr const char* small_feed = "line-56/gtfs";

/// The scratch folder holds a line of 56 trips.
class TheCommand : public InScratchFolder {
 protected:
  void SetUp() override {
    InScratchFolder::SetUp();
    bench::write_line(folder.path(), 56, 1);
  }

  /// Runs runcut and expects that exit status.
  Ended expect(int status, Words words) {
    words.insert(words.begin(), command_path);
    Ended ended = run(words);
    EXPECT_EQ(ended.status, status) << ::testing::PrintToString(words) << ended.out << ended.err;
    return ended;
  }

  Ended solve_small(const Words& options, int status = 0) {
    Words words{"solve", small_rules, "--polish", "0", "--threads", "1"};
    words.insert(words.end(), options.begin(), options.end());
    return expect(status, words);
  }

  [[nodiscard]] nlohmann::json summary(const std::string& out) const {
    return nlohmann::json::parse(text(out + "/summary.json"));
  }

  /// Without runcut's record of the files.
  [[nodiscard]] std::set<std::string> listing(const std::string& out) const {
    std::set<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(folder / out)) {
      names.insert(entry.path().filename());
    }
    names.erase(output::record_name);
    return names;
  }

  [[nodiscard]] std::string without_lines(const std::string& file, const std::string& part) const {
    std::istringstream all(text(file));
    std::string kept;
    for (std::string line; std::getline(all, line);) {
      kept += line.find(part) == std::string::npos ? line + '\n' : "";
    }
    return kept;
  }
};

}  // namespace runcut::testing
