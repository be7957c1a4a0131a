// Any bytes as the parts of a workbook, each after a line `==name`, or else as a whole .xlsx file.
// Its cells are UTF-8 and in order, and any sheet may be given as any table.
#include "text/workbook/workbook.hpp"

#include <zip.h>

#include "fuzzer.hpp"
#include "tables/headway_table.hpp"
#include "tables/pair_table.hpp"
#include "tables/trip_table.hpp"
#include "text/encoding.hpp"

namespace runcut::fuzz {
namespace {

/// Not compressed, so that the time goes to the readers.
std::string packed(const Files& parts) {
  zip_source_t* const source = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_t* const archive = zip_open_from_source(source, ZIP_TRUNCATE, nullptr);
  zip_source_keep(source);
  for (const auto& [name, bytes] : parts) {
    zip_source_t* const part = zip_source_buffer(archive, bytes.data(), bytes.size(), 0);
    if (const zip_int64_t index = zip_file_add(archive, name.c_str(), part, 0); index >= 0) {
      zip_set_file_compression(archive, index, ZIP_CM_STORE, 0);
    } else {
      zip_source_free(part);
    }
  }
  std::string bytes;
  if (zip_close(archive) != 0) {
    zip_discard(archive);
  } else if (zip_stat_t stat; zip_source_stat(source, &stat) == 0 && zip_source_open(source) == 0) {
    bytes.resize(stat.size);
    zip_source_read(source, bytes.data(), bytes.size());
    zip_source_close(source);
  }
  zip_source_free(source);
  return bytes;
}

template <class Read>
void unless_refused(Read read) {
  try {
    static_cast<void>(read());
  } catch (const InputError&) {
    return;
  }
}

}  // namespace

void exercise(const std::string& bytes) {
  text::Workbook book(
      text::open_memory("a.xlsx", bytes.starts_with("PK") ? bytes : packed(split_files(bytes))));
  std::vector<text::Input> of_trips;
  for (const text::Workbook::Tab& tab : book.tabs()) {
    const text::Input input = text::open_sheet(book.read(tab));
    std::size_t above = 0;
    for (const text::Sheet::Row& row : input.sheet->rows) {
      require(row.number > above && !row.cells.empty() && !row.cells.back().empty());
      above = row.number;
      for (const std::string& cell : row.cells) {
        require(text::is_utf8(cell));
      }
    }
    unless_refused([&] { return tables::read_pair_table(input, tables::Periods::read); });
    unless_refused([&] { return tables::read_headway_table(input, {}); });
    if (tables::is_trip_table(*input.sheet)) {
      of_trips.push_back(input);
    }
  }
  for (const timetable::Journey& journey :
       tables::read_trip_tables(book.file(), of_trips, {}, {}).journeys) {
    require(!journey.trip.id.empty() && journey.trip.departs <= journey.trip.arrives);
  }
}

}  // namespace runcut::fuzz
