#include "report/folder/exports.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "report/gtfs/gtfs_zip.hpp"
#include "report/tods/tods.hpp"
#include "runcut/error.hpp"
#include "text/output.hpp"

namespace runcut::report {
namespace {

/// A scheduler may accept a missed limit, but no other system can use a bus or a driver that is in
/// two places at once, or a trip with no bus.
bool can_be_driven(const Violation& violation) {
  constexpr std::array limits{"min_",   "max_",     "earliest_", "latest_", "average.",
                              "pieces", "capacity", "interline", "type"};
  const auto is = [&](const char* rule) { return violation.rule.starts_with(rule); };
  const double value = violation.value.value_or(0);
  return std::ranges::any_of(limits, is) && !(is("min_") && value < 0) &&
         !(is("pieces") && value == 0);
}

std::vector<std::string> write_tods(const TodsFiles& tods, const std::filesystem::path& folder) {
  text::create_folder(folder / "tods");
  std::vector<std::string> files;
  for (const auto& [name, content] : tods.contents) {
    files.push_back("tods/" + name);
    text::write_file(folder / files.back(), content);
  }
  return files;
}

void append(std::vector<std::string>& list, const std::vector<std::string>& more) {
  list.insert(list.end(), more.begin(), more.end());
}

}  // namespace

bool is_input_feed(const Problem& problem, const std::filesystem::path& file) {
  std::error_code absent;
  return std::filesystem::equivalent(problem.source.feed, file, absent);
}

Exported write_exports(const Plan& plan, const std::filesystem::path& folder,
                       const WriteOptions& options) {
  const Source& source = plan.problem.source;
  Exported done;
  bool zip = options.outputs.contains(Output::gtfs);
  const bool tods = options.outputs.contains(Output::tods);
  if (zip && is_input_feed(plan.problem, folder / "gtfs.zip")) {
    done.remarks.emplace_back(
        "gtfs.zip is not written: it would replace the input feed. Choose another folder.");
    zip = false;
  }
  if (!zip && !tods) {
    return done;
  }
  const auto skipped = [&](std::string_view reason) {
    const char* names = zip && tods ? "gtfs.zip and tods/ are" : zip ? "gtfs.zip is" : "tods/ is";
    done.remarks.push_back(fmt::format("{} not written: {}", names, reason));
    return done;
  };
  if (source.feed.empty() || !source.date) {
    return skipped("the timetable is not a GTFS feed.");
  }
  if (!std::ranges::all_of(plan.result.assessment.violations, can_be_driven)) {
    return skipped("the schedule cannot be driven as it stands.");
  }

  // A flaw in a table that planning never read must not cost the user the other outputs.
  std::unique_ptr<gtfs::Feed> feed;
  Reblocking reblocking;
  TodsFiles supplements;
  try {
    feed = gtfs::open_feed(source.feed);
    reblocking = reblock(plan, *feed, *source.date);
    supplements = tods ? tods_files(plan, *feed, reblocking) : TodsFiles{};
  } catch (const InputError& error) {
    return skipped(error.what());
  }
  if (zip) {
    write_gtfs_zip(*feed, reblocking, folder / "gtfs.zip");
    done.files.emplace_back("gtfs.zip");
    append(done.remarks, reblocking.remarks);
  }
  if (tods) {
    append(done.files, write_tods(supplements, folder));
    append(done.remarks, supplements.remarks);
  }
  return done;
}

}  // namespace runcut::report
