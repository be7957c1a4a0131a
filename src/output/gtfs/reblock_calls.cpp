#include "output/gtfs/reblock_calls.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "output/gtfs/dwell.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::output {
namespace {

std::vector<Dwell> stated_dwells(std::size_t trips, const Fates& fates) {
  std::vector<Dwell> dwells(trips);
  for (const auto& [id, fate] : fates) {
    const auto [first, last] = fate.ends.value_or(TripEnds{});
    for (const TripIndex trip : fate.planned) {
      dwells[trip] = {first.departs - first.arrives, last.departs - last.arrives};
    }
  }
  return dwells;
}

class CallWriter {
 public:
  CallWriter(const Plan& plan, const SourceFeed& feed, const Fates& fates, Reblocking& result)
      : plan_(plan),
        trips_(plan.problem.trips),
        fates_(fates),
        result_(result),
        table_(feed, "stop_times.txt",
               {"trip_id", "arrival_time", "departure_time", "stop_id", "stop_sequence"}),
        stated_(stated_dwells(trips_.size(), fates)),
        in_gtfs_(trim_dwells(plan, stated_, BlockContent::trips)),
        in_tods_(trim_dwells(plan, in_gtfs_, BlockContent::trips_and_empty_running)) {}

  void run() && {
    std::map<std::string_view, std::vector<std::vector<std::string>>> template_calls;
    for (auto found = fates_.end(); table_.next();) {
      if (found == fates_.end() || found->first != table_[id]) {
        found = fates_.find(table_[id]);
      }
      if (found == fates_.end() || found->second.planned.empty()) {
        table_.keep();
      } else if (found->second.headway) {
        table_.keep();
        template_calls[found->first].emplace_back(table_.row.begin(), table_.row.end());
      } else {
        write_call_and_copy(found->second);
      }
    }
    for (TripIndex trip = 0; trip < trips_.size(); ++trip) {
      for (const std::vector<std::string>& call : template_calls[trips_[trip].template_id]) {
        table_.row.assign(call.begin(), call.end());
        write_departure_call(trip, fates_.at(trips_[trip].template_id));
      }
    }
    result_.tables["stop_times.txt"] = std::move(table_).finish();
    note_trims("gtfs.zip", in_gtfs_, "another trip", result_.gtfs_remarks);
    note_trims("tods/", in_tods_, "another trip or the empty running", result_.tods_remarks);
    note_early_trips("gtfs.zip", result_.gtfs_remarks);
    note_early_trips("tods/", result_.tods_remarks);
  }

 private:
  enum { id, arrival, departure, stop, sequence };

  /// From the feed's own times, since a program may have moved the trip before it was solved.
  [[nodiscard]] Seconds shift_of(TripIndex index, const Fate& fate) const {
    const Trip& trip = trips_[index];
    if (!fate.ends) {
      return 60 * plan_.shift(index);
    }
    const Seconds shift = trip.departs - fate.ends->first.departs;
    if (trip.arrives != fate.ends->last.arrives + shift) {
      throw InputError(
          {}, 0,
          fmt::format("trip {} has another running time than in the feed", text::quote(trip.id)),
          "Its times at the stops on the way are not known; change them in the feed.");
    }
    return shift;
  }

  void write_call_and_copy(const Fate& fate) {
    const std::pair stated(table_[arrival], table_[departure]);
    const TripIndex trip = fate.planned.front();
    const Seconds shift = shift_of(trip, fate);
    if (shift != 0) {
      move_call(shift);
    }
    write_planned_call(trip, fate, shift);
    if (!fate.copy.empty()) {
      table_[id] = fate.copy;
      std::tie(table_[arrival], table_[departure]) = stated;
      table_.change();
    }
  }

  void write_departure_call(TripIndex trip, const Fate& fate) {
    const Seconds shift = shift_of(trip, fate);
    table_[id] = result_.trip_ids[trip];
    move_call(shift);
    write_planned_call(trip, fate, shift);
  }

  /// The format has no time before the service day's midnight.
  void move_call(Seconds shift) {
    const auto moved = [&](std::string_view cell) {
      const auto time = text::parse_clock(cell);
      return time ? text::format_seconds(std::max(0, *time + shift)) : "";
    };
    table_[arrival] = moved_arrival_ = moved(table_[arrival]);
    table_[departure] = moved_departure_ = moved(table_[departure]);
  }

  void write_planned_call(TripIndex trip, const Fate& fate, Seconds shift) {
    trim(fate, shift, stated_[trip], in_gtfs_[trip]);
    table_.keep();
    if (trim(fate, shift, stated_[trip], in_tods_[trip]) || fate.headway || shift != 0) {
      table_.supplement();
    }
  }

  /// Gives the current row the shorter dwell, if it is the call at that end. Says whether it did.
  bool trim(const Fate& fate, Seconds shift, const Dwell& stated, const Dwell& dwell) {
    if (dwell == stated || !fate.ends) {
      return false;
    }
    const auto& [first, last] = *fate.ends;
    const auto number = text::parse_integer(table_[sequence]);
    const auto set = [&](std::size_t column, Seconds time) {
      table_[column] = trimmed_time_ = text::format_seconds(std::max(0, time + shift));
      return true;
    };
    if (number == first.sequence && dwell.before != stated.before) {
      return set(arrival, first.departs - dwell.before);
    }
    return number == last.sequence && dwell.after != stated.after &&
           set(departure, last.arrives + dwell.after);
  }

  void note_trims(std::string_view output, const std::vector<Dwell>& dwells, std::string_view other,
                  std::vector<std::string>& remarks) const {
    std::vector<TripIndex> trimmed;
    for (TripIndex trip = 0; trip < trips_.size(); ++trip) {
      if (dwells[trip] != stated_[trip]) {
        trimmed.push_back(trip);
      }
    }
    if (!trimmed.empty()) {
      remarks.push_back(fmt::format(
          "{} trims the first arrival or last departure of {} (such as {}), where it would overlap "
          "{} of the block.",
          output, text::counted(trimmed.size(), "trip"), text::quote(trips_[trimmed.front()].id),
          other));
    }
  }

  void note_early_trips(std::string_view output, std::vector<std::string>& remarks) const {
    const auto is_early = [](const Trip& trip) { return trip.departs < 0; };
    if (const auto first = std::ranges::find_if(trips_, is_early); first != trips_.end()) {
      remarks.push_back(fmt::format(
          "GTFS has no times before midnight, so {} has 00:00:00 for those of {} moved there (such "
          "as {}). To prevent such a move, list the trip in fixed under [shift].",
          output, text::counted(std::count_if(first, trips_.end(), is_early), "trip"),
          text::quote(first->id)));
    }
  }

  const Plan& plan_;
  const std::vector<Trip>& trips_;
  const Fates& fates_;
  Reblocking& result_;
  TableRewriter table_;
  std::vector<Dwell> stated_;  ///< As trips_, like the next two.
  std::vector<Dwell> in_gtfs_;
  std::vector<Dwell> in_tods_;
  std::string trimmed_time_;
  std::string moved_arrival_;
  std::string moved_departure_;
};

}  // namespace

void read_trip_ends(const SourceFeed& feed, Fates& fates) {
  text::Table table(feed.open("stop_times.txt"), {"trip_id"});
  const text::Column id = table.column("trip_id");
  const text::Column sequence = table.column("stop_sequence");
  const text::Column arrival = table.column("arrival_time");
  const text::Column departure = table.column("departure_time");
  for (auto found = fates.end(); table.next();) {
    if (found == fates.end() || found->first != table[id]) {
      found = fates.find(table[id]);
    }
    // Where one of the two times is blank, the other stands for both.
    const std::string_view early = table[table[arrival].empty() ? departure : arrival];
    const std::string_view late = table[table[departure].empty() ? arrival : departure];
    const auto number = text::parse_integer(table[sequence]);
    const auto arrives = text::parse_clock(early);
    const auto departs = late == early ? arrives : text::parse_clock(late);
    if (found == fates.end() || !number || !arrives || !departs) {
      continue;
    }
    const TimedCall call{*number, *arrives, *departs};
    std::optional<TripEnds>& ends = found->second.ends;
    if (!ends) {
      ends = {call, call};
    } else if (call.sequence < ends->first.sequence) {
      ends->first = call;
    } else if (call.sequence > ends->last.sequence) {
      ends->last = call;
    }
  }
}

void reblock_calls(const Plan& plan, const SourceFeed& feed, const Fates& fates,
                   Reblocking& result) {
  CallWriter(plan, feed, fates, result).run();
}

}  // namespace runcut::output
