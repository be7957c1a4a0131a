#include "loader/small_case.hpp"

namespace runcut::testing {
namespace {

using saved::Says;
using ::testing::Contains;
using ::testing::ElementsAre;

const std::string every_key = R"(format = 2
assume = "basic"
[buses]
min_layover = 2
max_layover = 25
interline = false
max_buses = 9
estimate_deadheads = true
[cost]
bus = 250.5
paid_hour = 31
deadhead_hour = 21
tolerance_minute = 0.25
[pay]
sign_on = 10
sign_off = 5
paid_walk = true
paid_break = 45
overtime_after = 480
overtime_premium = 0.75
spread_after = 630
spread_premium = 1
[tolerance]
min_piece = 1
max_piece = 2
min_work = 3
max_work = 4
min_break = 5
max_break = 6
[average]
min_work = 300
max_work = 440
[[duty]]
name = "Journée"
pieces = 3
cost = 1.5
guarantee = 420
earliest_start = "06:05"
latest_end = "25:00"
max_spread = 720
min_work = 200
max_work = 500
min_piece = 60
max_piece = 240
min_break = 20
max_break = 90
earliest_break = "08:00"
latest_break = "20:00"
min_count = 1
max_count = 7
min_share = 0.25
max_share = 0.5
min_average_work = 310
max_average_work = 430
target_work = 400
[[duty]]
name = "any"
[[place]]
name = "Lot"
kind = "parking"
lat = 45.125
lon = 5.0
walk = 7
prepare = 3
capacity = 4
[timetable]
feed = "gtfs"
date = 2027-03-04
routes = ["1"]
)";

TEST(Rules, EveryKeyLandsInItsField) {
  const Problem problem = SmallCase(every_key).load();
  EXPECT_EQ(problem.buses, (BusRules{.layover = {2, 25}, .interline = false, .max_buses = 9}));
  EXPECT_EQ(problem.costs, (Costs{250.5, 31, 21, 0.25}));
  EXPECT_EQ(problem.pay, (PayRules{10, 5, 0, true, 45, 480, 0.75, 630, 1}));
  EXPECT_EQ(problem.tolerance, (Tolerance{1, 2, 3, 4, 5, 6}));
  EXPECT_EQ(problem.average_work, (Range{300, 440}));
  const DutyType day{.name = "Journée",
                     .pieces = 3,
                     .cost = 1.5,
                     .guarantee = 420,
                     .earliest_start = 365,
                     .latest_end = 1500,
                     .max_spread = 720,
                     .work = {200, 500},
                     .piece = {60, 240},
                     .break_length = {20, 90},
                     .earliest_break = 480,
                     .latest_break = 1200,
                     .min_count = 1,
                     .max_count = 7,
                     .min_share = 0.25,
                     .max_share = 0.5,
                     .average_work = {310, 430},
                     .target_work = 400};
  EXPECT_THAT(problem.duty_types, ElementsAre(day, DutyType{"any"}));
  EXPECT_EQ(problem.places.at(0), (Place{.name = "Lot",
                                         .kind = PlaceKind::parking,
                                         .position = Position{45.125, 5},
                                         .walk = 7,
                                         .prepare = 3,
                                         .capacity = 4}));
  EXPECT_EQ(text::format_date(problem.source.date.value()), "2027-03-04");
  EXPECT_THAT(problem.source.warnings, ElementsAre());
}

TEST(Rules, TakePricesAtTheirLimits) {
  const Problem problem = SmallCase(saved::replaced(saved::replaced(every_key, "250.5", "1e9"),
                                                    "paid_hour = 31", "paid_hour = 1e-18"))
                              .load();
  EXPECT_EQ(problem.costs, (Costs{1e9, 1e-18, 21, 0.25}));
}

TEST(Rules, InitWritesEveryKeyBack) {
  const saved::Folder folder;
  SmallCase(every_key).save(folder);
  init(folder / "gtfs", folder / "out", {{.rules = folder / "rules.toml"}});
  expect_same_problem(load(folder / "out/rules.toml"), load(folder / "rules.toml"));
}

TEST(Rules, AreTheSameHoweverTheyWereSavedOrSpelt) {
  saved::Forms forms = saved::text_forms(every_key);
  for (const auto& [from, to] : saved::Forms{{"\"06:05\"", "'6:05'"},
                                             {"\"06:05\"", "06:05:00"},
                                             {"\"06:05\"", "'6h05' # early"},
                                             {"250.5", "'250,5'"},
                                             {"45.125", "'45,125'"},
                                             {"= 420", "= '420'"},
                                             {"= 420", "= 420.0"},
                                             {"[cost]", "[ Cost ]"},
                                             {"max_spread", "Max_Spread"},
                                             {"\"parking\"", "\"Parking \""},
                                             {"2027-03-04", "\"20270304\""},
                                             {"[\"1\"]", "1"}}) {
    forms.emplace_back(to, saved::replaced(every_key, from, to));
  }
  const Problem expected = SmallCase(every_key).load();
  for (const auto& [form, bytes] : forms) {
    SCOPED_TRACE(form);
    expect_same_problem(SmallCase().with("rules.toml", bytes).load(), expected);
  }
}

TEST(Rules, EveryTableIsTheSameHoweverItWasSaved) {
  SmallCase plain(listed_rules + "[[place]]\nname = 'Mid'\nstops = ['M']\nrelief = 'any'\n");
  plain.with("deadheads.csv",
             "from,to,minutes,start,end\nDepot,Gare,9,06:05,09:00\nDepot,Gare,5,,\n"
             "Gare,Depot,5,,\nMusée,Depot,12,,\n");
  const Problem expected = plain.load();
  std::map<std::string, std::string> tables = plain.feed.files;
  tables["deadheads.csv"] = plain.files["deadheads.csv"];
  for (const auto& [name, table] : tables) {
    saved::Forms forms = saved::table_forms(table);
    forms.emplace_back("6h05", saved::replaced(table, ",06:", ",6h"));
    for (const auto& [form, bytes] : forms) {
      SCOPED_TRACE(::testing::Message() << name << ", " << form);
      SmallCase changed = plain;
      (name == "deadheads.csv" ? changed.files : changed.feed.files)[name] = bytes;
      expect_same_problem(changed.load(), expected);
    }
  }
}

TEST(Rules, OptionsOverrideTheFile) {
  SmallCase small("[timetable]\nfeed = 'gtfs'\ndate = 2027-03-06\nroutes = ['nosuch']\n");
  EXPECT_THAT(small.refusal(), Says("rules.toml:4", "nosuch"));
  small.options.routes = {"r1"};
  EXPECT_THAT(small.refusal(), Says("rules.toml:3", "no service", "2027-03-05"));
  small.options.date = text::parse_date("2027-03-05");
  EXPECT_EQ(small.load().trips.size(), 2U);
}

TEST(Rules, AFeedGivenBesideThemTakesThePlaceOfTheirOwn) {
  const saved::Folder folder;
  SmallCase("[buses]\nmin_layover = 3\n[timetable]\nfeed = 'gone.zip'\n").save(folder);
  const LoadOptions options{.rules = folder / "rules.toml"};
  EXPECT_EQ(load(folder / "gtfs", options).buses.layover.min, 3);
  EXPECT_THAT(saved::refusal([&] { return load(options.rules, options); }), Says("one rules file"));
}

TEST(Rules, KeysWithNoEffectAreWarnedOf) {
  const Problem problem =
      SmallCase("[[duty]]\nname = 'x'\nmin_break = 30\n[pay]\nspread_premium = 1\n")
          .under_basic()
          .load();
  EXPECT_THAT(problem.source.warnings, Contains(Says("min_break on line 3", "one piece")));
  EXPECT_THAT(problem.source.warnings, Contains(Says("spread_premium on line 5", "spread_after")));
}

TEST(Rules, TheShippedExamplesLoadWithNothingAssumed) {
  for (const char* rules : {"strict.toml", "tight.toml", "relaxed.toml"}) {
    for (const std::size_t trips : {143U, 204U}) {
      const Problem problem = load(std::filesystem::path(RUNCUT_SOURCE_DIR) / "examples" /
                                   ("line-" + std::to_string(trips)) / rules);
      EXPECT_EQ(problem.trips.size(), trips);
      EXPECT_THAT(problem.source.assumptions, ElementsAre());
      EXPECT_THAT(problem.source.warnings, ElementsAre());
      EXPECT_FALSE(problem.source.estimated_deadheads);
    }
  }
}

}  // namespace
}  // namespace runcut::testing
