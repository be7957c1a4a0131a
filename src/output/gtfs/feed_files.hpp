#pragma once

#include <map>
#include <string>
#include <vector>

#include "output/gtfs/reblock.hpp"

namespace runcut::output {

struct FeedFiles {
  std::map<std::string, Spooled> contents;  ///< By file name.
  std::vector<std::string> remarks;
};

/// All that gtfs.zip holds: the re-blocked tables, the other tables in their standard form, and the
/// remaining files as they are. Throws InputError if one cannot be read.
[[nodiscard]] FeedFiles feed_files(const SourceFeed& feed, const Reblocking& reblocking);

}  // namespace runcut::output
