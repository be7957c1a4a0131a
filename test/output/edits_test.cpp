// No run destroys a file that someone has changed.
#include "output/folder/staged_run.hpp"
#include "output/written_day.hpp"

namespace runcut::testing {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Pair;

struct Edits : WrittenDay {
  /// Each differs from the last in every file that names a duty.
  std::vector<std::string> write_solved(const WriteOptions& options = {}) {
    save_feed();
    schedule.duties[0].name += "x";
    Result solved = checked();
    solved.lower_bound = 1;
    return write(problem, solved, out, options);
  }

  /// It keeps the file's size and date.
  std::string edit(const std::string& name) {
    const fs::file_time_type date = fs::last_write_time(out / name);
    std::string bytes = contents(out / name);
    ++bytes.back();
    text::write_file(out / name, bytes);
    fs::last_write_time(out / name, date);
    return bytes;
  }
};

TEST_F(Edits, EachOutputThatWasChangedMovesAsideAlone) {
  write_solved();
  for (const auto& [name, written] : files_in(out)) {
    const std::string edited = edit(name);
    EXPECT_THAT(write_solved(), Contains(AllOf(HasSubstr("Moved to previous/, as changed"),
                                               HasSubstr(name.substr(0, 5)))));
    EXPECT_THAT(files_in(out / "previous"), ElementsAre(Pair(name, edited)));
    fs::remove_all(out / "previous");
    EXPECT_EQ(files_in(out).size(), 13) << name;
  }
}

TEST_F(Edits, AnUntouchedFolderGainsNoCopiesEvenIfItWasCopiedOrChecked) {
  write_solved();
  fs::rename(out, root / "first");
  fs::copy(root / "first", out, fs::copy_options::recursive);
  write_solved();
  write_out();
  write_solved();
  EXPECT_FALSE(fs::exists(out / "previous"));
}

TEST_F(Edits, AUsersOwnFilesInAFolderThatRuncutNeverWroteAreKept) {
  std::map<std::string, std::string> own;
  for (const std::string& name : output::output_names()) {
    scratch.put("out/" + name, own[name] = "my " + name);
  }
  own.erase(output::trips_name);
  fs::remove(out / output::trips_name);
  EXPECT_THAT(write_solved(),
              Contains(HasSubstr("Moved to previous/, as possibly someone's work")));
  EXPECT_EQ(files_in(out / "previous"), own);
}

TEST_F(Edits, WithALostOrDamagedRecordOneCopyIsKept) {
  for (const char* record : {"", "not a record\n\n  duties.csv\n"}) {
    fs::remove_all(out);
    write_solved();
    text::write_file(out / output::record_name, record);
    const std::string edited = edit("duties.csv");
    write_solved();
    write_solved();
    EXPECT_EQ(contents(out / "previous/duties.csv"), edited);
    EXPECT_FALSE(fs::exists(out / "previous-2"));
  }
}

TEST_F(Edits, CheckingAFolderWithNoRecordRedrawsItsWorkbook) {
  write_out();
  const std::string before = contents(out / "schedule.xlsx");
  fs::remove(out / output::record_name);
  problem.duty_types[1].guarantee = 100;
  write_out();
  EXPECT_TRUE(contents(out / "schedule.xlsx") != before);
  EXPECT_TRUE(contents(out / "previous/schedule.xlsx") == before);
}

TEST_F(Edits, EarlierEditsInPreviousAreKeptToo) {
  write_solved({{}});
  const std::string first = edit("duties.csv");
  write_solved({{}});
  const std::string second = edit("duties.csv");
  EXPECT_THAT(write_solved({{}}), Contains(HasSubstr("What previous/ held is in previous-2/")));
  EXPECT_EQ(contents(out / "previous-2/duties.csv"), first);
  EXPECT_EQ(contents(out / "previous/duties.csv"), second);
}

TEST_F(Edits, ABoundKeepsAChangedSummary) {
  const Result bound{.status = Status::bound, .lower_bound = 2};
  write(problem, bound, out);
  EXPECT_THAT(write(problem, {.status = Status::bound, .lower_bound = 1}, out), IsEmpty());
  const std::string edited = edit("summary.json");
  write(problem, bound, out);
  EXPECT_EQ(contents(out / "previous/summary.json"), edited);
}

TEST_F(Edits, AnEditMadeWhileARunDraftsItsOtherFilesIsKept) {
  fs::create_directory(out);
  for (const std::string turn : {"first", "second"}) {
    output::StagedRun run(out);
    run.put("duties.csv", turn);
    run.publish_schedule_if_first();
    if (turn == "first") {
      text::write_file(out / "duties.csv", "mine");
    }
    std::ignore = run.publish({"duties.csv"});
  }
  EXPECT_THAT(files_in(out),
              ElementsAre(Pair("duties.csv", "second"), Pair("previous/duties.csv", "mine")));
}

TEST_F(Edits, TheRecordIsInTheFormatOfSha256sum) {
  fs::create_directory(out);
  output::StagedRun run(out);
  run.put("duties.csv", "abc");
  std::ignore = run.publish({"duties.csv"});
  EXPECT_EQ(contents(out / output::record_name),
            "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad  duties.csv\n");
}

}  // namespace
}  // namespace runcut::testing
