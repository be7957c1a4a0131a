#include "gtfs/small_feed.hpp"
#include "support/zipped.hpp"

namespace runcut::gtfs {
namespace {

using saved::Says;
using testing::Contains;
using testing::ElementsAre;

std::filesystem::path zipped(const saved::Folder& folder,
                             const std::map<std::string, std::string>& entries) {
  return folder.put("feed.zip", saved::zip_of(entries));
}

/// What reading says of a zip whose one table claims another unpacked size.
std::string refusal_with_stated_size(std::uint32_t size) {
  const saved::Folder folder;
  zipped(folder, {{"trips.txt", std::string(100'000, 'x')}});
  std::string bytes = folder.get("feed.zip");
  const std::size_t field = bytes.find("PK\1\2") + 24;
  for (std::size_t index = 0; index < 4; ++index) {
    bytes[field + index] = static_cast<char>(size >> (8 * index));
  }
  const auto file = folder.put("feed.zip", bytes);
  return saved::refusal([&] { return text::read_bytes(open_feed(file)->open("trips.txt")); });
}

TEST(Feed, FindsTheTablesInAMacZipWithAnInnerFolder) {
  std::map<std::string, std::string> entries{{"gtfs/.DS_Store", "x"}, {"gtfs/old/trips.txt", "x"}};
  for (const auto& [name, bytes] : SmallFeed().files) {
    entries["gtfs/" + name] = bytes;
    entries["__MACOSX/gtfs/._" + name] = std::string("\0\5\x16\7", 4);
  }
  const saved::Folder folder;
  const auto feed = open_feed(zipped(folder, entries));
  EXPECT_THAT(feed->names(), ElementsAre("agency.txt", "calendar.txt", "routes.txt",
                                         "stop_times.txt", "stops.txt", "trips.txt"));
  EXPECT_EQ(read_timetable(*feed, {}).journeys.size(), 2U);
}

TEST(Feed, ReadsAFolderWhateverTheCaseOfItsNames) {
  const saved::Folder folder;
  SmallFeed().save(folder, "unpacked");
  std::filesystem::rename(folder / "unpacked/stops.txt", folder / "unpacked/Stops.TXT");
  EXPECT_EQ(read_timetable(*open_feed(folder.path()), {}).journeys.size(), 2U);
}

TEST(Feed, RefusesWhatIsNoFeedOrSeveral) {
  const saved::Folder folder;
  const auto opening = [](const std::filesystem::path& path) {
    return saved::refusal([&] { return open_feed(path); });
  };
  EXPECT_THAT(opening(folder.path()), Says("not a GTFS feed"));
  EXPECT_THAT(opening(folder.put("page.zip", "<html>")), Says("page.zip", "cannot read this zip"));
  EXPECT_THAT(opening(zipped(folder, {{"bus/trips.txt", "x"}, {"tram/trips.txt", "x"}})),
              Says("several feeds", "bus/", "tram/"));
}

TEST(Feed, SaysWhatAZipOrFolderHoldsInPlaceOfTheTables) {
  const saved::Folder folder;
  const auto opening = [&](const std::map<std::string, std::string>& entries) {
    return saved::refusal([&] { return open_feed(zipped(folder, entries)); });
  };
  EXPECT_THAT(opening({{"bus.zip", "x"}, {"__MACOSX/._bus.zip", "x"}}),
              Says("holds \"bus.zip\". Unpack it and give that zip"));
  EXPECT_THAT(opening({{"2/gtfs.zip", "x"}, {"1/GTFS.ZIP", "x"}}),
              Says("\"1/GTFS.ZIP\" and \"2/gtfs.zip\"", "give one of"));
  EXPECT_THAT(opening({{"a/trips.txt", "x"}, {"b/trips.txt", "x"}, {"c/trips.txt", "x"}}),
              Says("\"a/\", \"b/\" and \"c/\""));
  EXPECT_THAT(opening({{"stop_times.csv", "x"}}), Says("rename each to end in .txt"));
  EXPECT_THAT(opening({{"xl/workbook.xml", "x"}}), Says("Excel workbook", "as CSV", "trips = "));
  EXPECT_THAT(opening({{"mimetype", "x"}, {"content.xml", "x"}}), Says("OpenDocument", "as CSV"));
  folder.put("rules.toml", "");
  EXPECT_THAT(saved::refusal([&] { return open_feed(folder.path()); }),
              Says("such as \"rules.toml\"", "holds \"feed.zip\". Give that zip"));
}

TEST(Feed, APositionThatCannotBeReadStopsThePlanOnlyAtATerminal) {
  EXPECT_THAT(SmallFeed().add("stops.txt", "N,Node,NULL,,\n").warnings(),
              ElementsAre(Says("no position for 1 stop", "\"N\"")));
  EXPECT_THAT(SmallFeed().change("stops.txt", "45.04", "450400").refusal(),
              Says("stops.txt:4", "stop_lat is \"450400\"", "-90 to 90"));
}

TEST(Feed, RefusesAZipThatUnpacksPastTheLimitOrItsOwnWord) {
  EXPECT_THAT(refusal_with_stated_size(3'000'000'000), Says("feed.zip/trips.txt", "2048 MiB"));
  EXPECT_THAT(refusal_with_stated_size(10), Says("feed.zip/trips.txt", "stated size"));
}

TEST(Feed, NamesAMissingTable) {
  SmallFeed feed;
  feed.files.erase("stops.txt");
  EXPECT_THAT(feed.refusal(), Says("no stops.txt"));
}

TEST(Feed, RefusesATableThatIsNotUtf8) {
  EXPECT_THAT(SmallFeed().change("stops.txt", "é", "\xE9").refusal(),
              Says("stops.txt:4", "0xE9", "encoding"));
}

}  // namespace
}  // namespace runcut::gtfs
