#include "output/plan/timed_transfers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "gtfs/feed.hpp"
#include "model/clock.hpp"
#include "notes/notes.hpp"
#include "output/plan/transfer_calls.hpp"
#include "output/wording/phrases.hpp"
#include "rules/values.hpp"
#include "runcut/error.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::output {
namespace {

class BrokenTransfers {
 public:
  /// A row that names both trips holds even if the timetable has too little time for it, since the
  /// second then waits. Any other is for the changes that the timetable has time for.
  void add(const TimedTransfer& transfer, const TransferCalls& calls, Seconds reach) {
    const bool paired = !transfer.from.trip.empty() && !transfer.to.trip.empty();
    const bool within_route =
        paired || (!transfer.from.route.empty() && !transfer.to.route.empty());
    const std::vector<Passage> departures = calls.passages(transfer.to, false);
    for (const Passage& in : calls.passages(transfer.from, true)) {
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

  [[nodiscard]] std::optional<std::string> warning() const {
    if (pairs_.empty()) {
      return std::nullopt;
    }
    std::vector<std::string> held(held_.begin(), held_.end());
    std::string list = rules::written_value({"fixed", &held});
    std::erase(list, '\n');
    return fmt::format(
        "The shifts break {} of transfers.txt {}. To hold those trips, solve again with fixed = {} "
        "under [shift], beside any that are fixed already.",
        text::counted(pairs_.size(), "timed transfer"),
        notes::instance_of(pairs_.size(), instance_), list);
  }

 private:
  void add_pair(const TimedTransfer& transfer, const Passage& in, const Passage& out) {
    if (pairs_.empty()) {
      const auto as_run = [](const Passage& at) {
        return format_clock(text::minute_of(at.time + at.shift));
      };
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

  std::set<std::pair<std::string, std::string>> pairs_;
  std::set<std::string> held_;
  std::string instance_;
};

}  // namespace

std::optional<std::string> broken_transfers(const Problem& problem,
                                            std::span<const Minutes> shifts) {
  if (problem.source.feed.empty()) {
    return std::nullopt;
  }
  try {
    const std::unique_ptr<gtfs::Feed> feed =
        gtfs::open_feed(problem.source.feed, problem.source.encodings);
    const std::vector<TimedTransfer> transfers =
        feed->has("transfers.txt") ? read_timed_transfers(*feed) : std::vector<TimedTransfer>();
    if (transfers.empty()) {
      return std::nullopt;
    }
    const TransferCalls calls(problem, shifts, *feed, transfers);
    const auto [earliest, latest] = std::ranges::minmax(shifts);
    const Seconds reach = 60 * (std::max(latest, 0) - std::min(earliest, 0));
    BrokenTransfers broken;
    for (const TimedTransfer& transfer : transfers) {
      broken.add(transfer, calls, reach);
    }
    return broken.warning();
  } catch (const InputError& error) {
    return "The shifts were not held against the feed's timed transfers: " + one_line(error);
  }
}

}  // namespace runcut::output
