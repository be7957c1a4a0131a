// A folder holds whole files of one run, whatever goes wrong in writing it.
#include <sys/inotify.h>
#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>
#include <future>

#include "output/written_day.hpp"
#include "runcut/error.hpp"

namespace runcut::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Key;
using ::testing::ThrowsMessage;

/// While it lives, a write past that size fails as on a full disk.
class FileSizeLimit {
 public:
  explicit FileSizeLimit(rlim_t bytes) : handler_(std::signal(SIGXFSZ, SIG_IGN)) {
    getrlimit(RLIMIT_FSIZE, &before_);
    const rlimit limited{bytes, before_.rlim_max};
    setrlimit(RLIMIT_FSIZE, &limited);
  }
  FileSizeLimit(const FileSizeLimit&) = delete;
  FileSizeLimit& operator=(const FileSizeLimit&) = delete;
  ~FileSizeLimit() {
    setrlimit(RLIMIT_FSIZE, &before_);
    std::signal(SIGXFSZ, handler_);
  }

 private:
  void (*handler_)(int);
  rlimit before_{};
};

struct OneRun : WrittenDay {
  using Files = std::map<std::string, std::string>;

  /// Writes a run, and changes the day so that each file of the next differs.
  Files write_earlier_run() {
    write_out();
    problem.source.date = std::chrono::year{2027} / 3 / 4;
    schedule.duties[0].name = "9";
    return files_in(out);
  }

  [[nodiscard]] Files outputs() const {
    Files files = files_in(out);
    std::erase_if(files, [](const auto& file) { return file.first.starts_with("previous"); });
    return files;
  }
};

TEST_F(OneRun, UnderAnyLimitOnSizeEachFileIsWholeOrAbsent) {
  const Files earlier = write_earlier_run();
  fs::rename(out, root / "earlier");
  write_out();
  const Files whole = files_in(out);
  std::set<std::size_t> counts;
  for (const rlim_t limit : {100, 1000, 1500, 3000, 5000, 8000, 20'000}) {
    fs::remove_all(out);
    fs::copy(root / "earlier", out, fs::copy_options::recursive);
    std::string message;
    try {
      const FileSizeLimit full(limit);
      write(problem, checked(), out);
    } catch (const InputError& error) {
      message = error.what();
    }
    EXPECT_THAT(message, HasSubstr("ulimit -f")) << limit;
    if (limit < whole.at("duties.csv").size()) {
      EXPECT_TRUE(files_in(out) == earlier);
      continue;
    }
    Files left = outputs();
    counts.insert(left.size());
    if (const auto summary = left.extract("summary.json")) {
      EXPECT_THAT(summary.mapped(), HasSubstr("report.html is not written"));
    }
    EXPECT_THAT(left, Contains(Key("duties.csv")));
    for (const auto& [name, content] : left) {
      EXPECT_TRUE(whole.contains(name) && content == whole.at(name)) << name << " under " << limit;
    }
    EXPECT_THAT(
        std::ranges::count_if(left, [](auto& file) { return file.first.starts_with("tods/"); }),
        ::testing::AnyOf(0, 7));
  }
  EXPECT_GE(counts.size(), 3);
}

TEST_F(OneRun, AWorkbookWithAShortPartIsNotDelivered) {
  // The zip fits under the limit, but not the text in it.
  problem.source.assumptions = {std::string(30'000, 'x'), std::string(30'000, 'y')};
  EXPECT_THAT(
      [&] {
        const FileSizeLimit full(32'768);
        write(problem, checked(), out, {{Output::xlsx}});
      },
      ThrowsMessage<InputError>(HasSubstr("schedule.xlsx: cannot write the workbook")));
  EXPECT_THAT(files_in(out), ElementsAre(Key("duties.csv")));
}

TEST_F(OneRun, AZipWithAShortTableIsNotDelivered) {
  // The zip fits under the limit, but not the text in it.
  feed["licence.txt"] = std::string(60'000, 'x');
  save_feed();
  EXPECT_THAT(
      [&] {
        const FileSizeLimit full(32'768);
        write(problem, checked(), out, {{Output::gtfs, Output::tods}});
      },
      ThrowsMessage<InputError>(HasSubstr("gtfs.zip: cannot write the zip")));
  EXPECT_FALSE(fs::exists(out / "gtfs.zip"));
  EXPECT_TRUE(fs::exists(out / "tods/run_events.txt"));
}

TEST_F(OneRun, NoStepOfReplacingARunMixesTheTwo) {
  write_earlier_run();
  std::map<std::string, bool> is_new;
  for (const fs::directory_entry& entry : fs::directory_iterator(out)) {
    is_new[entry.path().filename()] = false;
  }
  is_new.erase(output::record_name);
  const int watch = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
  ASSERT_GE(inotify_add_watch(watch, out.c_str(), IN_MOVE | IN_CREATE | IN_DELETE | IN_MODIFY), 0);
  write_out({{Output::html, Output::gtfs, Output::tods}});
  std::array<char, 1 << 16> events{};
  const ssize_t size = read(watch, events.data(), events.size());
  close(watch);

  inotify_event event{};
  for (ssize_t at = 0; at < size; at += sizeof event + event.len) {
    std::memcpy(&event, &events.at(at), sizeof event);
    const std::string name = &events.at(at + sizeof event);
    if (name.starts_with('.') || name == "previous") {
      continue;
    }
    ASSERT_NE(event.mask & IN_MOVE, 0) << name << " changed in place";
    if ((event.mask & IN_MOVED_TO) != 0) {
      is_new[name] = true;
    } else {
      is_new.erase(name);
    }
    const bool replaced = is_new.at("duties.csv");
    EXPECT_THAT(is_new, ::testing::Each(::testing::Pair(::testing::_, replaced)));
    EXPECT_TRUE(!is_new.contains("summary.json") || (replaced && is_new.size() == 5)) << name;
  }
  EXPECT_TRUE(is_new.at("summary.json"));
}

TEST_F(OneRun, TheDraftsOfAKilledRunAreClearedAndOtherFilesStay) {
  write_out();
  const std::size_t count = files_in(out).size();
  for (const char* name :
       {".runcut.part/new/blocks.csv", ".runcut.lock", "tods/vehicles.txt", "notes.part"}) {
    scratch.put(std::string("out/") + name, "x");
  }
  write_out();
  EXPECT_EQ(files_in(out).size(), count + 2);
  write_out({{}});
  EXPECT_THAT(outputs(), ElementsAre(Key("duties.csv"), Key("notes.part"), Key("summary.json"),
                                     Key("tods/vehicles.txt")));
}

TEST_F(OneRun, WhatIsSetAsideNeitherMixesNorIsLost) {
  const Files earlier = write_earlier_run();
  write_out({{Output::html}});
  EXPECT_THAT(write_out({{}}),
              ElementsAre(HasSubstr("previous-2/"), HasSubstr("Moved to previous/")));
  EXPECT_THAT(files_in(out / "previous"), ElementsAre(Key("report.html")));
  EXPECT_TRUE(contents(out / "previous-2/gtfs.zip") == earlier.at("gtfs.zip"));
}

TEST_F(OneRun, IfTheEarlierRunCannotLeaveBothAreKeptApart) {
  const Files earlier = write_earlier_run();
  fs::create_directories(out / "previous/blocks.csv/in-the-way");
  const WriteOptions options{{Output::html}};
  EXPECT_THAT([&] { write_out(options); }, ThrowsMessage<InputError>(HasSubstr("new-run/")));
  EXPECT_EQ(read_schedule(out / "new-run/duties.csv"), schedule);
  EXPECT_EQ(files_in(out / "new-run").size(), 3);
  fs::remove_all(out / "new-run");
  EXPECT_TRUE(files_in(out) == earlier);
}

TEST_F(OneRun, RunsThatWriteAtOnceTakeTurns) {
  save_feed();
  std::vector<Files> alone;
  std::vector<std::future<void>> runs;
  for (const char* name : {"7", "8", "9"}) {
    schedule.duties[0].name = name;
    write(problem, checked(), root / name);
    alone.push_back(files_in(root / name));
  }
  for (const char* name : {"7", "8", "9"}) {
    schedule.duties[0].name = name;
    runs.push_back(std::async(std::launch::async,
                              [this, result = checked()] { write(problem, result, out); }));
  }
  for (std::future<void>& run : runs) {
    run.get();
  }
  EXPECT_EQ(std::ranges::count(alone, files_in(out)), 1);
}

}  // namespace
}  // namespace runcut::testing
