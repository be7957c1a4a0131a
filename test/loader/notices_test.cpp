// A warning has a code and a place.
#include <fmt/core.h>

#include <sstream>

#include "loader/small_case.hpp"
#include "text/input.hpp"
#include "text/notice.hpp"

namespace runcut::testing {
namespace {

std::vector<std::string> codes_and_places(const SmallCase& small) {
  return text::names_of(small.load().source.warnings, [](const Notice& notice) {
    return fmt::format("{} {}:{}", notice.code, notice.file.filename().string(), notice.line);
  });
}

TEST(Notices, OfAFeedPointAtTheRowThatTheyName) {
  SmallCase small;
  small.feed.trip("twin", "B", "06:40", "A", "07:10")
      .trip("stray", "A", "09:00", "B", "09:30", "r9,week,")
      .trip("quick", "A", "10:00", "B", "10:00")
      .add("stop_times.txt", "zombie,,11:00,A,1\nghost,,11:00,A,1\n")
      .change("stop_times.txt", "06:11:00", "06:31:00")
      .add("routes.txt", "r2,2,bus\n")
      .add("stops.txt", "N,Node,NULL,,\n")
      .add("transfers.txt", "from_trip_id,to_trip_id,transfer_type\nout,back,4\nquick,out,4\n");
  EXPECT_THAT(codes_and_places(small),
              ::testing::UnorderedElementsAre(
                  "unreadable-route-type routes.txt:3", "unknown-route trips.txt:5",
                  "unknown-trip stop_times.txt:14", "times-out-of-order stop_times.txt:4",
                  "doubled-trips trips.txt:4", "dropped-link transfers.txt:3",
                  "unreadable-position stops.txt:5", "fast-trips trips.txt:6"));
}

TEST(Notices, OfRulesAndTablesPointAtTheKeyOrRow) {
  SmallCase small(
      "[pay]\nspread_premium = 1\n[buses]\ndeadheads = 'drives.csv'\n"
      "estimate_deadheads = true\n[[place]]\nname = 'Lot'\n");
  small.with("drives.csv", "from,to,minutes,driver\nGare,Musée,9,\nGare,Gare,5,\n").under_basic();
  EXPECT_THAT(codes_and_places(small),
              ::testing::UnorderedElementsAre("no-effect rules.toml:2", "unused-place rules.toml:6",
                                              "ignored-column drives.csv:1",
                                              "ignored-deadhead drives.csv:3"));
}

TEST(Notices, StandForTheirSentences) {
  const Notice notice{"no-effect", "rules.toml", 3, "It has no effect."};
  std::ostringstream printed;
  printed << notice;
  const std::string& sentence = notice;
  EXPECT_EQ(printed.str(), "It has no effect.");
  EXPECT_EQ(sentence, "It has no effect.");
}

TEST(Notices, HaveTheCodesThatTheManualLists) {
  const std::string manual =
      text::read_bytes(text::open_file(RUNCUT_SOURCE_DIR "/docs/outputs.md"));
  const std::size_t start = manual.find("| Code |");
  std::istringstream table(manual.substr(start, manual.find("\n\n", start) - start));
  std::vector<std::string> listed;
  for (std::string row; std::getline(table, row);) {
    if (row.starts_with("| `")) {
      listed.push_back(row.substr(3, row.find('`', 3) - 3));
    }
  }
  EXPECT_THAT(listed, ::testing::ElementsAreArray(text::notice_codes));
}

}  // namespace
}  // namespace runcut::testing
