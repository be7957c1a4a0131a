// Duties that each file of presets/law/ must allow, and duties that it must not.
#include <gtest/gtest.h>

#include "check/spelt_duty.hpp"
#include "rules/rules.hpp"

namespace runcut::testing {
namespace {

struct ShippedLaw {
  explicit ShippedLaw(const std::string& name) {
    const rules::Rules rules = rules::read_law(name);
    const auto values = [](const auto& stated, auto& plain) {
      std::ranges::transform(stated, std::back_inserter(plain),
                             [](const auto& each) { return each.value; });
    };
    law = rules.law.value;
    values(rules.stretches, law.stretches);
    values(rules.totals, law.totals);
    values(rules.meals, law.meals);
    values(rules.duty_types, options);
    if (options.empty()) {
      options = {{.name = "any", .max_pieces = 8}};
    }
  }

  void expect(const std::vector<std::string>& legal,
              const std::vector<std::string>& illegal) const {
    for (const std::string& words : legal) {
      EXPECT_TRUE(allows(words)) << words;
    }
    for (const std::string& words : illegal) {
      EXPECT_FALSE(allows(words)) << words;
    }
  }

  [[nodiscard]] bool allows(const std::string& words) const {
    return std::ranges::any_of(
        options, [&](const DutyType& option) { return assess_duty(law, option, words).legal(); });
  }

  void drop_stretches(StretchOf of) {
    std::erase_if(law.stretches, [&](const StretchRule& stretch) { return stretch.of == of; });
  }

  Law law;
  std::vector<DutyType> options;
};

TEST(NationalLaws, EuropeanUnion) {
  ShippedLaw eu("eu");
  eu.expect({"D120 L15 D150 B30 D270"},
            {"D120 B30 D150 L15 D1", "D270 B44 D1", "D270 B45 D270 B45 D1"});
  eu.drop_stretches(StretchOf::driving);  // The Directive is left.
  eu.expect({"D270 B30 D270"}, {"D270 B30 D271", "D180 L14 D167 B45 D60"});
}

TEST(NationalLaws, Germany) {
  ShippedLaw germany("germany");
  const std::string sixths = repeated(6, "D50 L10");
  germany.expect({"D240", "D270 B45 D270", repeated(5, "D50 L10") + "D50"}, {sixths + "D60"});
  germany.drop_stretches(StretchOf::work);  // Without the ArbZG, the FPersV is left.
  germany.law.totals.pop_back();
  germany.expect({sixths + "D60"}, {sixths + "D61", "D271 B60 D60"});
}

TEST(NationalLaws, Britain) {
  const std::string turns = repeated(9, "D46 L5");
  ShippedLaw("britain").expect({"D330 B30 D270", turns + "D51"},
                               {"D330 B29 D1", turns + "D52", "D330 B30 D271"});
}

TEST(NationalLaws, France) {
  ShippedLaw("france").expect(
      {"@14:00 " + repeated(4, "D80 L5") + "D80", "@10:00 D195 B45 D60", "@14:00 D200 B380 D200"},
      {"@14:00 " + repeated(5, "D70 L4") + "D70", "@10:00 D196 B45 D60", "@14:00 D200 B381 D200",
       "@14:00 D171 L19 D171", repeated(3, "D10 B30") + "D10"});
}

TEST(NationalLaws, Switzerland) {
  ShippedLaw("switzerland")
      .expect({"D300 L20 D220", "D300 B30 D240"}, {"D300 L20 D221", "D150 L10 D141 B60 D100"});
}

TEST(NationalLaws, Austria) {
  ShippedLaw("austria").expect({"D270 B45 D210"}, {"D270 B45 D211", "D120 L15 D150 B30 D1"});
}

TEST(NationalLaws, UnitedStates) {
  ShippedLaw("usa").expect({"D300 L300 D300"}, {"D300 B120 D301", "D300 L301 D300"});
}

TEST(NationalLaws, California) {
  ShippedLaw("california")
      .expect({"D120 L10 D170 B30 D90 L10 D80", "D209"}, {"D120 L10 D171 B30 D90 L10 D80", "D210"});
}

TEST(NationalLaws, Australia) {
  ShippedLaw("australia").expect({"D315 B15 D135 B15 D150"}, {"D315 B15 D136", "D300 L14 D2"});
}

}  // namespace
}  // namespace runcut::testing
