#include "output/written_day.hpp"
#include "runcut/error.hpp"

namespace runcut::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Key;
using ::testing::ThrowsMessage;

struct Folder : WrittenDay {};

TEST_F(Folder, HoldsOnlyTheOutputsAskedFor) {
  write_out({{Output::xlsx}});
  EXPECT_THAT(files_in(out),
              ElementsAre(Key("duties.csv"), Key("schedule.xlsx"), Key("summary.json")));
}

TEST_F(Folder, EqualRunsGiveEqualBytesAndNoDateOfWriting) {
  write_out();
  write(problem, checked(), root / "again");
  EXPECT_EQ(files_in(out).size(), 13);
  EXPECT_TRUE(files_in(out) == files_in(root / "again"));
  // Bytes 10 to 13 of a zip are its first entry's time and date: noon on 1 January 2000.
  EXPECT_EQ(contents(out / "gtfs.zip").substr(10, 4), std::string("\x00\x60\x21\x28", 4));
}

TEST_F(Folder, ABoundSetsAnEarlierScheduleAside) {
  write_out();
  auto before = files_in(out);
  before.erase("summary.json");
  EXPECT_THAT(write(problem, {.status = Status::bound, .lower_bound = 2}, out),
              ElementsAre(HasSubstr("previous/")));
  EXPECT_TRUE(files_in(out / "previous") == before);
  EXPECT_THAT(std::set<fs::path>(fs::directory_iterator(out), {}),
              ElementsAre(out / output::record_name, out / "previous", out / "summary.json"));
}

TEST_F(Folder, CheckingLeavesTheFileItReadAsItsAuthorSavedIt) {
  write_out();
  const std::string edited = "My plan\n" + contents(out / "duties.csv");
  text::write_file(out / "duties.csv", edited);
  write_out();
  EXPECT_EQ(contents(out / "duties.csv"), edited);
  Result solved = checked();
  solved.lower_bound = 1;
  write(problem, solved, out);
  EXPECT_NE(contents(out / "duties.csv"), edited);
  EXPECT_EQ(contents(out / "previous/duties.csv"), edited);
}

TEST_F(Folder, CheckingLeavesAFileThatHadToBeRestored) {
  write_out();
  std::string saved = contents(out / "duties.csv");
  saved.replace(saved.find(",08:40"), 6, ",1899-12-30 08:40:00");
  text::write_file(out / "duties.csv", saved);
  ASSERT_THROW(std::ignore = read_schedule(out / "duties.csv"), InputError);
  write_out();
  EXPECT_EQ(contents(out / "duties.csv"), saved);
  schedule.duties[0].name = "another";
  write_out();
  EXPECT_EQ(read_schedule(out / "duties.csv"), schedule);
}

TEST_F(Folder, IsTestedBeforeTheWorkStarts) {
  prepare_output(out / "deep");
  EXPECT_TRUE(fs::is_empty(out / "deep"));
  text::write_file(out / "file", "");
  EXPECT_THROW(prepare_output(out / "file"), InputError);
  fs::create_directory(out / "report.html");
  EXPECT_THAT([&] { prepare_output(out); }, ThrowsMessage<InputError>(HasSubstr("report.html")));
}

TEST_F(Folder, AnEmptyOrScrambledScheduleIsWrittenToo) {
  row(1, 2).bus.clear();
  row(1, 3).to = "nowhere";
  row(2, 3).trip = "unknown";
  std::swap(row(1, 9).start, row(1, 12).end);
  schedule.duties.push_back({"idle", "no such type"});
  write_out();
  EXPECT_EQ(files_in(out).size(), 5);
  schedule.duties.clear();
  write_out();
  EXPECT_EQ(read_schedule(out / "duties.csv"), schedule);
}

}  // namespace
}  // namespace runcut::testing
