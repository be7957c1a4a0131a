// What users stored with a release opens in every later one, and their scripts keep working.
#include <nlohmann/json.hpp>
#include <tuple>

#include "app/process.hpp"
#include "loader/small_case.hpp"

namespace runcut::testing {
namespace {

using nlohmann::json;
using ::testing::HasSubstr;

struct StoredRun {
  std::string input;
  std::string out;
  Words options;
  std::string schedule = "duties.csv";

  [[nodiscard]] bool has_rules() const { return input.ends_with(".toml"); }
};

std::vector<StoredRun> stored_runs() {
  return {{"feed", "bare-out"},
          {"feed", "practical-out", {}, "schedule.xlsx"},
          {"feed", "buses-out", {}, "blocks.csv"},
          {"city/feed", "basic-out"},
          {"timetable.xlsx", "workbook-out"},
          {"plan/rules.toml", "plan-out"},
          {"table/rules.toml", "table-out"},
          {"silent/rules.toml", "silent-out"},
          {"own/rules.toml", "own-out"},
          {"city/rules.toml", "city-out"},
          {"law/rules.toml", "law-out", {"--set", "shift.later=1"}}};
}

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

  std::string succeed(Words words, const Words& more = {}) {
    words.insert(words.end(), more.begin(), more.end());
    words.insert(words.begin(), RUNCUT_BINARY_DIR "/runcut");
    const Ended ended = run(words);
    EXPECT_EQ(ended.status, 0) << ::testing::PrintToString(words) << ended.out << ended.err;
    return ended.out;
  }

  [[nodiscard]] json summary(const std::string& out) const {
    return json::parse(text(out + "/summary.json"));
  }

  void expect_checked_as_stored(const StoredRun& stored, const std::string& from,
                                const std::string& into) {
    const json before = summary(stored.out);
    succeed(
        {"check", stored.input, from + "/" + stored.schedule, "--out", into, "--outputs", "xlsx"},
        stored.options);
    for (const char* key : {"objective", "trips", "duties", "buses", "blocks", "paid_minutes",
                            "deadhead_minutes", "tolerance_minutes", "types", "duty_figures"}) {
      for (const json& change :
           json::diff(before.value(key, json()), summary(into).value(key, json()))) {
        EXPECT_EQ(change["op"], "add") << stored.out << ": " << key << change;
      }
    }
  }

  [[nodiscard]] std::string header(const std::string& file) const {
    const std::string all = text(file);
    return all.substr(0, all.find_first_of("\r\n"));
  }
};

TEST_F(FormatOne, AStoredScheduleChecksToTheSameFiguresAlsoOnceItsFolderIsRedrawn) {
  for (const StoredRun& stored : stored_runs()) {
    expect_checked_as_stored(stored, stored.out, stored.out);
    expect_checked_as_stored(stored, stored.out, "checked");
  }
}

TEST_F(FormatOne, UpgradedRulesAreTheSameProblemAndKeepTheirRemarksAndTheirOriginal) {
  for (const StoredRun& stored : stored_runs()) {
    if (!stored.has_rules()) {
      continue;
    }
    SCOPED_TRACE(stored.input);
    const std::string original = text(stored.input);
    const Problem before = load(folder / stored.input);
    EXPECT_THAT(succeed({"upgrade", stored.input}), HasSubstr("rules.format-1.toml"));
    EXPECT_EQ(text(saved::replaced(stored.input, ".toml", ".format-1.toml")), original);
    EXPECT_THAT(text(stored.input), HasSubstr("format = 2\n"));
    testing::expect_same_problem(load(folder / stored.input), before);
    EXPECT_THAT(succeed({"upgrade", stored.input}), HasSubstr("already"));
  }
  EXPECT_THAT(text("own/rules.toml"),
              saved::Says("# the union's figure", "allowance = 15", "Dépôt"));
  EXPECT_THAT(text("law/rules.toml"),
              ::testing::Not(::testing::ContainsRegex("paid at the start|are not listed")));
  EXPECT_THAT(text("silent/rules.toml"),
              saved::Says("# Only the tables", R"("trips.csv" = "windows-1252")"));
}

TEST_F(FormatOne, InitStartsFromStoredRulesAndWritesTheSameProblem) {
  for (const auto& [rules, timetable] :
       {std::pair("silent", "silent/trips.csv"), std::pair("own", "silent/trips.csv"),
        std::pair("city", "city/feed")}) {
    const std::filesystem::path stored = folder / rules / "rules.toml";
    init(folder / timetable, folder / "new" / rules, {{.rules = stored}});
    testing::expect_same_problem(load(folder / "new" / rules / "rules.toml"), load(stored));
  }
}

TEST_F(FormatOne, ATableInTwoEncodingsAndWithAnIgnoredColumnTwiceStillOpens) {
  save("silent/trips.csv", saved::replaced(text("silent/trips.csv"), "vehicle", "block") +
                               "é,1,Musée,13:00,Gare,13:40\n");
  const Problem problem = load(folder / "silent/rules.toml");
  EXPECT_EQ(std::ranges::count(problem.trips, "é", &Trip::id), 1);
  EXPECT_EQ(problem.places.size(), 3U);
}

TEST_F(FormatOne, AnotherPresetBringsAStoredScheduleToTodaysAssumptions) {
  const auto signing_on = [&](const char* preset) {
    return load(folder / "feed",
                {.schedule = folder / "practical-out/duties.csv", .assume = preset})
        .pay.sign_on;
  };
  EXPECT_EQ(signing_on("practical"), 0);
  EXPECT_EQ(signing_on("european"), 10);
}

TEST_F(FormatOne, SettingsAndOptionsMeanWhatTheyMeant) {
  const Problem paid = load(folder / "own/rules.toml", {.set = {{"pay.sign_on", "20"}}});
  EXPECT_EQ(std::tuple(paid.pay.sign_on, paid.pay.allowance), std::tuple(0, 25));
  const std::filesystem::path silent = folder / "silent/rules.toml";
  EXPECT_EQ(load(silent, {.keep_blocks = true}).trips.at(1).agency_block, "b1");
  EXPECT_THAT(saved::refusal([&] {
                return load(silent, {.set = {{"shift.later", "1"}}});
              }),
              HasSubstr("later is \"x\""));
  EXPECT_EQ(load(silent, {.assume = Assume::practical}).duty_types.back().name, "extended");
}

TEST_F(FormatOne, RulesWithNoFormatAreTheNewestAndACheckOfAStoredScheduleSaysSo) {
  save("table/rules.toml", saved::replaced(text("table/rules.toml"), "format = 1", ""));
  const Problem problem =
      load(folder / "table/rules.toml", {.schedule = folder / "table-out/duties.csv"});
  EXPECT_THAT(problem.source.warnings, ::testing::Contains(HasSubstr("write format = 1")));
  EXPECT_EQ(problem.pay.allowance, 0);
  save("own/rules.toml", saved::replaced(text("own/rules.toml"), "format = 1", ""));
  EXPECT_THAT(saved::refusal([&] { return load(folder / "own/rules.toml"); }),
              saved::Says("rules.toml:23", "Save the rules as UTF-8"));
}

TEST_F(FormatOne, StoredRulesHaveTheSameOptimumAndTheOutputsKeepTheirKeys) {
  for (const auto& [input, out, options, schedule] : stored_runs()) {
    if (!input.ends_with(".toml")) {
      continue;
    }
    succeed({"solve", input, "--gap", "0", "--polish", "0", "--time-limit", "600", "--out", "fresh",
             "--outputs", "blocks"},
            options);
    EXPECT_EQ(summary("fresh")["status"], "optimal") << out;
    EXPECT_EQ(summary("fresh")["objective"], summary(out)["objective"]) << out;
    expect_keys(summary(out), summary("fresh"), "");
    EXPECT_EQ(header("fresh/duties.csv"),
              header("table-out/duties.csv") + ",broken_rules,garage,vehicle");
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
