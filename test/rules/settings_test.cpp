#include <fmt/core.h>

#include "loader/read_rules.hpp"
#include "loader/small_case.hpp"
#include "rules/keys.hpp"

namespace runcut::testing {
namespace {

using saved::Says;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

using Settings = std::vector<Setting>;

const std::string two_types = R"([[duty]]
name = "split"
pieces = 2
min_work = 20
max_work = 500
[[duty]]
name = 'St. "A" = b'
)";

SmallCase with_settings(const std::string& rules, const Settings& settings) {
  SmallCase small(rules);
  small.options.set = settings;
  return small;
}

TEST(Settings, GiveTheProblemThatTheFileWould) {
  const std::string garage = "[[place]]\nname = 'Dépôt'\nkind = 'garage'\n";
  const Problem set =
      with_settings(two_types + garage + "[[layover]]\nmin = 1\n[[vehicle]]\nname = '18 m'\n",
                    {{"duty.St. \"A\" = b.latest_end", "25:10"},
                     {"Duty.\"split\".Max-Work", "480"},
                     {"duty.split.pieces", "[2,3]"},
                     {"place.Dépôt.vehicles", "{18 m=4}"},
                     {"vehicle.18 m.routes", "[1]"},
                     {"layover.1.start", "\"06:00\""},
                     {"buses.interline", "false"},
                     {"cost.bus", "2,5"},
                     {"quota.1.types", R"([split, 'St. "A" = b'])"},
                     {"quota.1.max_count", "9"},
                     {"law.layover_pauses", "rest places"},
                     {"law.stretch.1.of", "driving"},
                     {"law.stretch.1.max", "270"},
                     {"law.stretch.1.resets", "[[45],[15,30]]"}})
          .under_basic()
          .load();
  expect_same_problem(
      set,
      SmallCase(saved::replaced(saved::replaced(two_types, "500", "480"), "= 2\n", "= [2, 3]\n") +
                "latest_end = '25:10'\n" + garage + R"(vehicles = { "18 m" = 4 }
[[layover]]
min = 1
start = "06:00"
[[vehicle]]
name = "18 m"
routes = ["1"]
[buses]
interline = false
[cost]
bus = 2.5
paid_hour = 30
deadhead_hour = 20
[[quota]]
types = ["split", 'St. "A" = b']
max_count = 9
[law]
layover_pauses = "rest places"
[[law.stretch]]
of = "driving"
max = 270
resets = [[45], [15, 30]]
)")
          .under_basic()
          .load());
  EXPECT_EQ(set.source.settings.at(1), (Setting{"duty.split.max_work", "480"}));
  EXPECT_THAT(set.source.warnings, Contains(HasSubstr("adds a [[quota]]")));
}

TEST(Settings, ReachEveryKey) {
  const std::string rules = two_types + "[[place]]\nname = 'split'\n[[vehicle]]\nname = 'split'\n";
  for (const auto& [table, keys] : rules::keys_by_table()) {
    for (const std::string& key : keys) {
      const char* const entry = rules::has_names(table) ? "split."
                                : rules::repeats(table) ? "1."
                                                        : "";
      const std::string path = fmt::format("{}.{}{}", table, entry, key);
      // No key takes a control character, and a list takes no table.
      const bool is_list = key == "routes" || key == "route" || key == "fixed" || key == "types" ||
                           key == "garages" || key == "stops" || key == "ignore_columns";
      const std::string value = is_list ? "{a=1}" : "a\x01";
      try {
        std::ignore =
            loader::read_rules(text::open_memory("rules.toml", rules), {{.set = {{path, value}}}});
        ADD_FAILURE() << path;
      } catch (const InputError& error) {
        EXPECT_EQ(error.file(), fmt::format("--set {}={}", path, value));
        EXPECT_THAT(error.what(), Not(HasSubstr("unknown key")));
      }
    }
  }
}

TEST(Settings, ChangeOneAssumedValueAndKeepTheOthers) {
  for (const std::string assume : {Assume::basic, Assume::practical}) {
    const saved::Folder folder;
    SmallCase().save(folder);
    Problem expected = load(folder / "gtfs", {.assume = assume});
    expected.costs.bus = 300;
    expected.buses.layover.min = 2;
    expected.pay.sign_off = 7;
    expected.duty_types[1].max_spread = 750;
    expect_same_problem(
        load(folder / "gtfs",
             {.set = {{"cost.bus", "300"},
                      {"buses.min_layover", "2"},
                      {"pay.sign_off", "7"},
                      {"duty." + expected.duty_types[1].name + ".max_spread", "750"},
                      {"assume", assume}}}),
        expected);
  }
}

TEST(Settings, AddANamedEntryAndChangeOneVehicleCount) {
  const Problem problem =
      with_settings(
          "[[place]]\nname = 'G'\nkind = 'garage'\nvehicles = { a = 1, b = 2 }\n"
          "[[vehicle]]\nname = 'a'\n[[vehicle]]\nname = 'b'\n",
          {{"place.G.vehicles.b", "5"}, {"duty.own.name", "own"}, {"duty.own.cost", "9"}})
          .under_basic()
          .load();
  EXPECT_EQ(place_named(problem, "G").vehicles, (std::map<std::string, int>{{"a", 1}, {"b", 5}}));
  EXPECT_THAT(text::names_of(problem.duty_types, &DutyType::name),
              ElementsAre("tripper", "two-piece", "own"));
  EXPECT_EQ(problem.duty_types.back().cost, 9);
}

TEST(Settings, AMistakeNamesTheSettingAndNoLine) {
  const std::vector<std::pair<Setting, std::string>> mistakes{
      {{"duty.split.max_sprad", "1"}, R"(Did you mean "duty.split.max_spread"?)"},
      {{"duty.spilt.max_spread", "1"}, R"(Did you mean "duty.split.max_spread"?)"},
      {{"duties.split.max_work", "1"}, R"(Did you mean "duty.split.max_work"?)"},
      {{"max_spread", "1"}, R"(Did you mean "duty.split.max_spread"?)"},
      {{"pay.paid_hour", "1"}, R"(Did you mean "cost.paid_hour"?)"},
      {{"cost.zzz", "1"}, "The keys of [cost] are bus,"},
      {{"", "1"}, "The tables are"},
      {{"duty.night.cost", "1"}, "Choose from split"},
      {{"quota.2.max_count", "1"}, "The rules have 0, and 1 adds one"},
      {{"cost.bus", "dear"}, R"(bus cannot be "dear")"},
      {{"cost.bus", ""}, "has no value"},
      {{"duty.split.pieces", "[1,9]"}, "from 1 to 8"},
      {{"timetable.routes", "[1"}, "close each bracket"},
      {{"timetable.routes", "[99]"}, "99"},
      {{"buses.deadheads", "absent.csv"}, "is not found"},
      {{"encoding", "klingon"}, "windows-1252"},
      {{"format", "3"}, "format"},
  };
  for (const auto& [setting, remedy] : mistakes) {
    EXPECT_THAT(with_settings(two_types, {setting}).refusal(),
                AllOf(Says("--set " + setting.key + "=" + setting.value + ": ", remedy),
                      Not(HasSubstr("rules.toml"))));
  }
  EXPECT_THAT(with_settings("", {{"assume", "nothing"}}).refusal(),
              Says("--set assume=nothing: ", "basic"));
  EXPECT_THAT(with_settings(two_types, {{"duty.split.max_work", "10"}}).refusal(),
              Says("--set duty.split.max_work=10", "min_work 20 is more than max_work 10"));
}

TEST(Settings, NoneIsLostInSilence) {
  EXPECT_THAT(with_settings("", {{"cost.bus", "1"}, {"Cost.bus", "2"}}).refusal(),
              Says("--set Cost.bus=2: ", "also in --set cost.bus=1"));
  SmallCase overridden = with_settings("", {{"timetable.routes", "r1"}});
  overridden.options.routes = {"1"};
  EXPECT_THAT(overridden.refusal(), Says("--routes overrides this key"));

  SmallCase idle = with_settings("", {{"duty.tripper.min_break", "5"}});
  idle.under_basic();
  EXPECT_THAT(idle.load().source.warnings,
              Contains(HasSubstr("min_break in --set duty.tripper.min_break=5 has no effect")));
  idle.options.buses_only = true;
  EXPECT_THAT(idle.load().source.warnings,
              Contains(HasSubstr("min_break=5 has no effect: with buses")));
}

}  // namespace
}  // namespace runcut::testing
