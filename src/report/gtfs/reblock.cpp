#include "report/gtfs/reblock.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>
#include <unordered_map>
#include <utility>

#include "report/gtfs/services.hpp"
#include "report/wording.hpp"
#include "text/parse.hpp"

namespace runcut::report {
namespace {

bool feed_mentions(const gtfs::Feed& feed, std::string_view word) {
  for (const char* name :
       {"trips.txt", "calendar.txt", "calendar_dates.txt", "stops.txt", "routes.txt"}) {
    text::LineReader lines(table_or_nothing(feed, name));
    while (const auto line = lines.next()) {
      if (line->find(word) != std::string_view::npos) {
        return true;
      }
    }
  }
  return false;
}

std::string unused_tag(const gtfs::Feed& feed, std::chrono::year_month_day date) {
  std::string tag = "plan" + gtfs_date(date);
  for (int version = 2; feed_mentions(feed, tag); ++version) {
    tag = fmt::format("plan{}v{}", gtfs_date(date), version);
  }
  return tag;
}

/// What becomes of a row of trips.txt that the plan uses.
struct Fate {
  std::vector<TripIndex> planned;  ///< The trip itself, or each departure of a template.
  bool headway = false;
  bool in_feed = false;
  std::string copy;  ///< The id of the copy for other dates, if one is needed.
  std::vector<std::vector<std::string>> calls;  ///< A template's rows of stop_times.txt.
  std::optional<std::pair<std::int64_t, Seconds>> first_call;  ///< Their least sequence, its time.
};

class Reblocker {
 public:
  Reblocker(const Plan& plan, const gtfs::Feed& feed, std::chrono::year_month_day date)
      : trips_(plan.problem.trips),
        feed_(feed),
        result_{unused_tag(feed, date)},
        services_(feed, date, result_.tag),
        blocks_(trips_.size()) {
    for (TripIndex index = 0; index < trips_.size(); ++index) {
      const Trip& trip = trips_[index];
      Fate& fate = fates_[trip.template_id.empty() ? trip.id : trip.template_id];
      fate.planned.push_back(index);
      fate.headway = !trip.template_id.empty();
    }
    for (const PlannedBlock& block : plan.blocks) {
      for (const Row& row : block.rows) {
        if (row.trip) {
          blocks_[*row.trip] = result_.block_id(block);
        }
      }
    }
  }

  Reblocking run() && {
    name_trips();
    result_.tables["trips.txt"] = trips();
    result_.tables["stop_times.txt"] = stop_times();
    result_.tables["calendar.txt"] = services_.calendar();
    result_.tables["calendar_dates.txt"] = services_.calendar_dates();
    result_.tables["transfers.txt"] = transfers();
    result_.tables["attributions.txt"] = attributions();
    result_.tables["translations.txt"] = translations();
    return std::move(result_);
  }

 private:
  Fate* fate_of(std::string_view id) {
    const auto found = fates_.find(id);
    return found == fates_.end() ? nullptr : &found->second;
  }

  /// A departure's name can be taken, as in a feed that was exported before for another date.
  void name_trips() {
    std::set<std::string, std::less<>> taken;
    if (std::ranges::any_of(fates_, [](const auto& each) { return each.second.headway; })) {
      text::Table table(feed_.open("trips.txt"), {"trip_id"});
      for (const text::Column id = table.column("trip_id"); table.next();) {
        taken.emplace(table[id]);
      }
    }
    for (const Trip& trip : trips_) {
      const bool clashes = !trip.template_id.empty() && taken.contains(trip.id);
      result_.trip_ids.push_back(clashes ? trip.id + "-" + result_.tag : trip.id);
    }
  }

  RewrittenTable trips() {
    enum { id, service, block };
    TableRewriter table(feed_, "trips.txt", {"trip_id", "service_id", "block_id"});
    while (table.next()) {
      Fate* fate = fate_of(table[id]);
      if (fate == nullptr) {
        table.keep();
        continue;
      }
      fate->in_feed = true;
      if (fate->headway || services_.runs_on_other_dates(table[service])) {
        if (!fate->headway) {
          table[id] = fate->copy = remainder_id(table[id], result_.tag);
        }
        table[service] = services_.without_planned_date(table[service]);
        table.change();
        table[service] = result_.tag;
      }
      for (const TripIndex trip : fate->planned) {
        table[id] = result_.trip_ids[trip];
        table[block] = blocks_[trip];
        table.change();
      }
    }
    if (!std::ranges::all_of(fates_, [](const auto& each) { return each.second.in_feed; })) {
      throw InputError(feed_.path(), 0, "some planned trips are no longer in the feed",
                       "Run again with a feed that does not change meanwhile.");
    }
    return std::move(table).finish();
  }

  enum CallColumn { call_trip, call_arrival, call_departure, call_stop, call_sequence };

  RewrittenTable stop_times() {
    TableRewriter table(feed_, "stop_times.txt",
                        {"trip_id", "arrival_time", "departure_time", "stop_id", "stop_sequence"});
    const bool needed = std::ranges::any_of(
        fates_, [](const auto& each) { return each.second.headway || !each.second.copy.empty(); });
    while (needed && table.next()) {
      table.keep();
      Fate* fate = fate_of(table[call_trip]);
      if (fate != nullptr && fate->headway) {
        note_call(*fate, table);
      } else if (fate != nullptr && !fate->copy.empty()) {
        table[call_trip] = fate->copy;
        table.change();
      }
    }
    for (TripIndex trip = 0; trip < trips_.size(); ++trip) {
      if (!trips_[trip].template_id.empty()) {
        add_departure(trip, fates_.at(trips_[trip].template_id), table);
      }
    }
    return std::move(table).finish();
  }

  static void note_call(Fate& fate, TableRewriter& table) {
    fate.calls.emplace_back(table.row.begin(), table.row.end());
    const auto sequence = text::parse_integer(table[call_sequence]);
    const auto time =
        text::parse_clock(table[table[call_departure].empty() ? call_arrival : call_departure]);
    if (sequence && time && (!fate.first_call || *sequence < fate.first_call->first)) {
      fate.first_call = {*sequence, *time};
    }
  }

  void add_departure(TripIndex trip, const Fate& fate, TableRewriter& table) {
    const Seconds shift = trips_[trip].departs - (fate.first_call ? fate.first_call->second : 0);
    const auto shifted = [&](std::string_view cell) {
      const auto time = text::parse_clock(cell);
      return time ? text::format_seconds(std::max(0, *time + shift)) : "";
    };
    for (const std::vector<std::string>& call : fate.calls) {
      table.row.assign(call.begin(), call.end());
      const std::string arrives = shifted(table[call_arrival]);
      const std::string departs = shifted(table[call_departure]);
      table[call_trip] = result_.trip_ids[trip];
      table[call_arrival] = arrives;
      table[call_departure] = departs;
      table.change();
    }
  }

  /// The trips that the export adds in the place of this one.
  std::vector<std::string_view> offspring(std::string_view id) {
    std::vector<std::string_view> ids;
    if (const Fate* fate = fate_of(id); fate != nullptr && fate->headway) {
      for (const TripIndex trip : fate->planned) {
        ids.emplace_back(result_.trip_ids[trip]);
      }
    } else if (fate != nullptr && !fate->copy.empty()) {
      ids.emplace_back(fate->copy);
    }
    return ids;
  }

  /// A link of type 4 or 5 overrides block_id, so one that the plan does not follow cannot stay on
  /// the planned date.
  bool contradicts_plan(const Fate* from, const Fate* to) const {
    const auto planned = [](const Fate* fate) { return fate != nullptr && !fate->headway; };
    return planned(from) && planned(to) ? trips_[from->planned[0]].continues_as != to->planned[0]
                                        : planned(from) || planned(to);
  }

  RewrittenTable transfers() {
    enum { type, from, to };
    TableRewriter table(feed_, "transfers.txt", {"transfer_type", "from_trip_id", "to_trip_id"});
    std::size_t dropped = 0;
    while (table.next()) {
      const std::array ids{table[from], table[to]};
      const std::array ends{fate_of(ids[0]), fate_of(ids[1])};
      const bool link = text::parse_integer(table[type]).value_or(0) >= 4;
      if (link && contradicts_plan(ends[0], ends[1])) {
        ++dropped;
      } else {
        table.keep();
      }
      const auto copied = [](const Fate* fate) { return fate != nullptr && !fate->copy.empty(); };
      if (copied(ends[0]) || copied(ends[1])) {
        table[from] = copied(ends[0]) ? std::string_view(ends[0]->copy) : ids[0];
        table[to] = copied(ends[1]) ? std::string_view(ends[1]->copy) : ids[1];
        table.change();
      }
    }
    if (dropped > 0) {
      result_.remarks.push_back(
          fmt::format("On the planned date gtfs.zip leaves out {} of transfers.txt that the plan "
                      "does not follow.",
                      count_of(dropped, "link", "links")));
    }
    return std::move(table).finish();
  }

  RewrittenTable attributions() {
    enum { organization, trip, id };
    TableRewriter table(feed_, "attributions.txt",
                        {"organization_name", "trip_id", "attribution_id"});
    while (table.next()) {
      table.keep();
      table[id] = {};
      repeat_for_offspring(table, trip);
    }
    return std::move(table).finish();
  }

  RewrittenTable translations() {
    enum { subject, record };
    // The older form of this table has no table_name, and names no trips.
    if (!text::Table(table_or_nothing(feed_, "translations.txt"), {}).column("table_name").index) {
      return {};
    }
    TableRewriter table(feed_, "translations.txt", {"table_name", "record_id"});
    while (table.next()) {
      table.keep();
      if (table[subject] == "trips" || table[subject] == "stop_times") {
        repeat_for_offspring(table, record);
      }
    }
    return std::move(table).finish();
  }

  void repeat_for_offspring(TableRewriter& table, std::size_t column) {
    for (const std::string_view id : offspring(table[column])) {
      table[column] = id;
      table.change();
    }
  }

  const std::vector<Trip>& trips_;
  const gtfs::Feed& feed_;
  Reblocking result_;
  ServiceSplitter services_;
  std::vector<std::string> blocks_;  ///< As trips_.
  std::unordered_map<std::string_view, Fate> fates_;
};

}  // namespace

Reblocking reblock(const Plan& plan, const gtfs::Feed& feed, std::chrono::year_month_day date) {
  return Reblocker(plan, feed, date).run();
}

}  // namespace runcut::report
