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

TEST(Output, GivesTheRemedyForTheKindOfFailure) {
  const saved::Folder folder;
  EXPECT_THAT(unwritable("a", write_to_disk("/dev/full", "x")).what(), saved::Says("Make room"));
  EXPECT_THAT(saved::refusal([&] { create_folder(folder / std::string(300, 'x')); }),
              saved::Says("shorter name"));
  EXPECT_THAT(saved::refusal([&] { create_folder(folder.put("file", "")); }),
              saved::Says("not a folder"));
}

TEST(Output, KnowsItsDraftsFromOtherFiles) {
  const saved::Folder folder;
  const PendingFile pending(folder / "a.csv");
  const std::filesystem::path draft = *std::filesystem::directory_iterator(folder.path());
  EXPECT_TRUE(PendingFile::is_draft_of(draft, "a.csv"));
  EXPECT_FALSE(PendingFile::is_draft_of(draft, "b.csv"));
  for (const char* name : {"a.csv", ".a.csv.part", ".a.csv.swp", ".a.csv.20270303", ".a.csv."}) {
    EXPECT_FALSE(PendingFile::is_draft_of(name, "a.csv")) << name;
  }
}

}  // namespace
}  // namespace runcut::text
