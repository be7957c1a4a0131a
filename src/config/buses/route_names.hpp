#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "config/rules/document.hpp"
#include "gtfs/timetable.hpp"
#include "text/names.hpp"

namespace runcut::config {

/// Takes names as `[timetable] routes` does. A route that is not planned today is still known.
class RouteNames {
 public:
  /// The timetable must outlive it.
  explicit RouteNames(const gtfs::Timetable& timetable);

  /// Sorted, each once. Throws InputError at the key's line on a name that is no route's.
  [[nodiscard]] std::vector<std::string> ids(const std::vector<std::string>& names,
                                             const Section& section, std::string_view key) const;

 private:
  const std::vector<gtfs::Route>& routes_;
  text::NameFinder finder_;
};

}  // namespace runcut::config
