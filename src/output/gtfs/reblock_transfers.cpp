#include "output/gtfs/reblock_transfers.hpp"

#include <set>
#include <utility>

#include "gtfs/calendar.hpp"
#include "text/parse.hpp"

namespace runcut::output {
namespace {

/// Trips further apart than this meet across the end of a service day.
constexpr Seconds half_day = 12 * 3600;

/// Two headways of 200 departures would make 40,000 rows of one. Past this many, only departures
/// that a passenger could change between are paired.
constexpr std::size_t most_pairs = 1000;
constexpr Seconds longest_wait = 3600;

/// One side of a row. It need not name a trip.
struct TransferEnd {
  std::string_view id;
  const Fate* fate = nullptr;

  [[nodiscard]] bool planned() const { return fate != nullptr && !fate->planned.empty(); }
  [[nodiscard]] bool headway() const { return fate != nullptr && fate->headway; }
  /// Its id on the dates that are not planned, if it runs on any.
  [[nodiscard]] std::optional<std::string_view> on_other_dates() const {
    if (!planned() || headway()) {
      return id;
    }
    return fate->copy.empty() ? std::nullopt : std::optional<std::string_view>(fate->copy);
  }
};

class TransferWriter {
 public:
  TransferWriter(const Problem& problem, const SourceFeed& feed, const Fates& fates,
                 std::chrono::sys_days date, Reblocking& result)
      : trips_(problem.trips),
        fates_(fates),
        date_(date),
        result_(result),
        table_(feed, "transfers.txt", {"transfer_type", "from_trip_id", "to_trip_id"}) {
    Source told_on_loading;
    calendar_ = gtfs::read_calendar(feed.files(), told_on_loading);
  }

  void run() && {
    while (table_.next()) {
      from_ = end_named(table_[from_trip]);
      to_ = end_named(table_[to_trip]);
      if (!from_.planned() && !to_.planned()) {
        table_.keep();
        continue;
      }
      written_.clear();
      if (text::parse_integer(table_[type]).value_or(0) >= 4) {
        write_link();
      } else {
        write_within_date();
        write_across_dates(days_apart());
      }
      write(from_.on_other_dates(), to_.on_other_dates());
    }
    result_.tables["transfers.txt"] = std::move(table_).finish();
  }

 private:
  enum { type, from_trip, to_trip };

  struct Period {
    Seconds start = 0;
    Seconds end = 0;
  };

  [[nodiscard]] TransferEnd end_named(std::string_view id) const {
    const auto found = fates_.find(id);
    return {id, found == fates_.end() ? nullptr : &found->second};
  }

  [[nodiscard]] std::vector<std::string_view> on_planned_date(const TransferEnd& end) const {
    if (!end.planned()) {
      return {end.id};
    }
    std::vector<std::string_view> ids;
    for (const TripIndex trip : end.fate->planned) {
      ids.emplace_back(result_.trip_ids[trip]);
    }
    return ids;
  }

  [[nodiscard]] bool runs(const TransferEnd& end, int days_later) const {
    const auto service = end.fate != nullptr ? calendar_.find(end.fate->service) : calendar_.end();
    return service != calendar_.end() &&
           service->second.runs(date_ + std::chrono::days(days_later));
  }

  [[nodiscard]] std::optional<Period> period_of(const TransferEnd& end) const {
    if (end.planned()) {
      return Period{trips_[end.fate->planned.front()].departs,
                    trips_[end.fate->planned.back()].arrives};
    }
    if (end.fate == nullptr || end.headway() || !end.fate->ends) {
      return std::nullopt;
    }
    return Period{end.fate->ends->first.departs, end.fate->ends->last.arrives};
  }

  /// From the service day of the row's first trip to that of its second.
  [[nodiscard]] int days_apart() const {
    const std::optional<Period> first = period_of(from_);
    const std::optional<Period> second = period_of(to_);
    if (!first || !second) {
      return 0;
    }
    return first->end - second->start > half_day   ? 1
           : second->end - first->start > half_day ? -1
                                                   : 0;
  }

  void write_link() {
    const bool explicit_trips = !from_.headway() && !to_.headway();
    bool overnight = explicit_trips && days_apart() == 1;
    bool followed = false;
    if (explicit_trips && from_.planned() && to_.planned()) {
      const Trip& first = trips_[from_.fate->planned.front()];
      const TripIndex second = to_.fate->planned.front();
      followed = first.continues_as == second;
      overnight = !followed && trips_[second].departs < first.arrives;
    }
    const bool meet = runs(from_, 0) && runs(to_, 0);
    if (overnight) {
      write_across_dates(1);
      result_.overnight_links += written_.empty() ? 0 : 1;
    } else if (followed || (explicit_trips && !meet)) {
      write_within_date();
    } else if (meet) {
      ++result_.dropped_links;
    }
  }

  void write_within_date() {
    const std::vector<std::string_view> firsts = on_planned_date(from_);
    const std::vector<std::string_view> seconds = on_planned_date(to_);
    const bool all =
        firsts.size() == 1 || seconds.size() == 1 || firsts.size() * seconds.size() <= most_pairs;
    for (std::size_t first = 0; first < firsts.size(); ++first) {
      for (std::size_t second = 0; second < seconds.size(); ++second) {
        if (all || can_change(from_.fate->planned[first], to_.fate->planned[second])) {
          write(firsts[first], seconds[second]);
        }
      }
    }
  }

  [[nodiscard]] bool can_change(TripIndex first, TripIndex second) const {
    return trips_[first].departs <= trips_[second].arrives &&
           trips_[second].departs <= trips_[first].arrives + longest_wait;
  }

  /// The nights before and after the planned date.
  void write_across_dates(int days) {
    if (days != 0 && to_.planned() && runs(from_, -days)) {
      for (const std::string_view id : on_planned_date(to_)) {
        write(from_.on_other_dates(), id);
      }
    }
    if (days != 0 && from_.planned() && runs(to_, days)) {
      for (const std::string_view id : on_planned_date(from_)) {
        write(id, to_.on_other_dates());
      }
    }
  }

  void write(std::optional<std::string_view> from, std::optional<std::string_view> to) {
    if (!from || !to || !written_.emplace(*from, *to).second) {
      return;
    }
    table_[from_trip] = *from;
    table_[to_trip] = *to;
    if (*from == from_.id && *to == to_.id) {
      table_.keep();
    } else {
      table_.change();
    }
  }

  const std::vector<Trip>& trips_;
  const Fates& fates_;
  std::chrono::sys_days date_;
  Reblocking& result_;
  TableRewriter table_;
  gtfs::Calendar calendar_;
  TransferEnd from_;  ///< Of the current row, like the next two.
  TransferEnd to_;
  std::set<std::pair<std::string_view, std::string_view>> written_;
};

}  // namespace

void reblock_transfers(const Problem& problem, const SourceFeed& feed, const Fates& fates,
                       std::chrono::sys_days date, Reblocking& result) {
  TransferWriter(problem, feed, fates, date, result).run();
}

}  // namespace runcut::output
