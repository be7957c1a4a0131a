#include "output/plan/timed_transfers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "notes/notes.hpp"
#include "rules/values.hpp"
#include "text/clock.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"
#include "timetable/timetable.hpp"

namespace runcut::output {
namespace {

using timetable::TimedTransfer;

/// An arrival or a departure, as timetabled.
struct Passage {
  Seconds time = 0;
  Seconds shift = 0;
  std::string_view trip;
  std::string_view route;
  bool planned = false;
};

class BrokenTransfers {
 public:
  BrokenTransfers(const Problem& problem, std::span<const Minutes> shifts)
      : problem_(problem), shifts_(shifts) {
    for (TripIndex index = 0; index < problem.trips.size(); ++index) {
      planned_[timetable::row_id(problem.trips[index])].push_back(index);
    }
  }

  /// A row that names both trips holds even if the timetable has too little time for it, since the
  /// second then waits. Any other is for the changes that the timetable has time for.
  void add(const TimedTransfer& transfer, Seconds reach) {
    const bool paired = !transfer.from.trip.empty() && !transfer.to.trip.empty();
    const bool within_route =
        paired || (!transfer.from.route.empty() && !transfer.to.route.empty());
    const std::vector<Passage> departures = passages(transfer.to, false);
    for (const Passage& in : passages(transfer.from, true)) {
      const Seconds ready = in.time + transfer.least;
      for (auto out =
               std::ranges::lower_bound(departures, paired ? in.time : ready, {}, &Passage::time);
           out != departures.end() && out->time <= ready + reach; ++out) {
        const Seconds stated = out->time - in.time;
        if (out->trip != in.trip && (within_route || out->route != in.route) &&
            stated + out->shift - in.shift < std::min(stated, transfer.least)) {
          add_pair(transfer, in, *out);
        }
      }
    }
  }

  [[nodiscard]] std::optional<Notice> warning() const {
    if (pairs_.empty()) {
      return std::nullopt;
    }
    std::vector<std::string> held(held_.begin(), held_.end());
    std::string list = rules::written_value({"fixed", &held});
    std::erase(list, '\n');
    return text::notice(
        "broken-transfers", at_,
        fmt::format("The shifts break {} of transfers.txt {}. To hold those trips, solve again "
                    "with fixed = {} under [shift], beside any that are fixed already.",
                    text::counted(pairs_.size(), "timed transfer"),
                    notes::instance_of(pairs_.size(), instance_), list));
  }

 private:
  /// In time order. Nobody arrives at a trip's first stop, or leaves from its last.
  [[nodiscard]] std::vector<Passage> passages(const timetable::TransferSide& side,
                                              bool arriving) const {
    const timetable::Timetable& timetable = *problem_.source.timetable;
    const auto& trips = timetable.transfer_trips;
    std::vector<Passage> found;
    const auto [first, last] =
        side.trip.empty() ? std::pair(trips.begin(), trips.end()) : trips.equal_range(side.trip);
    for (auto row = first; row != last; ++row) {
      const auto& [id, trip] = *row;
      for (const timetable::TransferCall& call : trip.calls) {
        const timetable::Stop& stop = timetable.stops.all[call.stop];
        if ((side.route.empty() || side.route == trip.route) && !side.stop.empty() &&
            (stop.id == side.stop || stop.parent == side.stop) &&
            call.sequence != (arriving ? trip.first_sequence : trip.last_sequence)) {
          add_passages(id, trip, arriving ? call.arrives : call.departs, found);
        }
      }
    }
    std::ranges::sort(found, {}, [](const Passage& at) { return std::pair(at.time, at.trip); });
    return found;
  }

  void add_passages(const std::string& id, const timetable::TransferTrip& trip, Seconds time,
                    std::vector<Passage>& found) const {
    if (const auto departures = planned_.find(id); departures != planned_.end()) {
      for (const TripIndex index : departures->second) {
        const Trip& planned = problem_.trips[index];
        found.push_back({time - trip.departs + planned.departs, 60 * shifts_[index], planned.id,
                         trip.route, true});
      }
    } else if (!trip.is_template) {
      found.push_back({time, 0, id, trip.route});
    }
  }

  void add_pair(const TimedTransfer& transfer, const Passage& in, const Passage& out) {
    if (pairs_.empty()) {
      const auto as_run = [](const Passage& at) {
        return format_clock(text::minute_of(at.time + at.shift));
      };
      at_ = transfer.at;
      instance_ = fmt::format(
          "from trip {}, which arrives at stop {} at {}, to trip {}, which leaves at {}",
          text::quote(in.trip), text::quote(transfer.from.stop), as_run(in), text::quote(out.trip),
          as_run(out));
    }
    pairs_.emplace(in.trip, out.trip);
    for (const Passage* side : {&in, &out}) {
      if (side->planned) {
        held_.emplace(side->trip);
      }
    }
  }

  const Problem& problem_;
  std::span<const Minutes> shifts_;
  text::ByName<std::vector<TripIndex>> planned_;  ///< By the id of their row.
  std::set<std::pair<std::string, std::string>> pairs_;
  std::set<std::string> held_;
  std::string instance_;
  text::At at_;
};

}  // namespace

std::optional<Notice> broken_transfers(const Problem& problem, std::span<const Minutes> shifts) {
  if (!problem.source.timetable) {
    return std::nullopt;
  }
  const auto [earliest, latest] = std::ranges::minmax(shifts);
  const Seconds reach = 60 * (std::max(latest, 0) - std::min(earliest, 0));
  BrokenTransfers broken(problem, shifts);
  for (const TimedTransfer& transfer : problem.source.timetable->timed_transfers) {
    broken.add(transfer, reach);
  }
  return broken.warning();
}

}  // namespace runcut::output
