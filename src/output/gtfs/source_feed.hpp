// The feed that an export is made from, and the ids that its tables define.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <string_view>

#include "gtfs/feed.hpp"
#include "output/gtfs/spool.hpp"

namespace runcut::output {

using Ids = std::set<std::string, std::less<>>;

/// What a column refers to.
struct Reference {
  const Ids* ids = nullptr;  ///< Null if it refers to nothing, or to a table that cannot be read.
  bool essential = false;  ///< With this cell blank, the row would be void or mean something else.

  [[nodiscard]] bool dangles(std::string_view cell) const {
    return ids != nullptr && !cell.empty() && !ids->contains(cell);
  }
};

class SourceFeed {
 public:
  /// `feed` must outlive this. Its new tables are spooled in the folder `scratch`.
  SourceFeed(const gtfs::Feed& feed, std::filesystem::path scratch);

  [[nodiscard]] const gtfs::Feed& files() const { return feed_; }
  /// An absent table reads as one with no rows.
  [[nodiscard]] text::Input open(std::string_view file) const;
  /// `column` is folded.
  [[nodiscard]] Reference reference(std::string_view file, std::string_view column) const;
  [[nodiscard]] Spool new_spool() const { return Spool(scratch_ / std::to_string(++spools_)); }

 private:
  void read_ids(std::string_view file, const std::string& column, Ids& ids) const;

  const gtfs::Feed& feed_;
  std::filesystem::path scratch_;
  mutable int spools_ = 0;
  std::map<std::string, Ids, std::less<>> ids_;  ///< By the column that defines them.
};

}  // namespace runcut::output
