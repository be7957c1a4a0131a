// Replacing one run's files in a folder with another's, so that it never holds some of each.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "output/folder/folder_lock.hpp"
#include "output/folder/written_files.hpp"

namespace runcut::output {

inline constexpr const char* duties_name = "duties.csv";
inline constexpr const char* blocks_name = "blocks.csv";
inline constexpr const char* trips_name = "trips-as-run.csv";
inline constexpr const char* workbook_name = "schedule.xlsx";
inline constexpr const char* summary_name = "summary.json";
inline constexpr const char* previous_name = "previous";

/// "previous" for 1, "previous-2" for 2, and so on.
[[nodiscard]] std::string numbered_name(const std::string& stem, int number);
/// Whether there is an entry of that name, if only a broken link.
[[nodiscard]] bool is_taken(const std::filesystem::path& path);

/// All that a run can write, relative to its folder.
[[nodiscard]] std::vector<std::string> output_names();

/// A run's files are drafted in a hidden folder, and put in place once all are on the disk. After a
/// crash at any step the folder holds whole files of one run, and summary.json only with all the
/// others. A file that is not as runcut wrote it is never replaced. Throws InputError.
class StagedRun {
 public:
  /// Makes the folder, waits for any other run that is writing there, and clears away the drafts of
  /// one that was killed. The `input` of the run is never moved. `schedule_name` is its main file.
  explicit StagedRun(std::filesystem::path folder, std::filesystem::path input = {},
                     std::string schedule_name = duties_name);
  StagedRun(const StagedRun&) = delete;
  StagedRun& operator=(const StagedRun&) = delete;
  ~StagedRun();

  [[nodiscard]] std::filesystem::path file(const std::string& name) const { return folder_ / name; }
  [[nodiscard]] std::filesystem::path draft(const std::string& name) const { return new_ / name; }
  [[nodiscard]] bool is_input(const std::string& name) const;
  /// Of the runs before this one.
  [[nodiscard]] const WrittenFiles& record() const { return record_; }

  /// Several threads may call these three, for different files.
  void put(const std::string& name, std::string_view content) const;
  /// For a draft that a library wrote.
  void flush(const std::string& name) const;
  void discard(const std::string& name) const;

  /// In a folder with no earlier run the schedule need not wait, and is then safe from a crash.
  void publish_schedule_if_first();

  /// `names` are the run's files; one that has no draft is in place already. Other outputs in the
  /// folder are set aside, and so are changed ones. Returns what the user should be told of that.
  [[nodiscard]] std::vector<std::string> publish(const std::vector<std::string>& names);
  /// For a file that is no part of a run, such as a comparison, and leaves the others alone. A
  /// changed file of that name moves to previous/ first, and its new path is returned.
  [[nodiscard]] std::optional<std::filesystem::path> publish_alone(const std::string& name);

 private:
  using Names = std::vector<std::string>;

  [[nodiscard]] Names outputs_in(const std::filesystem::path& folder) const;
  [[nodiscard]] std::filesystem::path unused(const std::string& stem,
                                             const std::string& name = {}) const;
  [[nodiscard]] std::filesystem::path clear_previous(Names& remarks);
  void save_record() const;
  void clear_earlier_run(const Names& names, Names& remarks);
  void replace_run(const Names& names, Names& remarks);
  void move(const Names& names, const std::filesystem::path& from, const std::filesystem::path& to);
  void move_entry(const std::filesystem::path& from, const std::filesystem::path& to);

  std::filesystem::path folder_;
  std::filesystem::path input_;
  std::string schedule_name_;
  FolderLock lock_;
  WrittenFiles record_{folder_};
  std::filesystem::path stage_ = folder_ / ".runcut.part";
  std::filesystem::path new_ = stage_ / "new";
  std::filesystem::path old_ = stage_ / "old";
  /// From and to, of the moves that a failure would undo.
  std::vector<std::pair<std::filesystem::path, std::filesystem::path>> moved_;
};

}  // namespace runcut::output
