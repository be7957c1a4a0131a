// A duty in a few letters, for tests of the law.
#pragma once

#include <array>
#include <sstream>
#include <string>

#include "check/audit.hpp"
#include "text/parse.hpp"

namespace runcut::testing {

/// In `words`, "D50" is 50 minutes of a trip, "E50" of a deadhead, "P50" of preparing, "L50" of a
/// layover and "B50" of a break. "@10:00" is the first minute, which is otherwise 05:00. Each piece
/// is on another bus, and nobody travels.
inline Assessment assess_duty(const Law& law, const DutyType& type, const std::string& words,
                              const PayRules& pay = {}) {
  Problem problem{
      Operation{.places = {{.name = "Garage", .kind = PlaceKind::garage}, {.name = "A"}}},
      Agreement{.duty_types = {type}, .law = law, .pay = pay}};
  Schedule schedule{{{"1", type.name}}};
  Minutes now = 300;
  int piece = 1;
  std::istringstream stream(words);
  for (std::string word; stream >> word;) {
    if (word[0] == '@') {
      now = text::minute_of(text::parse_clock(word.substr(1)).value());
      continue;
    }
    using enum ActivityKind;
    constexpr std::array kinds{trip, deadhead, prepare, layover, rest};
    const ActivityKind kind = kinds.at(std::string_view("DEPLB").find(word[0]));
    const Minutes end = now + std::stoi(word.substr(1));
    piece += kind == rest ? 1 : 0;
    schedule.duties[0].activities.push_back(
        {kind, piece, std::to_string(piece), "", "A", "A", now, end});
    now = end;
  }
  checker::Audit audit(problem, schedule);
  checker::check_duties(audit);
  return audit.found;
}

inline std::string repeated(int times, const std::string& words) {
  std::string all;
  for (int time = 0; time < times; ++time) {
    all += words + ' ';
  }
  return all;
}

}  // namespace runcut::testing
