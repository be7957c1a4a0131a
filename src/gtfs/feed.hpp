// A feed's files, wherever they are kept.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "runcut/problem.hpp"
#include "text/input.hpp"

namespace runcut::gtfs {

/// The feed is the shallowest folder that holds trips.txt or stop_times.txt. Hidden files and
/// `__MACOSX` are no part of it. One thread at a time may use a feed and its inputs.
class Feed {
 public:
  explicit Feed(std::filesystem::path path) : path_(std::move(path)) {}
  Feed(const Feed&) = delete;
  Feed& operator=(const Feed&) = delete;
  virtual ~Feed() = default;

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// Bare file names, sorted. Those that end in ".txt" are in lower case.
  [[nodiscard]] std::vector<std::string> names() const;
  [[nodiscard]] bool has(std::string_view name) const { return entries_.contains(name); }
  void state_encodings(Encodings encodings) { encodings_ = std::move(encodings); }
  /// A ".txt" is decoded. The input must not outlive the feed. Throws InputError if there is no
  /// such file.
  [[nodiscard]] text::Input open(std::string_view name) const;

 protected:
  /// Picks the feed's files from every entry's path, which has '/' between folders.
  void choose(const std::vector<std::string>& paths);

 private:
  [[nodiscard]] virtual text::Input open_entry(const std::string& entry) const = 0;

  std::filesystem::path path_;
  Encodings encodings_;
  std::map<std::string, std::string, std::less<>> entries_;
};

/// A zip or a folder. Throws InputError.
[[nodiscard]] std::unique_ptr<Feed> open_feed(const std::filesystem::path& path,
                                              const Encodings& encodings = {});

/// Contents by file name.
[[nodiscard]] std::unique_ptr<Feed> memory_feed(std::map<std::string, std::string> files);

[[nodiscard]] std::unique_ptr<Feed> zip_feed(const std::filesystem::path& path);

/// Whether the path is a folder, or a file that is named or starts like a zip.
[[nodiscard]] bool looks_like_feed(const std::filesystem::path& path);

}  // namespace runcut::gtfs
