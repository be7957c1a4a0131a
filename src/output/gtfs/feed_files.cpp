#include "output/gtfs/feed_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "output/wording/phrases.hpp"
#include "text/encoding.hpp"
#include "text/lines.hpp"

namespace runcut::output {
namespace {

Spooled copy_of_bytes(const SourceFeed& feed, const std::string& name) {
  const text::Input input = feed.open(name);
  Spool spool = feed.new_spool();
  std::string buffer(std::size_t{1} << 16U, '\0');
  while (const std::size_t size = input.read(buffer)) {
    spool.append({buffer.data(), size});
  }
  return std::move(spool).finish();
}

/// Stands for an empty file, which validators reject.
Spooled bare_header(const SourceFeed& feed, std::string_view column) {
  Spool spool = feed.new_spool();
  spool.append(std::string(column) + '\n');
  return std::move(spool).finish();
}

/// Text that is no table changes only if it has a byte-order mark.
Spooled copy_of_text(const SourceFeed& feed, const std::string& name) {
  try {
    std::string head(text::byte_order_mark.size(), ' ');
    head.resize(feed.open(name).read(head));
    if (head == text::byte_order_mark) {
      Spool spool = feed.new_spool();
      text::LineReader lines(feed.open(name));
      while (const auto line = lines.next()) {
        spool.append(std::string(*line) + '\n');
      }
      return std::move(spool).finish();
    }
  } catch (const InputError&) {
    // Not text, then. If it cannot be read at all, the copy fails too.
  }
  return copy_of_bytes(feed, name);
}

/// A file that the reference does not know may be an agency's own table, or a licence.
bool names_an_id(const text::Table& table) {
  return std::ranges::any_of(table.written_header(), [](const std::string& column) {
    return column.ends_with("_id") && column.find(' ') == std::string::npos;
  });
}

void add_table(const std::string& name, const RewrittenTable& table, FeedFiles& files) {
  if (table.whole) {
    files.contents[name] = *table.whole;
    files.remarks.insert(files.remarks.end(), table.omissions.begin(), table.omissions.end());
  }
}

void add_text_file(const SourceFeed& feed, const std::string& name, FeedFiles& files) {
  const std::optional<std::string_view> required = required_column(name);
  try {
    TableRewriter table(
        feed, name, required ? std::vector{std::string(*required)} : std::vector<std::string>());
    if (required && table.source().header().empty()) {
      files.contents[name] = bare_header(feed, *required);
      return;
    }
    if (required || names_an_id(table.source())) {
      while (table.next()) {
        table.keep();
      }
      return add_table(name, std::move(table).finish(), files);
    }
  } catch (const InputError& error) {
    if (required) {
      files.remarks.push_back(fmt::format(
          "gtfs.zip has the lines of {} as they are, fault and all: {}", name, one_line(error)));
    }
  }
  files.contents[name] = copy_of_text(feed, name);
}

}  // namespace

FeedFiles feed_files(const SourceFeed& feed, const Reblocking& reblocking) {
  FeedFiles files;
  for (const auto& [name, table] : reblocking.tables) {
    add_table(name, table, files);
  }
  // A feed's folder may also hold the rules, or the outputs of a run.
  std::error_code absent;
  const bool zipped = !std::filesystem::is_directory(feed.files().path(), absent);
  for (const std::string& name : feed.files().names()) {
    if (files.contents.contains(name)) {
      continue;
    }
    if (name.ends_with(".txt")) {
      add_text_file(feed, name, files);
    } else if (zipped || name.ends_with(".geojson")) {
      files.contents[name] = copy_of_bytes(feed, name);
    }
  }
  return files;
}

}  // namespace runcut::output
