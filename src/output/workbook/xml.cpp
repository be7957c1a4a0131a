#include "output/workbook/xml.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <memory>

#include "output/wording/names.hpp"

namespace runcut::output {
namespace {

constexpr std::size_t longest_cell = 32'000;  // Excel's limit is 32,767 letters.

bool starts_like_escape(std::string_view text) {
  return text.starts_with("_x") && text.find_first_not_of("0123456789ABCDEFabcdef", 2) == 6;
}

bool closes_its_root(std::string_view xml) {
  const std::size_t root = xml.find('<', 1);  // After the declaration.
  if (!xml.starts_with("<?xml") || root == std::string_view::npos) {
    return false;
  }
  const std::string_view name = xml.substr(root + 1, xml.find_first_of(" >", root) - root - 1);
  return xml.substr(0, xml.find_last_not_of('\n') + 1).ends_with(fmt::format("</{}>", name));
}

}  // namespace

std::string cell_text(std::string_view name) {
  const std::string valid = as_utf8(name);
  std::string text;
  for (std::string_view rest = valid; !rest.empty() && text.size() <= longest_cell;) {
    const auto byte = static_cast<unsigned char>(rest.front());
    std::size_t length = 1;
    if (rest.starts_with("\uFFFE") || rest.starts_with("\uFFFF")) {
      text += rest.starts_with("\uFFFE") ? "_xFFFE_" : "_xFFFF_";
      length = 3;
    } else if ((byte < ' ' && byte != '\t' && byte != '\n') || starts_like_escape(rest)) {
      text += fmt::format("_x{:04X}_", byte);
    } else {
      text += rest.front();
    }
    rest.remove_prefix(length);
  }
  return text.size() > longest_cell ? std::string(first_bytes(text, longest_cell)) + "…" : text;
}

std::optional<Parts> closed_parts(const std::filesystem::path& workbook) {
  const std::unique_ptr<zip_t, decltype(&zip_discard)> archive(
      zip_open(workbook.c_str(), ZIP_RDONLY, nullptr), zip_discard);
  if (!archive) {
    return std::nullopt;
  }
  Parts parts;
  for (zip_int64_t index = 0; index < zip_get_num_entries(archive.get(), 0); ++index) {
    zip_stat_t stat;
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
        zip_fopen_index(archive.get(), index, 0), zip_fclose);
    if (!file || zip_stat_index(archive.get(), index, 0, &stat) != 0) {
      return std::nullopt;
    }
    std::string& xml = parts[stat.name];
    // Asking for more than there is reads to the end, where libzip tests the checksum.
    xml.resize(stat.size + 1);
    const zip_int64_t size = zip_fread(file.get(), xml.data(), xml.size());
    xml.pop_back();
    if (size != static_cast<zip_int64_t>(stat.size) || !closes_its_root(xml)) {
      return std::nullopt;
    }
  }
  return parts;
}

std::size_t cells_and_strings(const Parts& parts) {
  std::size_t count = 0;
  for (const auto& [name, xml] : parts) {
    const std::string_view tag = name.ends_with("sharedStrings.xml") ? "<si>" : "<c ";
    for (auto at = xml.find(tag); at != std::string::npos; at = xml.find(tag, at + 1)) {
      ++count;
    }
  }
  return count;
}

}  // namespace runcut::output
