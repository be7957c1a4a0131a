#include "text/lines.hpp"

#include "text/encoding.hpp"
#include "text/limits.hpp"
#include "text/saved_files.hpp"

namespace runcut::text {
namespace {

using saved::refusal;
using saved::Says;
using testing::ElementsAre;

std::vector<std::string> all_lines(Input input) {
  LineReader reader(std::move(input));
  std::vector<std::string> lines;
  while (const auto line = reader.next()) {
    if (!line->empty()) {
      lines.emplace_back(*line);
    }
  }
  return lines;
}

std::vector<std::string> lines_of(const std::string& bytes) {
  return all_lines(open_memory("a.txt", bytes));
}

Input byte_by_byte(const std::string& bytes) {
  return {"a.txt", [whole = open_memory("a.txt", bytes)](std::span<char> buffer) {
            return whole.read(buffer.first(1));
          }};
}

TEST(Lines, AreTheSameWithEveryLineEndAndWhereverAReadEnds) {
  for (const auto& [form, bytes] : saved::text_forms("Gare\nMusée\n")) {
    EXPECT_THAT(lines_of(bytes), ElementsAre("Gare", "Musée")) << form;
    EXPECT_THAT(all_lines(byte_by_byte(bytes)), ElementsAre("Gare", "Musée")) << form;
  }
}

TEST(Lines, CountACrlfOnceEvenAcrossTwoReads) {
  LineReader reader(byte_by_byte("a\r\nb\r\n"));
  EXPECT_EQ(reader.next(), "a");
  EXPECT_EQ(reader.next(), "b");
  EXPECT_EQ(reader.line(), 2U);
  EXPECT_EQ(reader.next(), std::nullopt);
}

TEST(Lines, AreTheSameInEachStatedEncodingAndWhereverAReadEnds) {
  for (const auto& [encoding, bytes] : saved::encoded_forms("Gare\nMusée\n")) {
    EXPECT_THAT(all_lines(decoded(byte_by_byte(bytes), encoding)), ElementsAre("Gare", "Musée"))
        << encoding;
  }
  EXPECT_THAT(all_lines(decoded(byte_by_byte("\xFF\xFE\x3D\xD8\x8C\xDE"), "utf-16")),
              ElementsAre("\U0001F68C"));
  EXPECT_THAT(all_lines(decoded(open_memory("a.txt", "Plze\xF2"), "windows-1250")),
              ElementsAre("Plzeň"));
}

TEST(Lines, OfAFileJoinedFromTwoEncodingsAreReadOnceThatIsStated) {
  EXPECT_THAT(all_lines(decoded(byte_by_byte("\xEF\xBB\xBFPlzeň\nMusée, No\xEBl \x8A\x9D"),
                                mixed_encoding)),
              ElementsAre("Plzeň", "Musée, Noël Š\xC2\x9D"));
}

TEST(Lines, AreUtf8AfterItsMarkWhateverIsStated) {
  EXPECT_THAT(all_lines(decoded(open_memory("a.txt", "\xEF\xBB\xBFPlzeň"), "windows-1250")),
              ElementsAre("Plzeň"));
}

TEST(Lines, RefuseOtherBytesWithTheLineAndTheKey) {
  EXPECT_THAT(refusal([] { return lines_of("Plzeň\n1,Ols\xF8ya\n"); }),
              Says("a.txt:2", "0xF8 after \"Ols\"",
                   R"(encoding = { "a.txt" = "utf-8+windows-1252" })", "--encoding"));
  for (const auto& [encoding, bytes] : saved::encoded_forms("Musée\n")) {
    EXPECT_THAT(refusal([&text = bytes] { return lines_of(text); }),
                Says("a.txt:1", "not UTF-8", "encoding"))
        << encoding;
  }
  EXPECT_THAT(refusal([] { return lines_of(std::string("PK\3\4\x14\0\0\0", 8)); }),
              Says("a.txt:1", "binary", "CSV"));
}

TEST(Lines, RefuseBytesThatTheStatedEncodingLacks) {
  const auto reading = [](const std::string& bytes, const char* encoding) {
    return refusal([&] { return all_lines(decoded(open_memory("a.txt", bytes), encoding)); });
  };
  EXPECT_THAT(reading("a\nb\x81\n", "windows-1252"), Says("a.txt:2", "0x81", "windows-1252"));
  EXPECT_THAT(reading("\xFF\xFEx", "utf-16"), Says("a.txt:1", "utf-16"));
}

TEST(Lines, RefuseAnEndlessLineWithoutReadingItAll) {
  std::size_t sent = 0;
  const Input endless{"a.txt", [&](std::span<char> buffer) {
                        std::fill(buffer.begin(), buffer.end(), 'x');
                        sent += buffer.size();
                        return buffer.size();
                      }};
  EXPECT_THAT(refusal([&] { return all_lines(endless); }), Says("a.txt:1", "limit"));
  EXPECT_LT(sent, 2 * limits::line_bytes);
}

TEST(Input, NamesAFileThatIsMissingAFolderOrTooLarge) {
  const saved::Folder folder;
  const auto reading = [](const std::filesystem::path& file) {
    return refusal([&] { return read_bytes(open_file(file)); });
  };
  EXPECT_THAT(reading(folder / "absent"), Says("absent", "No such file"));
  EXPECT_THAT(reading(folder.path()), Says("directory"));
  std::filesystem::resize_file(folder.put("sparse", ""), limits::file_bytes + 1);
  EXPECT_THAT(reading(folder / "sparse"), Says("sparse", "2048 MiB"));
}

}  // namespace
}  // namespace runcut::text
