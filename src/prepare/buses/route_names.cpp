#include <set>

#include "prepare/buses/steps.hpp"

namespace runcut::prepare {

RouteNames::RouteNames(const Timetable& timetable)
    : routes_(timetable.routes), finder_(text::names_of(routes_, &timetable::Route::id)) {}

std::vector<std::string> RouteNames::ids(const std::vector<std::string>& names,
                                         const Section& section, std::string_view key) const {
  std::set<std::string> found;
  for (const std::string& name : names) {
    const auto alike = finder_.find(name);
    for (const std::string& id : timetable::route_ids(routes_, alike ? routes_[*alike].id : name,
                                                      section.file_of(key), section.line_of(key))) {
      found.insert(id);
    }
  }
  return {found.begin(), found.end()};
}

}  // namespace runcut::prepare
