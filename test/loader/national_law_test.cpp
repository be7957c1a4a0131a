// `init` with a law on top of an agreement.
#include "loader/small_case.hpp"
#include "model/duty_limits.hpp"
#include "text/by_name.hpp"

namespace runcut::testing {
namespace {

using saved::Says;
using ::testing::Contains;
using ::testing::ElementsAre;

struct InitLaw : ::testing::Test {
  /// On the preset or, with none, on the rules of `small`.
  Problem written(const std::string& law, const std::string& preset = {}) {
    small.save(folder);
    const std::filesystem::path rules = preset.empty() ? folder / "rules.toml" : "";
    Problem problem =
        init(folder / "gtfs", folder / std::to_string(++runs), {{.rules = rules}, preset, law});
    expect_same_problem(load(problem.source.rules), problem);
    return problem;
  }

  static std::vector<std::string> types_of(const Problem& problem) {
    return text::names_of(problem.duty_types, &DutyType::name);
  }

  /// Its copies are as strict as the type, and together under its share.
  static void expect_carried(const DutyType& type, const Problem& problem) {
    std::vector<std::string> names;
    double most = 1;
    for (const DutyType& copy : problem.duty_types) {
      if (copy.name == type.name || copy.name.starts_with(type.name + '-')) {
        names.push_back(copy.name);
        most = copy.max_share;
        EXPECT_EQ(std::pair(copy.pieces, copy.cost), std::pair(type.pieces, type.cost));
        for (const DutyLimit& limit : duty_limits) {
          const Minutes more = limit.of(copy) - limit.of(type);
          EXPECT_GE(limit.side == Side::lower ? more : -more, 0) << copy.name << ' ' << limit.key;
        }
      }
    }
    for (const Quota& quota : problem.quotas) {
      most = quota.types == names ? std::min(most, quota.max_share) : most;
    }
    EXPECT_FALSE(names.empty()) << type.name;
    EXPECT_EQ(most, type.max_share) << type.name;
  }

  const saved::Folder folder;
  SmallCase small;
  int runs = 0;
};

TEST_F(InitLaw, AnOptionStaysThatOnlySigningOnMakesUseful) {
  const auto types_with = [&](const std::string& sign_on) {
    small = SmallCase("[pay]\nsign_on = " + sign_on + "\n[[duty]]\nname = 'd'\nmax_piece = 600\n");
    return types_of(written("france"));
  };
  EXPECT_THAT(types_with("0"), ElementsAre("d"));
  EXPECT_THAT(types_with("60"), ElementsAre("d-day", "d-long"));
}

TEST_F(InitLaw, TheSpreadLeavesRoomForTheDailyRest) {
  small = SmallCase("[[duty]]\nname = 'day'\npieces = [1, 3]\n");
  for (const auto& [law, spread] :
       {std::pair("eu", 900), std::pair("germany", 900), std::pair("australia", 1020)}) {
    EXPECT_THAT(written(law).duty_types,
                ::testing::Each(::testing::Field(&DutyType::max_spread, spread)))
        << law;
  }
}

TEST_F(InitLaw, EachLawOnEachPresetLoadsBackAndKeepsTheLimitsAndQuotas) {
  EXPECT_THAT(law_names(), ElementsAre("australia", "austria", "britain", "california", "eu",
                                       "france", "germany", "switzerland", "usa"));
  for (const std::string preset : {"", "european", "north-american", "thesis"}) {
    const Problem plain = written("", preset);
    for (const std::string& law : law_names()) {
      SCOPED_TRACE(law);
      const Problem problem = written(law, preset);
      EXPECT_FALSE(problem.law.stretches.empty() && problem.law.totals.empty());
      EXPECT_THAT(load(problem.source.rules).source.warnings, ::testing::IsEmpty());
      EXPECT_THAT(folder.get(std::to_string(runs) + "/rules.toml"), Says("# Left out: ", "[law]"));
      for (const DutyType& type : plain.duty_types) {
        expect_carried(type, problem);
      }
    }
  }
}

TEST_F(InitLaw, ATypeGetsOnlyTheOptionsThatItCanUse) {
  const Problem german = written("germany", "european");
  EXPECT_THAT(types_of(german),
              ElementsAre("continuous-block", "continuous-sixth", "three-piece-block",
                          "three-piece-sixth", "split", "short"));
  EXPECT_THAT(german.law.stretches.at(0).types,
              ElementsAre("continuous-block", "three-piece-block", "split", "short"));
  EXPECT_THAT(
      types_of(written("britain", "european")),
      ElementsAre("continuous", "three-piece-break", "three-piece-through", "split", "short"));
  const Problem french = written("france", "north-american");
  EXPECT_THAT(types_of(french), ElementsAre("straight", "split-day", "split-long", "tripper"));
  EXPECT_THAT(french.quotas, ElementsAre(Quota{{"split-day", "split-long"}, {}, 0, {}, 0, 0.4},
                                         Quota{{"split-long"}, {}, 0, {}, 0, 0.35}));
}

TEST_F(InitLaw, TheRulesOwnLawAndQuotasHoldForTheCopies) {
  small = SmallCase(
      R"(duty = [{ name = "day", pieces = [1, 4], min_count = 1 }, { name = "day-long", max_piece = 200 }]
quota = [{ types = ["day"], max_count = 9 }]
law.stretch = [{ types = ["day"], of = "driving", max = 200, resets = [[20]] }]
tolerance.max_work = 10
)");
  const Problem problem = written("france");
  const std::vector<std::string> copies{"day-day", "day-long-2"};
  EXPECT_THAT(types_of(problem), ElementsAre(copies[0], copies[1], "day-long"));
  EXPECT_EQ(problem.duty_types[1].max_pieces, 3);
  EXPECT_EQ(problem.duty_types[1].work.max, 590);
  EXPECT_THAT(problem.quotas, ElementsAre(Quota{copies, {}, 0, 9}, Quota{copies, {}, 1},
                                          Quota{{copies[1]}, {}, 0, {}, 0, 0.35}));
  EXPECT_EQ(problem.law.stretches.at(0).types, copies);
  EXPECT_EQ(problem.law.layover_pauses, LayoverPauses::never);
}

TEST_F(InitLaw, ALawThatTheRulesHaveAlreadyIsNotAddedAgain) {
  for (const char* law : {"eu", "germany", "britain"}) {
    const Problem once = written(law, "european");
    expect_same_problem(
        init(folder / "gtfs", folder / law, {{.rules = once.source.rules}, "", law}), once);
  }
}

TEST_F(InitLaw, SaysWhatCannotKeepTheLaw) {
  small = SmallCase("[[duty]]\nname = 'short'\n[[duty]]\nname = 'many'\npieces = 4\n");
  small.feed.add("stops.txt", "F,Fjord,45.4,5.0,\n").trip("far", "A", "08:00", "F", "13:01");
  EXPECT_THAT(written("switzerland").source.warnings,
              ::testing::IsSupersetOf({Says("Left out the duty type \"many\""),
                                       Says("No duty can run 1 trip", "\"far\", with 301 min")}));
  EXPECT_THAT(written("britain").source.warnings,
              ::testing::Not(Contains(Says("No duty can run"))));
  const auto refusal = [&](const std::string& law) {
    return saved::refusal([&] { return written(law); });
  };
  EXPECT_THAT(refusal("germny"), Says("there is no law \"germny\"", "mean \"germany\""));
  small = SmallCase("[[duty]]\nname = 'short'\n[[duty]]\nname = 'many'\npieces = 4\nmin_count = 1");
  EXPECT_THAT(refusal("france"), Says("no duty of type many, which a quota asks for, can keep"));
  small = SmallCase("[[duty]]\nname = 'many'\npieces = 4");
  EXPECT_THAT(refusal("france"), Says("no duty of any type can keep the law \"france\""));
}

}  // namespace
}  // namespace runcut::testing
