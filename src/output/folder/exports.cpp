#include "output/folder/exports.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "output/gtfs/gtfs_zip.hpp"
#include "output/tods/tods.hpp"
#include "runcut/error.hpp"
#include "text/words.hpp"

namespace runcut::output {
namespace {

constexpr const char* spool_name = "spool";

/// A scheduler may accept a missed limit, but no other system can use a bus or a driver that is in
/// two places at once, or a trip with no bus.
bool can_be_driven(const Violation& violation) {
  constexpr std::array limits{
      "min_",      "max_",   "earliest_", "latest_",     "average.", "pieces",  "capacity",
      "interline", "type",   "relief_",   "keep_blocks", "routes",   "vehicle", "count",
      "garages",   "quota.", "law.",      "earlier",     "later",    "fixed",   "order"};
  const auto is = [&](const char* rule) { return violation.rule.starts_with(rule); };
  const double value = violation.value.value_or(0);
  return std::ranges::any_of(limits, is) && !((is("min_") || is("keep_blocks")) && value < 0) &&
         !(is("pieces") && value == 0);
}

Drafted skipped(std::string_view outputs, std::string_view reason) {
  return {{}, {fmt::format("{} not written: {}", outputs, reason)}};
}

Drafted draft_gtfs(const SourceFeed& feed, const Reblocking& reblocking, const StagedRun& run) {
  FeedFiles files;
  try {
    files = feed_files(feed, reblocking);
  } catch (const InputError& error) {
    return skipped("gtfs.zip is", one_line(error));
  }
  write_gtfs_zip(files, run.draft("gtfs.zip"), run.file("gtfs.zip"));
  run.flush("gtfs.zip");
  Drafted done{{"gtfs.zip"}, reblocking.gtfs_remarks};
  done.tell(files.remarks);
  return done;
}

Drafted draft_tods(const Plan& plan, const Reblocking& reblocking, const StagedRun& run) {
  if (!plan.problem.source.timetable) {
    return skipped("tods/ is", "the problem was not loaded from its feed.");
  }
  const TodsFiles tods = tods_files(plan, reblocking);
  Drafted done{{}, reblocking.tods_remarks};
  for (const auto& [name, content] : tods.contents) {
    run.put(done.files.emplace_back("tods/" + name), content);
  }
  done.tell(tods.remarks);
  return done;
}

/// `zip` and `tods` say which of the two were written.
std::vector<std::string> transfer_remarks(const Reblocking& reblocking, bool zip, bool tods) {
  std::vector<std::string> remarks;
  const std::string dropped = text::counted(reblocking.dropped_links, "link");
  std::string sentences;
  if (zip && reblocking.dropped_links > 0) {
    sentences = fmt::format(
        "On the planned date gtfs.zip leaves out {} of transfers.txt that the plan does not "
        "follow. ",
        dropped);
  }
  const bool copied = !reblocking.tables.at("transfers.txt").changes.lines.empty();
  if (tods && (copied || reblocking.dropped_links > 0)) {
    sentences += fmt::format(
        "TODS cannot change transfers.txt, so tods/ fits only gtfs.zip: over the input feed {}.{}",
        reblocking.dropped_links > 0
            ? fmt::format("{} would override the blocks{}", dropped,
                          copied ? ", and the trips that it adds would have no transfers" : "")
            : "the trips that it adds would have no transfers or links",
        zip ? "" : " Write both, with --outputs gtfs,tods.");
  }
  if (!sentences.empty()) {
    remarks.emplace_back(text::trim(sentences));
  }
  if (zip && reblocking.overnight_links > 0) {
    remarks.push_back(fmt::format(
        "gtfs.zip keeps {} of transfers.txt between the planned date and the day before or after, "
        "though the plan's buses start and end their day at the garage.",
        text::counted(reblocking.overnight_links, "link")));
  }
  return remarks;
}

/// Throws InputError if the feed cannot be read.
Drafted draft_from_feed(const Plan& plan, std::chrono::year_month_day date, const StagedRun& run,
                        bool zip, bool tods) {
  const std::unique_ptr<gtfs::Feed> files =
      gtfs::open_feed(plan.problem.source.feed, plan.problem.source.encodings);
  std::error_code told_with_the_zip;
  std::filesystem::create_directory(run.draft(spool_name), told_with_the_zip);
  const SourceFeed feed(*files, run.draft(spool_name));
  const Reblocking reblocking = reblock(plan, feed, date);
  Drafted done;
  if (zip) {
    done = attempt(run, "gtfs.zip", [&] { return draft_gtfs(feed, reblocking, run); });
  }
  const std::size_t zips = done.files.size();
  if (tods) {
    done.add(attempt(run, "tods/", [&] { return draft_tods(plan, reblocking, run); }));
  }
  done.tell(transfer_remarks(reblocking, zips > 0, done.files.size() > zips));
  return done;
}

}  // namespace

Drafted draft_exports(const Plan& plan, const StagedRun& run, const WriteOptions& options) {
  const Source& source = plan.problem.source;
  Drafted done;
  bool zip = options.outputs.contains(Output::gtfs);
  const bool tods = options.outputs.contains(Output::tods);
  if (zip && run.is_input("gtfs.zip")) {
    done = skipped("gtfs.zip is", "it would replace the input feed. Choose another folder.");
    zip = false;
  }
  if (!zip && !tods) {
    return done;
  }
  const char* names = zip && tods ? "gtfs.zip and tods/ are" : zip ? "gtfs.zip is" : "tods/ is";
  try {
    if (source.feed.empty() || !source.date) {
      done.add(skipped(names, "the timetable is not a GTFS feed."));
    } else if (!std::ranges::all_of(plan.result.assessment.violations, can_be_driven)) {
      done.add(skipped(names, "the schedule cannot be driven as it stands."));
    } else {
      done.add(draft_from_feed(plan, *source.date, run, zip, tods));
    }
  } catch (const InputError& error) {
    done.add(skipped(names, one_line(error)));
  } catch (const std::exception& error) {
    done.add(skipped(names, one_line(error)));
    done.fault = std::current_exception();
  }
  run.discard(spool_name);
  return done;
}

}  // namespace runcut::output
