#include "output/folder/staged_run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "output/tods/tods.hpp"
#include "output/wording/phrases.hpp"
#include "runcut/error.hpp"
#include "text/input.hpp"
#include "text/output.hpp"
#include "text/words.hpp"

namespace runcut::output {
namespace {

namespace fs = std::filesystem;

bool in_tods(const std::string& name) { return name.starts_with("tods/"); }

const fs::path& ready_folder(const fs::path& folder) {
  text::create_folder(folder);
  return folder;
}

/// Of the entry itself, even if it is a link.
fs::file_type type_of(const fs::path& path) {
  std::error_code absent;
  return fs::symlink_status(path, absent).type();
}

std::vector<fs::path> entries_of(const fs::path& folder) {
  std::vector<fs::path> entries;
  std::error_code failure;
  for (fs::directory_iterator entry(folder, failure); !failure && entry != fs::directory_iterator();
       entry.increment(failure)) {
    entries.push_back(entry->path());
  }
  return entries;
}

/// Throws fs::filesystem_error. A tods/ that is a link may lead to another disk.
void rename_or_copy(const fs::path& from, const fs::path& to) {
  try {
    fs::rename(from, to);
  } catch (const fs::filesystem_error& error) {
    if (error.code() != std::errc::cross_device_link || !fs::is_regular_file(from)) {
      throw;
    }
    text::write_file(to, text::read_bytes(text::open_file(from)));
    fs::remove(from);
  }
}

std::string listed_outputs(std::vector<std::string> names) {
  std::ranges::replace_if(names, in_tods, "tods/");
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return text::list(names);
}

}  // namespace

std::string numbered_name(const std::string& stem, int number) {
  return number == 1 ? stem : fmt::format("{}-{}", stem, number);
}

bool is_taken(const fs::path& path) { return fs::exists(fs::file_status(type_of(path))); }

std::vector<std::string> output_names() {
  std::vector<std::string> names{duties_name,   blocks_name,   trips_name,
                                 "report.html", workbook_name, "gtfs.zip"};
  for (const char* name : tods_names) {
    names.push_back(std::string("tods/") + name);
  }
  names.emplace_back(summary_name);
  return names;
}

StagedRun::StagedRun(fs::path folder, fs::path input, std::string schedule_name)
    : folder_(std::move(folder)),
      input_(std::move(input)),
      schedule_name_(std::move(schedule_name)),
      lock_(ready_folder(folder_)) {
  std::error_code failure;
  if (fs::remove_all(stage_, failure); failure) {
    throw InputError(stage_, 0, "cannot clear away these drafts: " + failure.message(),
                     "Remove them, or choose another folder.");
  }
  if (fs::create_directories(new_, failure); failure) {
    std::error_code absent;
    fs::remove_all(stage_, absent);
    throw text::unwritable(folder_, failure);
  }
}

StagedRun::~StagedRun() {
  std::error_code left_to_the_next_run;
  fs::remove_all(stage_, left_to_the_next_run);
}

bool StagedRun::is_input(const std::string& name) const {
  std::error_code absent;
  return fs::equivalent(input_, file(name), absent);
}

void StagedRun::put(const std::string& name, std::string_view content) const {
  std::error_code failure;
  fs::create_directories(draft(name).parent_path(), failure);
  if (failure || (failure = text::write_to_disk(draft(name), content))) {
    discard(name);
    throw text::unwritable(file(name), failure);
  }
}

void StagedRun::flush(const std::string& name) const {
  if (const std::error_code failure = text::flush_to_disk(draft(name))) {
    throw text::unwritable(file(name), failure);
  }
}

void StagedRun::discard(const std::string& name) const {
  std::error_code absent;
  fs::remove_all(draft(name), absent);
}

void StagedRun::publish_schedule_if_first() {
  if (outputs_in(folder_).empty() && is_taken(draft(schedule_name_))) {
    record_.add(schedule_name_, draft(schedule_name_));
    // If this fails, publish tries again and tells of it.
    std::error_code failure;
    fs::rename(draft(schedule_name_), file(schedule_name_), failure);
    std::ignore = text::flush_to_disk(folder_);
  }
}

std::vector<std::string> StagedRun::publish(const Names& names) {
  for (const std::string& name : names) {
    if (is_taken(draft(name))) {
      record_.add(name, draft(name));
    }
  }
  Names remarks;
  try {
    replace_run(names, remarks);
  } catch (const std::runtime_error& error) {
    std::error_code failure;
    std::ranges::reverse(moved_);
    for (const auto& [from, to] : moved_) {
      if (fs::rename(to, from, failure); failure) {
        break;  // The summary, which is the last to return, vouches for all the others.
      }
    }
    const fs::path rescue = unused("new-run");
    fs::rename(new_, rescue, failure);
    std::ignore = text::flush_to_disk(folder_);
    const auto* const refused = dynamic_cast<const fs::filesystem_error*>(&error);
    throw InputError(
        folder_, 0,
        "cannot put this run's files in place: " +
            (refused != nullptr ? refused->path1().string() + ": " + refused->code().message()
                                : one_line(error)),
        failure ? "Close any program that has a file of this folder open, or choose another folder."
                : fmt::format("They are in {}.", (rescue / "").string()));
  }
  save_record();
  return remarks;
}

std::optional<fs::path> StagedRun::publish_alone(const std::string& name) {
  const auto rename = [](const fs::path& from, const fs::path& to) {
    std::error_code failure;
    if (fs::rename(from, to, failure); failure) {
      throw text::unwritable(to, failure);
    }
    text::require_on_disk(to.parent_path());
  };
  std::optional<fs::path> aside;
  if (record_.would_lose(name, draft(name))) {
    aside = unused(previous_name, name) / name;
    text::create_folder(aside->parent_path());
    rename(file(name), *aside);
  }
  record_.add(name, draft(name));
  rename(draft(name), file(name));
  save_record();
  return aside;
}

/// If this fails, the next run keeps a copy of each file that it replaces.
void StagedRun::save_record() const {
  std::error_code failure = text::write_to_disk(stage_ / record_name, record_.lines());
  if (!failure) {
    fs::rename(stage_ / record_name, file(record_name), failure);
  }
}

/// The summary leaves first. An unchanged schedule stays for its successor to replace in a single
/// step, so that the folder always has one.
void StagedRun::clear_earlier_run(const Names& names, Names& remarks) {
  Names replaced;
  Names stale;
  Names changed;
  for (const std::string& name : outputs_in(folder_)) {
    const bool succeeded = std::ranges::count(names, name) > 0;
    if (succeeded && !is_taken(draft(name))) {
      continue;
    }
    if (!succeeded && name != summary_name) {
      stale.push_back(name);  // Not deleted, since it may be the only copy of a good schedule.
    } else if (record_.would_lose(name, draft(name))) {
      changed.push_back(name);
    } else if (name != schedule_name_) {
      replaced.push_back(name);
    }
  }
  const fs::path aside = stale.empty() && changed.empty() ? fs::path() : clear_previous(remarks);
  const auto tell = [&](const Names& moved, const char* reason) {
    if (!moved.empty()) {
      remarks.push_back(fmt::format("Moved to {}/, as {}: {}.", aside.filename().string(), reason,
                                    listed_outputs(moved)));
    }
  };
  const bool listed =
      std::ranges::all_of(changed, [&](const auto& name) { return record_.lists(name); });
  tell(changed, listed ? "changed since the last run" : "possibly someone's work");
  tell(stale, "not of this run");
  if (std::erase(changed, summary_name) > 0) {
    move({summary_name}, folder_, aside);
  } else if (std::erase(replaced, summary_name) > 0) {
    move({summary_name}, folder_, old_);
  }
  move(replaced, folder_, old_);
  changed.insert(changed.end(), stale.begin(), stale.end());
  move(changed, folder_, aside);
}

/// The earlier run leaves before any of this one arrives, its summary last.
void StagedRun::replace_run(const Names& names, Names& remarks) {
  clear_earlier_run(names, remarks);
  Names others = names;
  std::erase_if(others, [&](const std::string& name) { return !is_taken(draft(name)); });
  const bool schedule = std::erase(others, schedule_name_) > 0;
  const bool summary = std::erase(others, summary_name) > 0;
  move(schedule ? Names{schedule_name_} : Names(), new_, folder_);
  move(others, new_, folder_);
  move(summary ? Names{summary_name} : Names(), new_, folder_);
}

StagedRun::Names StagedRun::outputs_in(const fs::path& folder) const {
  Names names = output_names();
  std::erase_if(names, [&](const std::string& name) {
    std::error_code absent;
    return !fs::is_regular_file(folder / name, absent) ||
           fs::equivalent(input_, folder / name, absent);
  });
  return names;
}

/// The first of stem, stem-2 and so on that is free or, given a `name`, a folder that lacks it.
fs::path StagedRun::unused(const std::string& stem, const std::string& name) const {
  for (int number = 1;; ++number) {
    fs::path folder = folder_ / numbered_name(stem, number);
    if (std::error_code absent;
        !is_taken(fs::is_directory(folder, absent) ? folder / name : folder)) {
      return folder;
    }
  }
}

/// A folder that holds no output yet: previous/, unless that is in use for something else.
fs::path StagedRun::clear_previous(Names& remarks) {
  fs::path previous = folder_ / previous_name;
  std::error_code absent;
  if (!fs::is_directory(previous, absent) || is_input("previous/gtfs.zip")) {
    return unused(previous_name);
  }
  if (!outputs_in(previous).empty()) {
    const fs::path older = unused(previous_name);
    move_entry(previous, older);
    remarks.push_back(fmt::format("What previous/ held is in {}/.", older.filename().string()));
  }
  return previous;
}

/// Returns once the moves are on the disk. tods/ moves in one step, unless it holds other files.
void StagedRun::move(const Names& names, const fs::path& from, const fs::path& to) {
  if (names.empty()) {
    return;
  }
  text::create_folder(to);
  const auto of_tods = static_cast<std::size_t>(std::ranges::count_if(names, in_tods));
  const bool whole_tods = of_tods > 0 && type_of(from / "tods") == fs::file_type::directory &&
                          entries_of(from / "tods").size() == of_tods && !is_taken(to / "tods");
  if (whole_tods) {
    text::require_on_disk(from / "tods");
    move_entry(from / "tods", to / "tods");
  } else if (of_tods > 0) {
    text::create_folder(to / "tods");
  }
  // In reverse, so that a schedule that is set aside is the last to go.
  for (const std::string& name : Names(names.rbegin(), names.rend())) {
    if (!whole_tods || !in_tods(name)) {
      move_entry(from / name, to / name);
    }
  }
  for (const fs::path& folder : {to, from}) {
    if (of_tods > 0 && !whole_tods) {
      text::require_on_disk(folder / "tods");
    }
    text::require_on_disk(folder);
  }
}

void StagedRun::move_entry(const fs::path& from, const fs::path& to) {
  rename_or_copy(from, to);
  // Once a file of this run has arrived, those of the earlier one must not come back.
  if (from.native().starts_with(new_.native())) {
    moved_.clear();
  } else {
    moved_.emplace_back(from, to);
  }
}

}  // namespace runcut::output
