#include "output/gtfs/feed_table.hpp"

#include <algorithm>
#include <span>

#include "text/cells.hpp"

namespace runcut::output {
namespace {

/// As text::csv_row, but with no copy of a plain cell: a city's stop times have millions.
void append_cells(std::string& line, std::span<const std::string_view> cells) {
  const auto special = [](char letter) {
    return letter == ',' || letter == '"' || letter == '\n' || letter == '\r';
  };
  for (const std::string_view cell : cells) {
    if (std::ranges::any_of(cell, special)) {
      line += text::csv_cell(cell);
    } else {
      line += cell;
    }
    line += ',';
  }
  line.pop_back();
}

}  // namespace

void FeedTable::add(Fields fields) {
  std::vector<std::string_view> cells(header.size());
  for (const auto& [name, value] : fields) {
    cells.at(std::ranges::find(header, name) - header.begin()) = value;
  }
  append_cells(lines.emplace_back(), cells);
}

void FeedTable::ensure_column(const std::string& name) {
  if (std::ranges::find(header, name) == header.end()) {
    header.push_back(name);
    for (std::string& line : lines) {
      line += ',';
    }
  }
}

std::string FeedTable::csv() const {
  std::string file = text::csv_row(header);
  for (const std::string& line : lines) {
    file.append(line).push_back('\n');
  }
  return file;
}

TableRewriter::TableRewriter(const SourceFeed& feed, std::string_view name,
                             const std::vector<std::string>& columns)
    : source_(feed, name, columns.empty() ? "" : columns.front()), whole_(feed.new_spool()) {
  std::vector<std::string>& header = changes_.header;
  header = source_.header();
  for (const std::string& column : columns) {
    indices_.push_back(source().column(column).index.value_or(header.size()));
    header.resize(std::max(header.size(), indices_.back() + 1));
    header[indices_.back()] = column;
  }
  whole_.append(text::csv_row(header));
}

bool TableRewriter::next() {
  if (!source_.next(row)) {
    return false;
  }
  row.resize(changes_.header.size());
  ++unwritten_;
  return true;
}

void TableRewriter::keep() {
  line_.clear();
  append_cells(line_, row);
  whole_.append(line_ += '\n');
  --unwritten_;
}

void TableRewriter::supplement() { append_cells(changes_.lines.emplace_back(), row); }

void TableRewriter::change() {
  supplement();
  whole_.append(changes_.lines.back());
  whole_.append("\n");
}

void TableRewriter::clear() { row.assign(changes_.header.size(), {}); }

RewrittenTable TableRewriter::finish() && {
  const bool widened = changes_.header.size() > source_.header().size();
  if (widened && changes_.lines.empty() && unwritten_ == 0) {
    return {std::nullopt, std::move(changes_)};
  }
  return {std::move(whole_).finish(), std::move(changes_), source_.omissions()};
}

}  // namespace runcut::output
