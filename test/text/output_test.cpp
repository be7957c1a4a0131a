#include "text/output.hpp"

#include "text/saved_files.hpp"

namespace runcut::text {
namespace {

std::ptrdiff_t files_in(const saved::Folder& folder) {
  return std::distance(std::filesystem::directory_iterator(folder.path()), {});
}

TEST(Output, ReplacesAFileAndLeavesNoDraft) {
  const saved::Folder folder;
  write_file(folder.put("a.csv", "old"), "new");
  EXPECT_EQ(folder.get("a.csv"), "new");
  EXPECT_EQ(files_in(folder), 1);
}

TEST(Output, KeepsTheOldFileUnlessCommitted) {
  const saved::Folder folder;
  PendingFile(folder.put("a.csv", "old")).write("half");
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

}  // namespace
}  // namespace runcut::text
