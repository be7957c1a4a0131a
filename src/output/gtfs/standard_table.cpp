#include "output/gtfs/standard_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "text/words.hpp"

namespace runcut::output {

StandardTable::StandardTable(const SourceFeed& feed, std::string_view file,
                             const std::string& required)
    : file_(file),
      source_(feed.open(file),
              required.empty() ? std::vector<std::string>() : std::vector{required}),
      header_(source_.written_header()) {
  const bool standard = required_column(file).has_value();
  // An agency's own columns keep their spelling, unless it is plain that a person typed them all.
  const bool typed = standard && std::ranges::count(header_, required) == 0;
  for (std::size_t index = 0; index < header_.size(); ++index) {
    const std::string& folded = source_.header()[index];
    if (typed || (standard && is_standard_column(folded))) {
      header_[index] = folded;
    }
    Field field{index, standard ? field_type(folded) : FieldType::text,
                feed.reference(file, header_[index])};
    if (field.type != FieldType::text || field.reference.ids != nullptr) {
      fields_.push_back(std::move(field));
    }
  }
  // These two are too large to hold.
  looks_for_repeats_ = standard && file != "stop_times.txt" && file != "shapes.txt";
}

bool StandardTable::next(std::vector<std::string_view>& row) {
  while (source_.next()) {
    row.assign(source_.cells().begin(), source_.cells().end());
    const auto mended = [&](Field& field) { return mend(field, row[field.index]); };
    if (std::ranges::all_of(fields_, mended) && !is_repeat(row)) {
      return true;
    }
  }
  return false;
}

/// False if the row cannot stay.
bool StandardTable::mend(Field& field, std::string_view& cell) {
  if (auto form = standard_form(field.type, cell)) {
    cell = field.respelt = std::move(*form);
  }
  if (field.reference.ids == nullptr || cell == field.resolved) {
    return true;
  }
  if (!field.reference.dangles(cell)) {
    field.resolved = cell;
    return true;
  }
  if (field.dangling++ == 0) {
    field.first_dangling = cell;
  }
  cell = {};
  return !field.reference.essential;
}

bool StandardTable::is_repeat(const std::vector<std::string_view>& row) {
  if (!looks_for_repeats_) {
    return false;
  }
  std::string key;
  for (const std::string_view cell : row) {
    key.append(cell).push_back('\0');  // No cell holds a zero byte.
  }
  const bool repeat = !seen_.insert(std::move(key)).second;
  repeats_ += repeat ? 1 : 0;
  return repeat;
}

std::vector<std::string> StandardTable::omissions() const {
  std::vector<std::string> sentences;
  for (const Field& field : fields_) {
    if (field.dangling > 0) {
      sentences.push_back(fmt::format(
          fmt::runtime(
              field.reference.essential
                  ? "gtfs.zip leaves out {0} of {1} whose {2} is not in the feed (such as {3})."
                  : "gtfs.zip leaves {2} blank in {0} of {1}, where it names what is not in "
                    "the feed (such as {3})."),
          text::counted(field.dangling, "row"), file_, header_[field.index],
          text::quote(field.first_dangling)));
    }
  }
  if (repeats_ > 0) {
    sentences.push_back(fmt::format("gtfs.zip leaves out {} of {}.",
                                    text::counted(repeats_, "repeated row"), file_));
  }
  return sentences;
}

}  // namespace runcut::output
