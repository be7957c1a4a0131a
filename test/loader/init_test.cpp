#include "loader/small_case.hpp"

namespace runcut::testing {
namespace {

using saved::Says;
using ::testing::Contains;
using ::testing::ElementsAre;

TEST(Init, WritesTheSameProblemForEveryPresetAndAnyNames) {
  const saved::Folder folder;
  SmallCase small;
  small.feed.add("stops.txt", "F,\"=A1, \"\"Fjord\"\"\\\n#2\",46.123456789,5.0,\nG,終点,45.1,5,\n")
      .trip("far", "G", "08:00", "F", "13:00")
      .change("agency.txt", "Example Transit", "\"Example\n[cost]\"");
  small.save(folder);
  EXPECT_THAT(preset_names(),
              ElementsAre("basic", "european", "north-american", "practical", "thesis"));
  for (const std::string preset : {"", "basic", "european", "north-american", "thesis"}) {
    SCOPED_TRACE(preset);
    const Problem written = init(folder / "gtfs", folder / ("out" + preset), {{}, preset});
    const Problem read = load(written.source.rules);
    expect_same_problem(read, written);
    EXPECT_THAT(read.source.assumptions, ::testing::Not(Contains(Says("estimated"))));
    EXPECT_TRUE(read.source.estimated_deadheads);
    expect_same_problem(read, load(folder / "gtfs", {.assume = preset}));
  }
  expect_same_problem(load(folder / "out/rules.toml"), load(folder / "gtfs"));
  EXPECT_THAT(folder.get("out/deadheads.csv"), Says("\"'=A1, "));
}

TEST(Init, WritesThePracticalAssumptionsAndThePresetsFollowThem) {
  const saved::Folder folder;
  SmallCase small;
  small.feed.add("stops.txt", "F,Fjord,45.4,5.0,\n")
      .trip("x", "A", "08:00", "F", "13:00")
      .trip("y", "A", "14:30", "F", "19:30");
  small.save(folder);
  const LoadOptions practical{.assume = Assume::practical};
  for (const std::string preset : {"", "european", "north-american"}) {
    SCOPED_TRACE(preset);
    const Problem written = init(folder / "gtfs", folder / ("out" + preset), {practical, preset});
    const Problem read = load(written.source.rules);
    expect_same_problem(read, written);
    EXPECT_TRUE(read.source.estimated_deadheads);
    EXPECT_THAT(read.source.warnings, ::testing::IsEmpty());
    EXPECT_GT(read.costs.route_change * read.costs.short_layover_minute, 0);
    EXPECT_TRUE(place_named(read, "Gare").rest);
    EXPECT_THAT(folder.get("out" + preset + "/rules.toml"), Says("\nformat = 2\n"));
  }
  expect_same_problem(load(folder / "out/rules.toml"), load(folder / "gtfs", practical));
}

TEST(Init, WritesLayoversGroupsKeptBlocksAndTravel) {
  const saved::Folder folder;
  SmallCase small(
      "[buses]\nmin_layover_percent = 2.5\ninterline = [['1', '2'], ['r1', 'r2']]\nmax_deadhead = "
      "5\n"
      "[[layover]]\nplace = 'Gare'\nend = '9:00'\n[[layover]]\nroute = ['1', '2']\nstart = "
      "'6:00'\nmin "
      "= 0\n"
      "[drivers]\ntravel = 'walks.csv'\n[cost]\nstreet_relief = 3\n"
      "[[duty]]\nname = 'day'\npieces = 2\nbreak_at_garage = true\n"
      "[[place]]\nname = 'Depot'\nkind = 'garage'\nstow = 0\n"
      "[[place]]\nname = 'Gare'\nstops = ['A']\nrest = true\nrelief_on = 'departure'\nrelief_start "
      "= '5:00'\nrelief_end = '24:30'\n");
  small.with("walks.csv", "from,to,minutes\nGare,Musée,12\n");
  small.feed.add("routes.txt", "r2,2,3\n").change("trips.txt", "week,\n", "week,b1\n");
  small.save(folder);
  const LoadOptions options{.rules = folder / "rules.toml", .keep_blocks = true};
  init(folder / "gtfs", folder / "out", {options});
  const Problem read = load(folder / "out/rules.toml");
  expect_same_problem(read, load(folder / "gtfs", options));
  EXPECT_EQ(read.buses.layovers.size(), 3U);
  EXPECT_EQ(folder.get("out/travel.csv"), "from,to,minutes\nGare,Musée,12\n");
}

TEST(Init, ExplainsItselfAndNamesTheFeedFromItsOwnFolder) {
  const saved::Folder folder;
  SmallCase().save(folder);
  init(folder / "gtfs", folder / "out", {{.routes = {"1"}}, "european"});
  EXPECT_THAT(
      folder.get("out/rules.toml"),
      Says("# What was assumed:", "feed = \"../gtfs\"", "date = 2027-03-02", "routes = [\"1\"]",
           "name = \"Musée\"", "no claim", "pieces = 3", "# the least that is paid"));
}

TEST(Init, MayBeRepeatedButNeverOverwritesAnEdit) {
  const saved::Folder folder;
  SmallCase().save(folder);
  const auto again = [&] {
    return saved::refusal([&] { return init(folder / "gtfs", folder / "out"); });
  };
  EXPECT_EQ(again(), "(accepted)");
  EXPECT_EQ(again(), "(accepted)");
  std::filesystem::remove(folder / "out/rules.toml");
  folder.put("out/deadheads.csv", "edited");
  EXPECT_THAT(again(), Says("deadheads.csv", "exists", "--out"));
  EXPECT_EQ(folder.get("out/deadheads.csv"), "edited");
  EXPECT_FALSE(std::filesystem::exists(folder / "out/rules.toml"));
}

TEST(Init, RefusesAnUnknownPresetOrOneBesideStatedDuties) {
  const saved::Folder folder;
  SmallCase("[[duty]]\nname = 'own'\n").save(folder);
  const auto refused = [&](const char* input, const InitOptions& options) {
    return saved::refusal([&] { return init(folder / input, folder / "out", options); });
  };
  EXPECT_THAT(refused("gtfs", {{}, "europe"}), Says("no preset", "mean \"european\""));
  EXPECT_THAT(refused("gtfs", {{.rules = folder / "rules.toml"}, "thesis"}),
              Says("rules.toml:1", "so has the preset"));
  EXPECT_THAT(refused("rules.toml", {}), Says("not a GTFS zip or folder"));
  EXPECT_FALSE(std::filesystem::exists(folder / "out"));
}

TEST(Init, TheThesisPresetIsTheStrictExample) {
  const saved::Folder folder;
  const auto example = std::filesystem::path(RUNCUT_SOURCE_DIR) / "examples/line-204";
  EXPECT_EQ(init(example / "gtfs", folder.path(), {{}, "thesis"}).duty_types,
            load(example / "strict.toml").duty_types);
}

}  // namespace
}  // namespace runcut::testing
