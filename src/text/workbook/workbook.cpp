#include "text/workbook/workbook.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "text/limits.hpp"
#include "text/names.hpp"
#include "text/words.hpp"
#include "text/workbook/xml_reader.hpp"

namespace runcut::text {
namespace {

constexpr std::string_view zip_mark = "PK\x03\x04";
/// Of Excel 97, and of any workbook with a password.
constexpr std::string_view compound_file_mark = "\xD0\xCF\x11\xE0";

InputError other_workbook(const std::filesystem::path& file, std::string_view kind) {
  return {file, 0, fmt::format("this is {}, which runcut does not read", kind),
          "Save it as an Excel workbook (.xlsx) with no password, or save its sheet as CSV."};
}

/// A zip is read from its end, so a pipe has to be held whole.
std::string packed_bytes(const Input& input) {
  std::uint64_t total = 0;
  std::string bytes = read_bytes({input.name, [&](std::span<char> buffer) {
                                    const std::size_t size = input.read(buffer);
                                    require_size(input.name, total += size, limits::kept_bytes);
                                    return size;
                                  }});
  if (bytes.starts_with(compound_file_mark)) {
    throw other_workbook(input.name, "an Excel workbook of the old kind (.xls) or with a password");
  }
  if (!bytes.starts_with(zip_mark)) {
    throw InputError(
        input.name, 0, "this is named like an Excel workbook, and is none",
        "Save it as .xlsx. If it is text, such as a sheet saved as CSV, end its name in .csv.");
  }
  return bytes;
}

/// The names of a package's parts have no letter case, and some programs write backslashes.
std::string part_key(std::string name) {
  for (char& c : name) {
    c = c == '\\' ? '/' : c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  return std::filesystem::path(name).lexically_normal().relative_path().generic_string();
}

}  // namespace

Workbook::Workbook(const Input& input)
    : file_(input.name),
      bytes_(packed_bytes(input)),
      archive_(file_, bytes_, {"workbook", damaged_workbook_remedy}) {
  for (const std::string& entry : archive_.entries()) {
    entries_.emplace(part_key(entry), entry);
  }
  const std::string book = main_part();
  const std::map<std::string, Relationship> related = relationships(book);
  read_xml(open(book), {[&](const XmlTag& tag) {
             if (tag.name == "sheet") {
               const auto found = related.find(std::string(tag["id"]));
               if (found == related.end()) {
                 throw damaged_workbook(file_,
                                        fmt::format("sheet {} is missing", quote(tag["name"])));
               }
               if (found->second.type == "worksheet") {
                 budget_.take(3, tag["name"].size() + found->second.part.size());
                 tabs_.push_back({std::string(tag["name"]), fold(tag["state"]).ends_with("hidden"),
                                  found->second.part});
               }
             } else if (tag.name == "workbookPr" && tag.is_set("date1904")) {
               shared_.dates = DateSystem::from_1904;
             } else if (tag.name == "calcPr") {
               shared_.uncalculated = tag.is_set("fullCalcOnLoad");
             }
           }});
  for (const auto& [id, to] : related) {
    if (to.type == "sharedStrings") {
      shared_.strings = read_shared_strings(open(to.part), budget_);
    } else if (to.type == "styles") {
      shared_.formats = read_cell_formats(open(to.part), budget_);
    }
  }
}

std::string Workbook::main_part() {
  if (entries_.contains("mimetype") && entries_.contains("content.xml")) {
    throw other_workbook(file_, "an OpenDocument file");
  }
  if (entries_.contains("xl/workbook.bin")) {
    throw other_workbook(file_, "a binary Excel workbook (.xlsb)");
  }
  if (entries_.contains("_rels/.rels")) {
    for (const auto& [id, to] : relationships("")) {
      if (to.type == "officeDocument") {
        return to.part;
      }
    }
  }
  if (!entries_.contains("xl/workbook.xml")) {
    throw InputError(file_, 0, "this is a zip, and no Excel workbook",
                     "Give a table as .xlsx or as CSV.");
  }
  return "xl/workbook.xml";
}

/// The limit on a file's size holds for all the parts together.
Input Workbook::open(const std::string& part) {
  const auto entry = entries_.find(part);
  if (entry == entries_.end()) {
    throw damaged_workbook(file_, fmt::format("it lacks the part {}", quote(part)));
  }
  Input input = archive_.open(entry->second);
  input.read = [this, read = std::move(input.read)](std::span<char> buffer) {
    const std::size_t size = read(buffer);
    require_size(file_, unpacked_ += size, limits::file_bytes);
    return size;
  };
  return input;
}

std::map<std::string, Workbook::Relationship> Workbook::relationships(const std::string& part) {
  const std::filesystem::path owner = part;
  const std::filesystem::path folder = owner.parent_path();
  std::map<std::string, Relationship> found;
  read_xml(open(part_key((folder / "_rels" / owner.filename()).string() + ".rels")),
           {[&](const XmlTag& tag) {
             if (tag.name == "Relationship") {
               const std::string_view type = tag["Type"];
               budget_.take(4, tag["Id"].size() + type.size() + part.size() + tag["Target"].size());
               found[std::string(tag["Id"])] = {std::string(type.substr(type.rfind('/') + 1)),
                                                part_key((folder / tag["Target"]).string())};
             }
           }});
  return found;
}

const Workbook::Tab* Workbook::tab_named(std::string_view name) const {
  const std::string wanted = fold(appearance(name));
  auto found = std::ranges::find(tabs_, name, &Tab::name);
  if (found == tabs_.end()) {
    found = std::ranges::find_if(
        tabs_, [&](const Tab& tab) { return fold(appearance(tab.name)) == wanted; });
  }
  return found == tabs_.end() ? nullptr : &*found;
}

Sheet Workbook::read(const Tab& tab) {
  Sheet sheet{file_.string() + '#' + tab.name, tab.name};
  read_worksheet(open(tab.part), shared_, budget_, sheet);
  return sheet;
}

bool starts_like_workbook(Input& input) {
  std::string head(zip_mark.size(), '\0');
  peek(input, [&](const Input& start) { head.resize(start.read(head)); });
  return head == zip_mark || head == compound_file_mark;
}

bool is_workbook(const std::filesystem::path& file) {
  if (std::error_code missing; !std::filesystem::is_regular_file(file, missing)) {
    return false;
  }
  const std::string ending = fold(file.extension().string());
  if (ending.starts_with(".xls") || ending == ".ods") {
    return true;
  }
  try {
    const std::vector<std::string> entries = ZipArchive(file, {}).entries();
    const auto holds = [&](const char* entry) { return std::ranges::count(entries, entry) > 0; };
    return holds("xl/workbook.xml") || holds("xl/workbook.bin") ||
           (holds("mimetype") && holds("content.xml"));
  } catch (const InputError&) {
    return false;  // No zip, or a damaged one, which is more likely a feed.
  }
}

}  // namespace runcut::text
