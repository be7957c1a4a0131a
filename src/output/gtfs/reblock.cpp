#include "output/gtfs/reblock.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "output/gtfs/reblock_calls.hpp"
#include "output/gtfs/reblock_transfers.hpp"
#include "output/gtfs/services.hpp"
#include "text/lines.hpp"
#include "timetable/timetable.hpp"

namespace runcut::output {
namespace {

bool feed_mentions(const SourceFeed& feed, std::string_view word) {
  for (const char* name :
       {"trips.txt", "calendar.txt", "calendar_dates.txt", "stops.txt", "routes.txt"}) {
    text::LineReader lines(feed.open(name));
    while (const auto line = lines.next()) {
      if (line->find(word) != std::string_view::npos) {
        return true;
      }
    }
  }
  return false;
}

std::string unused_tag(const SourceFeed& feed, std::chrono::year_month_day date) {
  std::string tag = "plan" + gtfs_date(date);
  for (int version = 2; feed_mentions(feed, tag); ++version) {
    tag = fmt::format("plan{}v{}", gtfs_date(date), version);
  }
  return tag;
}

class Reblocker {
 public:
  Reblocker(const Plan& plan, const SourceFeed& feed, std::chrono::year_month_day date)
      : plan_(plan),
        trips_(plan.problem.trips),
        feed_(feed),
        date_(date),
        result_{unused_tag(feed, date)},
        services_(feed, date, result_.tag),
        blocks_(trips_.size()) {
    for (TripIndex index = 0; index < trips_.size(); ++index) {
      const Trip& trip = trips_[index];
      Fate& fate = fates_[timetable::row_id(trip)];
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
    mark_templates();
    read_trip_ends(feed_, fates_);
    reblock_calls(plan_, feed_, fates_, result_);
    reblock_transfers(plan_.timetabled, feed_, fates_, date_, result_);
    result_.tables["calendar.txt"] = services_.calendar();
    result_.tables["calendar_dates.txt"] = services_.calendar_dates();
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
    Ids taken;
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
    RemainderNames copies(result_.tag);
    std::size_t found = 0;
    while (table.next()) {
      Fate& fate = fates_[std::string(table[id])];
      fate.service = table[service];
      if (fate.planned.empty()) {
        if (services_.runs_on_planned_date(table[service])) {
          result_.unplanned_blocks.emplace(table[block]);
        }
        table.keep();
        continue;
      }
      found += fate.planned.size();
      if (fate.headway || services_.runs_on_other_dates(table[service])) {
        if (!fate.headway) {
          table[id] = fate.copy = copies.make(table[id]);
        }
        table[service] = services_.without_planned_date(table[service]);
        table.change();
        table[service] = result_.tag;
      }
      for (const TripIndex trip : fate.planned) {
        table[id] = result_.trip_ids[trip];
        table[block] = blocks_[trip];
        table.change();
      }
    }
    if (found != trips_.size()) {
      throw InputError(feed_.files().path(), 0, "the planned trips are no longer those of the feed",
                       "Run again with a feed that does not change meanwhile.");
    }
    return std::move(table).finish();
  }

  /// Also those that are not planned: their times are not times of day.
  void mark_templates() {
    text::Table table(feed_.open("frequencies.txt"), {"trip_id"});
    for (const text::Column id = table.column("trip_id"); table.next();) {
      if (Fate* fate = fate_of(table[id]); fate != nullptr && fate->planned.empty()) {
        fate->headway = true;
      }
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
    if (!text::Table(feed_.open("translations.txt"), {"translation"}).column("table_name").index) {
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

  const Plan& plan_;
  const std::vector<Trip>& trips_;
  const SourceFeed& feed_;
  std::chrono::year_month_day date_;
  Reblocking result_;
  ServiceSplitter services_;
  std::vector<std::string> blocks_;  ///< As trips_.
  Fates fates_;
};

}  // namespace

Reblocking reblock(const Plan& plan, const SourceFeed& feed, std::chrono::year_month_day date) {
  return Reblocker(plan, feed, date).run();
}

}  // namespace runcut::output
