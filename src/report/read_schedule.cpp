#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <tuple>

#include "check/layout.hpp"
#include "runcut/write.hpp"
#include "text/cells.hpp"
#include "text/limits.hpp"
#include "text/table.hpp"
#include "text/words.hpp"

namespace runcut {
namespace {

class ScheduleReader {
 public:
  explicit ScheduleReader(const std::filesystem::path& file)
      : table_(text::open_file(file), {"duty", "type", "piece", "bus", "activity", "trip_id",
                                       "from", "to", "start", "end"}) {
    if (table_.header().empty()) {
      throw InputError(file, 0, "the file is empty", "Give a duties.csv that runcut wrote.");
    }
  }

  Schedule read() {
    Schedule schedule;
    std::map<std::string, std::size_t> indices;
    for (std::size_t rows = 1; table_.next(); ++rows) {
      if (rows > limits::rows) {
        throw table_.error(fmt::format("the file has more than {} rows", limits::rows),
                           "Give the schedule of one day.");
      }
      const auto [known, added] = indices.emplace(name("duty", true), indices.size());
      if (added) {
        schedule.duties.push_back({known->first});
      }
      Duty& duty = schedule.duties[known->second];
      note_type(duty, name("type", false));
      duty.activities.push_back(activity());
    }
    // A sheet may have been sorted by any column. Rows of no length keep the order of the file.
    for (Duty& duty : schedule.duties) {
      std::ranges::stable_sort(duty.activities, [](const Activity& a, const Activity& b) {
        return std::tie(a.start, a.end) < std::tie(b.start, b.end);
      });
    }
    return schedule;
  }

 private:
  /// One row of a duty is enough to give its type.
  static void note_type(Duty& duty, const std::string& type) {
    if (duty.type.empty()) {
      duty.type = type;
    } else if (!type.empty() && type != duty.type && duty.other_types.empty()) {
      duty.other_types.push_back(type);
    }
  }

  [[nodiscard]] Activity activity() const {
    const text::Column piece = table_.column("piece");
    return {kind(),
            table_[piece].empty() ? 0 : static_cast<int>(table_.integer(piece, 1, 1000)),
            name("bus", false),
            name("trip_id", false),
            name("from", false),
            name("to", false),
            time("start"),
            time("end")};
  }

  [[nodiscard]] std::string name(std::string_view heading, bool needed) const {
    const text::Column column = table_.column(heading);
    return !needed && table_[column].empty()
               ? ""
               : std::string(text::unguard_formula(table_.name(column)));
  }

  [[nodiscard]] ActivityKind kind() const {
    const std::string_view written = table_.name(table_.column("activity"));
    const std::string folded = text::fold(written);
    std::vector<std::string> known;
    for (int index = 0; index <= static_cast<int>(ActivityKind::rest); ++index) {
      known.emplace_back(checker::activity_name(static_cast<ActivityKind>(index)));
      if (text::fold(known.back()) == folded) {
        return static_cast<ActivityKind>(index);
      }
    }
    throw table_.error(fmt::format("activity is {}", text::quote(written)),
                       text::suggest(written, known));
  }

  [[nodiscard]] Minutes time(std::string_view heading) const {
    const text::Column column = table_.column(heading);
    const Seconds seconds = table_.clock(column);
    if (seconds % 60 != 0 || std::abs(seconds / 60) > 2 * limits::span) {
      throw table_.error(
          fmt::format("{} is {}", heading, text::quote(table_[column])),
          "Write a time of the service day in whole minutes, such as 06:05 or 25:10.");
    }
    return seconds / 60;
  }

  text::Table table_;
};

}  // namespace

Schedule read_schedule(const std::filesystem::path& file) { return ScheduleReader(file).read(); }

}  // namespace runcut
