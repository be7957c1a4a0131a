// A program can put any bytes in a name.
#include <nlohmann/json.hpp>

#include "output/exported_day.hpp"
#include "output/wording/names.hpp"
#include "output/workbook/xml.hpp"
#include "text/encoding.hpp"

namespace runcut::testing {
namespace {

using ::testing::Each;
using ::testing::EndsWith;
using ::testing::SizeIs;

struct AnyName : Export, ::testing::WithParamInterface<std::string> {
  /// Of a place, a duty, its type, a bus, a route and the timetable.
  AnyName() {
    const std::string& name = GetParam();
    problem.places[lot].name = problem.source.title = problem.trips[0].route_name = name;
    schedule.duties[0].name = schedule.duties[0].type = problem.duty_types[0].name = name;
    problem.source.warnings = {{name, name, 1, name}};
    for (Duty& duty : schedule.duties) {
      for (Activity& activity : duty.activities) {
        activity.from = activity.from == "Lot" ? name : activity.from;
        activity.to = activity.to == "Lot" ? name : activity.to;
        activity.bus = activity.bus.empty() ? "" : name;
      }
    }
  }

  static bool has_controls(std::string_view text, std::string_view allowed) {
    return std::ranges::any_of(text, [&](char letter) {
      return static_cast<unsigned char>(letter) < ' ' &&
             allowed.find(letter) == std::string_view::npos;
    });
  }
};

TEST_P(AnyName, LeavesEveryOutputWellFormed) {
  write_out();
  auto files = files_in(out);
  ASSERT_EQ(files.size(), 13);
  files.erase("gtfs.zip");
  files.erase("schedule.xlsx");
  files["trips.txt"] = packed("trips.txt");
  files["described"] = describe(problem, checked());
  files["compared"] = compare({out, out});
  for (const auto& [name, content] : files) {
    EXPECT_TRUE(text::is_utf8(content) && content.find('\0') == std::string::npos) << name;
    EXPECT_TRUE(name.ends_with(".csv") || !has_controls(content, "\n")) << name;
  }
  EXPECT_THAT(read_records(out / "duties.csv"), SizeIs(19));
  EXPECT_THAT(read_records(out / "blocks.csv"), Each(SizeIs(12)));
  EXPECT_TRUE(nlohmann::json::accept(files["summary.json"]));
  const std::string& page = files["report.html"];
  const std::size_t data = page.find('>', page.find("id=\"schedule-data\"")) + 1;
  EXPECT_TRUE(nlohmann::json::accept(page.substr(data, page.find('<', data) - data)));
  expect_valid_tods();

  const auto parts = output::closed_parts(out / "schedule.xlsx").value_or(output::Parts());
  EXPECT_TRUE(parts.contains("xl/sharedStrings.xml"));
  for (const auto& [name, xml] : parts) {
    EXPECT_TRUE(text::is_utf8(xml) && !has_controls(xml, "\t\n")) << name;
    for (const char* forbidden : {"\uFFFE", "\uFFFF", "<r>", "<f>"}) {
      EXPECT_EQ(xml.find(forbidden), std::string::npos) << name;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Odd, AnyName,
                         ::testing::Values(std::string("a\0b", 3), "\x01\x1b[2J\x7f\xC2\x9B",
                                           "two\nlines\r\nand\rmore\n", "\"a\", \"b", "\t padded ",
                                           "</script><!--", "<r>&]]></r>", "=1+1",
                                           "Mus\xE9\x65 \xC3", "\xED\xA0\x80\xF4\x90\x80\x80",
                                           "\uFFFE\uFFFF\u2028", "{}%s",
                                           std::string(31'999, 'x') + "東京" +
                                               std::string(9000, '\x02')));

TEST(Names, AreEscapedAsEachFormatWants) {
  EXPECT_EQ(output::cell_text("a\r\x01\uFFFF_x0041_\n"), "a_x000D__x0001__xFFFF__x005F_x0041_\n");
  EXPECT_THAT(output::cell_text(std::string(31'999, 'x') + "東京"), EndsWith("x…"));
  EXPECT_EQ(output::as_id(" a\nb c "), "%20a%0Ab c%20");
  EXPECT_EQ(output::printable("\xC2\x9B[2J\xC2\xA0é"), " [2J\u00A0é");
  EXPECT_EQ(output::as_utf8("Mus\xE9\x65"), "Mus\uFFFDe");
}

}  // namespace
}  // namespace runcut::testing
