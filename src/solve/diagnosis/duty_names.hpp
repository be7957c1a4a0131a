// From the duty that a violation names to that duty.
#pragma once

#include <map>
#include <string_view>

#include "runcut/schedule.hpp"

namespace runcut {

class DutyNames {
 public:
  using Iterator = std::vector<Duty>::const_iterator;

  /// The schedule must outlive it.
  explicit DutyNames(const Schedule& schedule) : end_(schedule.duties.end()) {
    for (auto duty = schedule.duties.begin(); duty != end_; ++duty) {
      duties_.emplace(duty->name, duty);
    }
  }

  /// The end of the duties if none has the name.
  [[nodiscard]] Iterator find(std::string_view name) const {
    const auto found = duties_.find(name);
    return found == duties_.end() ? end_ : found->second;
  }

 private:
  Iterator end_;
  std::map<std::string_view, Iterator> duties_;
};

}  // namespace runcut
