#include "config/buses/route_names.hpp"

#include <set>

#include "gtfs/routes.hpp"

namespace runcut::config {

RouteNames::RouteNames(const gtfs::Timetable& timetable)
    : routes_(timetable.routes), finder_(text::names_of(routes_, &gtfs::Route::id)) {}

std::vector<std::string> RouteNames::ids(const std::vector<std::string>& names,
                                         const Section& section, std::string_view key) const {
  std::set<std::string> found;
  for (const std::string& name : names) {
    const auto alike = finder_.find(name);
    for (const std::string& id : gtfs::route_ids(routes_, alike ? routes_[*alike].id : name,
                                                 section.file_of(key), section.line_of(key))) {
      found.insert(id);
    }
  }
  return {found.begin(), found.end()};
}

}  // namespace runcut::config
