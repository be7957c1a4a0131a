#include "loader/table_case.hpp"

namespace runcut::testing {
namespace {

using saved::Says;
using ::testing::Contains;
using ::testing::ElementsAre;

const std::string list_header = "trip,route,from,departure,to,arrival\n";
const std::string out_and_back =
    list_header + "101,1,Station,6:00,Harbour,6:35\n102,1,Harbour,6:45,Station,7:20\n";

SmallCase with_square(const std::string& square) {
  return text_case(out_and_back).with("drives.csv", square);
}

TEST(SpreadsheetTimes, FractionsOfADayAndItsDatesAreRead) {
  const auto read = [](const std::string& departure, const std::string& arrival) {
    return text_case(fmt::format(
        "trip;route;from;departure;to;arrival\n1;1;Station;{};Harbour;{}\n", departure, arrival));
  };
  const auto times = [&](const char* departure, const char* arrival) {
    return trips_in_words(read(departure, arrival).load()).at(0);
  };
  EXPECT_EQ(times("0.229166667", "0,253472222"), "1 on 1: Station 05:30, Harbour 06:05");
  EXPECT_EQ(times("0.25", "0.2743"), "1 on 1: Station 06:00, Harbour 06:35");
  for (const char* next_day : {"1.027777778", "1/1/1900 0:40", "1900-01-01 00:40:00",
                               "1/1/1900 12:40:00 AM", "12/31/1899 0:40", "02.01.1904 00:40"}) {
    EXPECT_EQ(times("23:50", next_day), "1 on 1: Station 23:50, Harbour 24:40") << next_day;
  }
  EXPECT_EQ(times("2027-03-03 23:50", "2027-03-04T00:40:00"),
            "1 on 1: Station 23:50, Harbour 24:40");
  EXPECT_THAT(read("0.25", "0.2743").load().source.assumptions, Contains(Says("0.2743 is 06:35")));
  EXPECT_THAT(read("0.25", "0.30").refusal(), Says("1.csv:2", "departure is \"0.25\"", "06:00"));
  EXPECT_THAT(read("12/31/1899 6:00", "6:35").refusal(), Says("two readings"));
  EXPECT_THAT(read("3/4/2027 6:00", "6:35").refusal(), Says("two readings"));
}

TEST(SquareTable, RowsAreFromAndColumnsToAndABlankIsNoDrive) {
  for (const auto& [form, bytes] : saved::table_forms(square_of_drives)) {
    if (form != "capitals in the header") {
      const Problem problem = with_square(bytes).load();
      EXPECT_EQ(drive(problem, "Garage", "Station"), 12) << form;
      EXPECT_EQ(drive(problem, "Station", "Garage"), 13) << form;
      EXPECT_EQ(problem.deadheads.size(), 5) << form;
    }
  }
}

TEST(SquareTable, MayHaveLabelsAroundItAndMinutesAsTimes) {
  const Problem problem = with_square(
                              "Empty "
                              "running\n,,To\n,,Garage,Station,Harbour\nFrom,Garage,-,0:12,22\n,"
                              "Station,13,x,\n,Harbour,23,N/A\nMeasured in May\n")
                              .load();
  EXPECT_EQ(drive(problem, "Garage", "Station"), 12);
  EXPECT_EQ(problem.deadheads.size(), 4);
}

TEST(SquareTable, OneSideOfTheDiagonalHoldsBothWays) {
  const Problem problem =
      with_square(",Garage,Station,Harbour\nGarage,0,12,22\nStation,,0,20\nHarbour,,,0\n").load();
  EXPECT_EQ(drive(problem, "Harbour", "Station"), 20);
  EXPECT_THAT(problem.source.assumptions, Contains(Says("C2 is also \"Station\" to \"Garage\"")));
}

TEST(SquareTable, MayBeOfAWholeNetworkWithItsOwnGarageAndRemarks) {
  const Problem problem =
      with_square(
          ",North depot,Station,Harbour,Airport,Notes\nNorth depot,0,12,22,30,by "
          "day\nStation,13,0,20,9\nHarbour,23,21,0\nAirport,31,9\nUpdated,March 2026\n")
          .load();
  EXPECT_EQ(drive(problem, "Station", "North depot"), 13);
  EXPECT_EQ(problem.deadheads.size(), 6);
  EXPECT_THAT(problem.source.assumptions, Contains(Says("The garage is \"North depot\"")));
  EXPECT_THAT(problem.source.warnings,
              ElementsAre(Says("2 remarks"), Says("1 place", "\"Airport\"")));
}

TEST(SquareTable, AFaultNamesItsCell) {
  const auto refusal = [](const char* from, const char* to) {
    return with_square(saved::replaced(square_of_drives, from, to)).refusal();
  };
  EXPECT_THAT(refusal("From/To", "To/From"),
              Says("drives.csv:1: in cell A1", "whether cell C2 is from"));
  EXPECT_THAT(refusal("From/To", ",From\nTo"), Says("whether cell C3 is from"));
  EXPECT_THAT(refusal("From/To", "Distances in km\n"), Says("holds distances"));
  EXPECT_THAT(refusal("12", "ask"), Says("in cell C2", "\"ask\""));
  EXPECT_THAT(refusal("20", "2:30"), Says("in cell D3", "\"2:30\""));
  EXPECT_THAT(refusal("\nHarbour", "\nHarbor"),
              Says("\"Harbor\" in cell A4", "Did you mean \"Harbour\""));
  EXPECT_THAT(refusal("\nHarbour", "\nStation"), Says("in cell B4", "13 in cell B3"));
}

TEST(Sheets, EveryTableMayBeOne) {
  const std::string travel = "from,to,minutes\nGarage,Station,14\n";
  const std::string headways =
      "route,from,to,start,end,headway,running\n1,Station,Harbour,6:00,7:00,30,35\n";
  const std::string book = saved::Book{
      {{"A", "Winter\n" + out_and_back},
       {"B", square_of_drives},
       {"C", travel},
       {"D", headways}}}.bytes();
  const auto load = [&](const char* key, const char* timetable, const char* drives,
                        const char* ways) {
    return SmallCase(
               fmt::format(
                   "[timetable]\n{} = '{}'\n[buses]\ndeadheads = '{}'\n[drivers]\ntravel = '{}'\n",
                   key, timetable, drives, ways))
        .with("p.xlsx", book)
        .with("a", out_and_back)
        .with("b", square_of_drives)
        .with("c", travel)
        .with("d", headways)
        .load();
  };
  const Problem of_trips = load("trips", "p.xlsx", "p.xlsx#B", "p.xlsx#C");
  expect_same_problem(of_trips, load("trips", "a", "b", "c"));
  EXPECT_THAT(of_trips.source.warnings, ElementsAre(Says("no trips: \"D\"")));
  expect_same_problem(load("headways", "p.xlsx", "p.xlsx#B", "p.xlsx#C"),
                      load("headways", "d", "b", "c"));
}

struct TableAsInput : ::testing::Test {
  const saved::Folder folder;
  const InitOptions practical{{.assume = Assume::practical}};
};

TEST_F(TableAsInput, AWorkbookBringsItsOwnDeadheadsAndInitLeavesThemThere) {
  const auto book = folder.put(
      "plan.xlsx", saved::Book{{{"Trips", out_and_back}, {"Deadheads", square_of_drives}}}.bytes());
  const Problem bare = load(book, practical.load);
  EXPECT_EQ(drive(bare, "Harbour", "Garage"), 23);
  expect_same_problem(init(book, folder / "out", practical), bare);
  expect_same_problem(load(folder / "out/rules.toml"), bare);
  EXPECT_THAT(folder.get("out/rules.toml"),
              Says("trips = \"../plan.xlsx\"", "\"../plan.xlsx#Deadheads\""));
  EXPECT_FALSE(std::filesystem::exists(folder / "out/deadheads.csv"));
  std::filesystem::create_directory_symlink(folder.path(), folder / "link");
  EXPECT_THAT(load(folder / "link/plan.xlsx", {.rules = folder / "out/rules.toml"}).source.warnings,
              ElementsAre());
  const auto rules = folder.put("other/rules.toml", "[buses]\nmin_layover = 7\n");
  EXPECT_EQ(load(book, {.rules = rules}).buses.layover.min, 7);
}

TEST_F(TableAsInput, ASettingListsAStopOnlyByItsNameAndChangesNothingElseOfIt) {
  const auto book =
      folder.put("plan.xlsx", saved::Book{{{"1", "Station,Market,Harbour\n6:00,6:15,6:35"},
                                           {"Deadheads", square_of_drives}}}
                                  .bytes());
  const Setting relief{"place.Market.relief", "any"};
  EXPECT_THAT(saved::refusal([&] { return load(book, {.set = {relief}}); }),
              Says("\"place.Market.name=Market\""));
  const Problem problem = load(book, {.set = {{"place.Market.name", "Market"}, relief}});
  EXPECT_EQ(problem.trips.at(0).points.size(), 3);
  EXPECT_TRUE(
      place_named(load(book, {.set = {{"place.Harbour.name", "Harbour"}}}), "Harbour").rest);
}

TEST_F(TableAsInput, HiddenAndStruckOutTripsAreLeftOutAndCounted) {
  const std::string struck = R"(< s="5" t="inlineStr"><is><t>)";
  saved::Entries parts = saved::Book{
      {{"1", "Station,Harbour\n6:00,6:35\n7:00,7:35\n" + struck + "8:00</t></is>," + struck +
                 "8:35</t></is>"},
       {"Deadheads",
        square_of_drives}}}.parts();
  parts["xl/2.xml"] =
      saved::replaced(parts["xl/2.xml"], R"(<row r="3")", R"(<row r="3" hidden="1")");
  parts["xl/styles.xml"] = saved::replaced(
      saved::replaced(parts["xl/styles.xml"], "</cellXfs>",
                      R"(<xf fontId="2"/></cellXfs><dxf><font><strike/></font></dxf>)"),
      "<cellStyleXfs>",
      R"(<fonts><font/><font><strike val="0"/></font><font><strike/></font></fonts><cellStyleXfs>)");
  const auto book = folder.put("plan.xlsx", saved::zip_of(parts));
  EXPECT_THAT(trips_in_words(load(book)), ElementsAre(Says("Station 06:00")));
  EXPECT_THAT(load(book).source.warnings,
              ElementsAre(Says("Left out 2 rows", "row 3 of 1", "skip_hidden")));
  EXPECT_EQ(load(book, {.rules = folder.put("old.toml", "format = 1")}).trips.size(), 3U);
}

TEST_F(TableAsInput, InitWritesTheDeadheadsToFillIn) {
  for (const auto& [name, table] : saved::Entries{
           {"list.csv", out_and_back},
           {"matrix.csv", "Station,Market,Harbour\n6:00,6:15,6:35\n6:30,6:45,7:05\n"},
           {"headways.csv",
            "route,from,to,start,end,headway,running\n1,Station,Harbour,6:00,7:00,30,35\n"}}) {
    const auto file = folder.put(name, table);
    EXPECT_THAT(saved::refusal([&] { return load(file); }), Says("no deadheads", "runcut init"));
    const std::string out = "from-" + name;
    EXPECT_TRUE(init(file, folder / out, practical).deadheads.empty());
    const std::string blank = folder.get(out + "/deadheads.csv");
    EXPECT_EQ(blank,
              "from,to,minutes,start,end\nHarbour,Garage,,,\nStation,Garage,,,\nGarage,Harbour,,,"
              "\nGarage,Station,,,\n");
    const auto loading = [&] { return load(folder / out / "rules.toml"); };
    EXPECT_THAT(saved::refusal(loading),
                Says("deadheads.csv:2", "minutes from \"Harbour\" to \"Garage\""));
    folder.put(out + "/deadheads.csv", saved::replaced(blank, ",,,", ",9,,"));
    EXPECT_EQ(loading().trips.size(), 2) << name;
  }
}

TEST_F(TableAsInput, InitKeepsWhatTheRulesSayOfItsColumnsAndNames) {
  const auto table = folder.put(
      "t.csv", "trip,route,from,departure,to,arrival,wait\n1,1,Bay 1,6:00,Harbour,6:35,4\n");
  folder.put("drives.csv", square_of_drives);
  const LoadOptions options{
      .rules = folder.put("r.toml",
                          "[buses]\ndeadheads = 'drives.csv'\nlayover_column = "
                          "'wait'\n[[place]]\nname = 'Station'\nstops = ['Bay 1']\n")};
  static_cast<void>(init(table, folder / "out", {options}));
  expect_same_problem(load(folder / "out/rules.toml"), load(table, options));
}

}  // namespace
}  // namespace runcut::testing
