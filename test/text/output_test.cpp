#include "text/output.hpp"

#include <sys/resource.h>

#include <csignal>

#include "text/saved_files.hpp"

namespace runcut::text {
namespace {

std::ptrdiff_t files_in(const saved::Folder& folder) {
  return std::distance(std::filesystem::directory_iterator(folder.path()), {});
}

TEST(Output, ReplacesAFileAndLeavesNoDraft) {
  const saved::Folder folder;
  write_file(folder.put("a.csv", "old and long"), "new");
  EXPECT_EQ(folder.get("a.csv"), "new");
  EXPECT_EQ(files_in(folder), 1);
}

TEST(Output, KeepsTheOldFileIfTheNewOneCannotBeWrittenWhole) {
  const saved::Folder folder;
  const std::filesystem::path file = folder.put("a.csv", "old");
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit small{100, usual.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &small);
  const std::string message = saved::refusal([&] { write_file(file, std::string(200, 'x')); });
  setrlimit(RLIMIT_FSIZE, &usual);
  std::signal(SIGXFSZ, handler);
  EXPECT_THAT(message, saved::Says("a.csv", "ulimit -f"));
  EXPECT_EQ(folder.get("a.csv"), "old");
  EXPECT_EQ(files_in(folder), 1);
}

TEST(Output, NamesThePathThatCannotBeWritten) {
  const saved::Folder folder;
  EXPECT_THAT(saved::refusal([&] { write_file(folder / "absent/a.csv", "x"); }),
              saved::Says("absent/a.csv", "cannot write"));
  EXPECT_THAT(saved::refusal([&] { create_folder(folder.put("file", "") / "out"); }),
              saved::Says("file/out", "cannot write"));
}

TEST(Output, GivesTheRemedyForTheKindOfFailure) {
  const saved::Folder folder;
  EXPECT_THAT(unwritable("a", std::make_error_code(std::errc::no_space_on_device)).what(),
              saved::Says("Make room"));
  EXPECT_EQ(write_to_disk(folder / std::string(300, 'x'), "x"), std::errc::filename_too_long);
  EXPECT_THAT(saved::refusal([&] { create_folder(folder / std::string(300, 'x')); }),
              saved::Says("shorter name"));
  EXPECT_THAT(saved::refusal([&] { create_folder(folder.put("file", "")); }),
              saved::Says("not a folder"));
}

}  // namespace
}  // namespace runcut::text
