// What users stored with a release opens in every later one, and their scripts keep working.
#include <array>
#include <nlohmann/json.hpp>
#include <span>

#include "app/process.hpp"

namespace runcut::testing {
namespace {

using nlohmann::json;
using ::testing::HasSubstr;

struct StoredRun {
  const char* input;
  const char* out;
};
constexpr std::array<StoredRun, 3> stored_runs{
    {{"feed", "bare-out"}, {"plan/rules.toml", "plan-out"}, {"table/rules.toml", "table-out"}}};

/// Each key of `stored` is in `fresh`, with a value of the same kind.
void expect_keys(const json& stored, const json& fresh, const std::string& path) {
  if (stored.is_null() || fresh.is_null()) {
    return;
  }
  ASSERT_STREQ(fresh.type_name(), stored.type_name()) << path;
  if (stored.is_array() && !stored.empty() && !fresh.empty()) {
    expect_keys(stored[0], fresh[0], path);
  } else if (stored.is_object()) {
    for (const auto& item : stored.items()) {
      ASSERT_TRUE(fresh.contains(item.key())) << path << item.key();
      expect_keys(item.value(), fresh[item.key()], path + item.key() + ".");
    }
  }
}

/// The scratch folder holds a copy of the stored files.
class FormatOne : public InScratchFolder {
 protected:
  void SetUp() override {
    std::filesystem::copy(RUNCUT_SOURCE_DIR "/test/released/format-1", folder.path(),
                          std::filesystem::copy_options::recursive);
  }

  std::string succeed(Words words) {
    words.insert(words.begin(), RUNCUT_BINARY_DIR "/runcut");
    const Ended ended = run(words);
    EXPECT_EQ(ended.status, 0) << ::testing::PrintToString(words) << ended.out << ended.err;
    return ended.out;
  }

  [[nodiscard]] json summary(const std::string& out) const {
    return json::parse(text(out + "/summary.json"));
  }

  [[nodiscard]] std::string header(const std::string& file) const {
    const std::string all = text(file);
    return all.substr(0, all.find_first_of("\r\n"));
  }
};

TEST_F(FormatOne, AStoredScheduleChecksToTheSameFigures) {
  for (const auto& [input, out] : stored_runs) {
    succeed({"check", input, std::string(out) + "/duties.csv", "--out", "checked"});
    for (const char* key : {"objective", "trips", "duties", "buses", "blocks", "paid_minutes",
                            "deadhead_minutes", "tolerance_minutes", "types", "duty_figures"}) {
      const json changes = json::diff(summary(out)[key], summary("checked")[key]);
      for (const json& change : changes) {
        EXPECT_EQ(change["op"], "add") << out << ": " << key << change;
      }
    }
  }
}

TEST_F(FormatOne, StoredRulesHaveTheSameOptimumAndTheOutputsKeepTheirKeys) {
  for (const auto& [input, out] : std::span(stored_runs).subspan(1)) {
    succeed(
        {"solve", input, "--gap", "0", "--polish", "0", "--time-limit", "600", "--out", "fresh"});
    EXPECT_EQ(summary("fresh")["status"], "optimal") << out;
    EXPECT_EQ(summary("fresh")["objective"], summary(out)["objective"]) << out;
    expect_keys(summary(out), summary("fresh"), "");
    EXPECT_EQ(header("fresh/duties.csv"),
              header(std::string(out) + "/duties.csv") + ",broken_rules,garage,vehicle");
    EXPECT_EQ(header("fresh/blocks.csv"), header("table-out/blocks.csv") + ",garage,vehicle");
  }
}

TEST_F(FormatOne, AStoredFolderIsStartedFromComparedAndWrittenOver) {
  const json stored = summary("bare-out");
  succeed({"solve", "feed", "--start", "bare-out/duties.csv", "--keep", "1,2", "--time-limit", "0",
           "--out", "bare-out", "--outputs", "blocks"});
  EXPECT_EQ(summary("bare-out")["objective"], stored["objective"]);
  EXPECT_TRUE(std::filesystem::exists(folder / "bare-out/previous/gtfs.zip"));
  EXPECT_THAT(succeed({"compare", "bare-out", "plan-out", "table-out"}), HasSubstr("1277.95"));
}

TEST_F(FormatOne, AStoredExportIsAFeedToPlan) {
  succeed(
      {"solve", "bare-out/gtfs.zip", "--date", "2027-03-03", "--time-limit", "0", "--out", "x"});
  EXPECT_EQ(summary("x")["trips"], 22);
}

TEST_F(FormatOne, EveryOptionOfTheCommandIsStillTaken) {
  succeed({"init", "feed", "--preset", "thesis", "--date", "2027-03-03", "--routes", "1", "--out",
           "begun"});
  const Words feed{"feed", "--rules", "plan/rules.toml", "--date", "2027-03-03", "--routes", "1,2"};
  const auto with = [&](const char* command, const Words& options) {
    Words words{command};
    words.insert(words.end(), feed.begin(), feed.end());
    words.insert(words.end(), options.begin(), options.end());
    return succeed(words);
  };
  with("solve", {"--out", "a", "--outputs", "blocks,html,xlsx,gtfs,tods", "--time-limit", "600",
                 "--polish", "0", "--threads", "1", "--seed", "2", "--quiet", "--method",
                 "sequential", "--search", "exact"});
  with("solve", {"--out", "b", "--bound-only", "--pricing", "labels", "--master", "simplex",
                 "--stabilization", "box"});
  with("check", {"a/duties.csv", "--out", "c", "--outputs", "none"});
  EXPECT_EQ(summary("b")["status"], "bound");
  EXPECT_EQ(summary("c")["objective"], summary("a")["objective"]);
  for (const char* option : {"--help", "--version", "--manual", "--completion"}) {
    EXPECT_THAT(succeed({option}), HasSubstr("runcut")) << option;
  }
}

}  // namespace
}  // namespace runcut::testing
