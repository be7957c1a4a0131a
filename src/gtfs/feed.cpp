#include "gtfs/feed.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "gtfs/no_feed.hpp"
#include "runcut/error.hpp"
#include "text/by_name.hpp"
#include "text/encoding.hpp"
#include "text/words.hpp"

namespace runcut::gtfs {
namespace {

namespace fs = std::filesystem;

/// The folder, with its closing slash, and the name by which the feed knows the file.
std::pair<std::string, std::string> split_entry(const std::string& path) {
  const std::size_t start = path.find_last_of("/\\") + 1;
  const std::string name = path.substr(start);
  std::string lower = name;
  std::transform(lower.begin(), lower.end(), lower.begin(), [](char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  });
  return {path.substr(0, start), lower.ends_with(".txt") ? lower : name};
}

std::string feed_folder(const fs::path& feed, const std::vector<std::string>& paths) {
  std::map<std::ptrdiff_t, std::set<std::string>> by_depth;
  for (const std::string& path : paths) {
    const auto [folder, name] = split_entry(path);
    if ((name == "trips.txt" || name == "stop_times.txt") &&
        folder.find("__MACOSX") == std::string::npos) {
      by_depth[std::count(folder.begin(), folder.end(), '/')].insert(folder);
    }
  }
  if (by_depth.empty()) {
    throw no_feed(feed, paths);
  }
  const std::set<std::string>& folders = by_depth.begin()->second;
  if (folders.size() > 1) {
    throw InputError(
        feed, 0, "this holds several feeds, in " + text::list(text::names_of(folders, text::quote)),
        "Give one of them, unpacked if need be.");
  }
  return *folders.begin();
}

class FolderFeed final : public Feed {
 public:
  explicit FolderFeed(const fs::path& folder) : Feed(folder) {
    std::vector<std::string> paths;
    std::error_code failure;
    fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied,
                                           failure);
    for (; !failure && entry != fs::recursive_directory_iterator(); entry.increment(failure)) {
      std::error_code broken_link;
      if (entry->is_regular_file(broken_link)) {
        paths.push_back(entry->path().lexically_relative(folder).generic_string());
      }
      if (entry.depth() > 0) {
        entry.disable_recursion_pending();
      }
    }
    if (failure) {
      throw InputError(folder, 0, "cannot read this folder: " + failure.message(),
                       "Check the path and the folder's permissions.");
    }
    choose(paths);
  }

 private:
  [[nodiscard]] text::Input open_entry(const std::string& entry) const override {
    return text::open_file(path() / entry);
  }
};

class MemoryFeed final : public Feed {
 public:
  explicit MemoryFeed(std::map<std::string, std::string> files)
      : Feed("feed"), files_(std::move(files)) {
    std::vector<std::string> paths;
    for (const auto& file : files_) {
      paths.push_back(file.first);
    }
    choose(paths);
  }

 private:
  [[nodiscard]] text::Input open_entry(const std::string& entry) const override {
    return text::open_memory(path() / entry, files_.at(entry));
  }

  std::map<std::string, std::string> files_;
};

}  // namespace

void Feed::choose(const std::vector<std::string>& paths) {
  const std::string home = feed_folder(path_, paths);
  for (const std::string& path : paths) {
    const auto [folder, name] = split_entry(path);
    if (folder == home && !name.empty() && !name.starts_with('.') &&
        !entries_.emplace(name, path).second) {
      throw InputError(path_, 0, fmt::format("the feed has two files named {}", text::quote(name)),
                       "Remove the one that is out of date.");
    }
  }
}

std::vector<std::string> Feed::names() const {
  std::vector<std::string> found;
  for (const auto& entry : entries_) {
    found.push_back(entry.first);
  }
  return found;
}

text::Input Feed::open(std::string_view name) const {
  const auto entry = entries_.find(name);
  if (entry == entries_.end()) {
    throw InputError(path_, 0, fmt::format("the feed has no {}", name),
                     "Add that table, or get a complete copy of the feed.");
  }
  return text::decoded(open_entry(entry->second),
                       name.ends_with(".txt") ? text::encoding_of(encodings_, name, path_) : "");
}

std::unique_ptr<Feed> open_feed(const fs::path& path, const Encodings& encodings) {
  std::error_code missing;
  std::unique_ptr<Feed> feed =
      fs::is_directory(path, missing) ? std::make_unique<FolderFeed>(path) : zip_feed(path);
  feed->state_encodings(encodings);
  return feed;
}

std::unique_ptr<Feed> memory_feed(std::map<std::string, std::string> files) {
  return std::make_unique<MemoryFeed>(std::move(files));
}

bool looks_like_feed(const fs::path& path) {
  std::error_code missing;
  if (fs::is_directory(path, missing) || text::fold(path.extension().string()) == ".zip") {
    return true;
  }
  std::string head(4, '\0');
  return fs::is_regular_file(path, missing) && text::open_file(path).read(head) == head.size() &&
         head == "PK\x03\x04";
}

}  // namespace runcut::gtfs
