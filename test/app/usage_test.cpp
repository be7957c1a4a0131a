#include "app/command_fixture.hpp"

namespace runcut::testing {
namespace {

std::set<std::string> long_options_in(const std::string& text) {
  std::set<std::string> names;
  for (std::size_t at = text.find("--"); at != std::string::npos; at = text.find("--", at + 2)) {
    const std::size_t end = text.find_first_not_of("abcdefghijklmnopqrstuvwxyz-", at);
    if (std::isalpha(text[at + 2]) != 0) {
      names.insert(text.substr(at, end - at));
    }
  }
  return names;
}

}  // namespace

TEST_F(TheCommand, PrintsItsVersion) {
  EXPECT_THAT(expect(0, {"--version"}).out,
              ::testing::MatchesRegex("runcut [0-9]+\\.[0-9]+\\.[0-9]+\n"));
}

TEST_F(TheCommand, BadUsageExitsTwoAndNamesTheFault) {
  const std::vector<std::pair<Words, std::string>> mistakes{
      {{}, "--help"},
      {{"slove"}, "slove"},
      {{"solve"}, "INPUT"},
      {{"solve", "absent.toml"}, "absent.toml"},
      {{"solve", small_rules, "--fast"}, "--fast"},
      {{"solve", small_rules, "--out"}, "--out"},
      {{"solve", small_rules, "--time-limit", "-1"}, "\"-1\""},
      {{"solve", small_rules, "--time-limit", "nan"}, "\"nan\""},
      {{"solve", small_rules, "--polish", "5m"}, "\"5m\""},
      {{"solve", small_rules, "--threads", "2.5"}, "\"2.5\""},
      {{"solve", small_rules, "--threads", "99999"}, "1024"},
      {{"solve", small_rules, "--date", "2027-02-30"}, "YYYY-MM-DD"},
      {{"solve", small_rules, "--date", "3/3/2027"}, "YYYY-MM-DD"},
      {{"solve", small_rules, "--routes", ""}, "--routes"},
      {{"solve", small_rules, "--routes", ",", "--quiet"}, "--routes"},
      {{"solve", small_rules, "--search", "deep"}, "dive, exact"},
      {{"solve", small_rules, "--outputs", "html,pdf"}, "\"pdf\""},
      {{"solve", small_rules, "--keep", "3"}, "--start"},
      {{"check", small_rules}, "DUTIES"},
      {{"init", small_feed, "--preset", "lunar"}, "\"lunar\""},
      {{"compare", "one"}, "two or more"},
  };
  for (const auto& [words, fault] : mistakes) {
    const Ended ended = expect(2, words);
    EXPECT_THAT(ended.err, HasSubstr(fault));
    EXPECT_EQ(ended.out, "");
  }
  EXPECT_THAT(listing("."), ElementsAre(".err", ".out", "line-56"));
}

TEST_F(TheCommand, TheManPageAndTheDocsNameExactlyTheOptionsOfTheHelp) {
  std::string help = expect(0, {"--help"}).out;
  for (const char* command : {"solve", "check", "init", "compare"}) {
    help += expect(0, {command, "--help"}).out;
  }
  const std::set<std::string> options = long_options_in(help);
  EXPECT_THAT(options, ::testing::Contains("--time-limit"));
  EXPECT_EQ(long_options_in(text(RUNCUT_SOURCE_DIR "/docs/command.md")), options);
  std::string manual = expect(0, {"--manual"}).out;
  std::erase(manual, '\\');
  EXPECT_EQ(long_options_in(manual), options);
}

TEST_F(TheCommand, BashCompletesCommandsOptionsAndChoices) {
  save("completion", expect(0, {"--completion"}).out);
  const auto completed = [this](const std::string& typed) {
    return run({"bash", "-c",
                "source ./completion; COMP_WORDS=(runcut " + typed +
                    "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _runcut; echo -n ${COMPREPLY[*]}"})
        .out;
  };
  EXPECT_EQ(completed("c"), "check compare");
  EXPECT_EQ(completed("solve x --t"), "--time-limit --threads");
  EXPECT_EQ(completed("solve x --search ''"), "dive exact");
  EXPECT_EQ(completed("check x y --outputs html,x"), "html,xlsx");
  // Nothing, so that bash falls back on file names.
  EXPECT_EQ(completed("solve li"), "");
}

}  // namespace runcut::testing
