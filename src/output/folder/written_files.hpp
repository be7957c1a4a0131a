// The record of what runcut wrote in a folder, by which it tells its own files from someone's work.
#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace runcut::output {

/// In the format of `sha256sum`.
inline constexpr const char* record_name = ".runcut.sha256";

/// The SHA-256 of a file's bytes; empty if it cannot be read.
[[nodiscard]] std::string content_hash(const std::filesystem::path& file);

/// An entry only ever matches bytes that runcut wrote. So a record that is missing, damaged or out
/// of date costs a needless copy, and never an edit. Use it under the folder's lock.
class WrittenFiles {
 public:
  explicit WrittenFiles(std::filesystem::path folder);

  [[nodiscard]] bool empty() const { return hashes_.empty(); }
  [[nodiscard]] bool lists(const std::string& name) const { return hashes_.contains(name); }

  /// Whether the folder has a file of that name that is not as runcut wrote it.
  [[nodiscard]] bool is_changed(const std::string& name) const;
  /// Whether putting the draft in that file's place would destroy someone's work.
  [[nodiscard]] bool would_lose(const std::string& name, const std::filesystem::path& draft) const;

  /// Notes a draft that is to take that name. Call it before anyone can edit the file.
  void add(const std::string& name, const std::filesystem::path& draft);
  /// The text of the record, for the files that are still there.
  [[nodiscard]] std::string lines() const;

 private:
  std::filesystem::path folder_;
  std::map<std::string, std::string> hashes_;  ///< By name.
  std::map<std::string, std::string> added_;   ///< Likewise.
};

}  // namespace runcut::output
