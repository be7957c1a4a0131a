#include "app/progress.hpp"

#include <array>
#include <csignal>

#include "app/command_fixture.hpp"

namespace runcut::testing {

TEST(ProgressLine, ShowsTimePhaseBestBoundAndGap) {
  EXPECT_EQ(app::progress_line({"dive", 2.5, 51, 50}),
            "   2.5 s  dive            best 51         bound 50         gap 2.00%");
  EXPECT_EQ(app::progress_line({"root", 0, std::nullopt, 10.25}),
            "   0.0 s  root            best -          bound 10.25      gap -");
  EXPECT_EQ(app::progress_line({"root", 0, 1, 0}),
            "   0.0 s  root            best 1          bound -          gap -");
}

TEST_F(TheCommand, ProgressIsPlainLinesInAFileAndAbsentWhenQuiet) {
  EXPECT_THAT(solve_small({}).err, AllOf(HasSubstr("bound"), ::testing::EndsWith("%\n"),
                                         Not(HasSubstr("\r")), Not(HasSubstr("\x1b"))));
  const Ended quiet = solve_small({"--quiet"});
  EXPECT_EQ(quiet.err, "");
  EXPECT_THAT(quiet.out, HasSubstr("Written to"));
}

TEST_F(TheCommand, ProgressIsOneRedrawnLineOnATerminal) {
  const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
  ASSERT_TRUE(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
  const pid_t child =
      start({"env", "TERM=xterm", command_path, "solve", small_rules, "--polish", "0"},
            ptsname(terminal));
  std::string shown;
  std::array<char, 256> buffer{};
  for (ssize_t size = 0; (size = read(terminal, buffer.data(), buffer.size())) > 0;) {
    shown.append(buffer.data(), size);
  }
  close(terminal);
  EXPECT_EQ(finish(child).status, 0);
  EXPECT_THAT(shown, HasSubstr("\x1b[K\r"));
  EXPECT_EQ(std::count(shown.begin(), shown.end(), '\n'), 1);
}

TEST_F(TheCommand, ASignalWritesTheBestScheduleSoFar) {
  bench::write_line(folder.path(), 600, 1);
  for (const int signal : {SIGINT, SIGTERM}) {
    const std::string out = "stopped-" + std::to_string(signal);
    const pid_t child = start({command_path, "solve", "line-600/gtfs", "--out", out, "--outputs",
                               "none", "--time-limit", "600", "--polish", "600"});
    // The first line of progress comes after the handlers are in place.
    for (int tries = 0; text(".err").empty() && tries < 6000; ++tries) {
      usleep(10'000);
    }
    // Twice, as timeout(1) sends it.
    kill(child, signal);
    kill(child, signal);
    const Ended ended = finish(child);
    EXPECT_EQ(ended.status, 0) << ended.err;
    EXPECT_THAT(ended.out, HasSubstr("interrupted"));
    expect(0, {"check", "line-600/gtfs", out + "/duties.csv"});
  }
}

}  // namespace runcut::testing
