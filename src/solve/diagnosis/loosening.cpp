#include "solve/diagnosis/loosening.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>

#include "model/duty_limits.hpp"

namespace runcut {
namespace {

enum class Unit { minutes, clock, share, count };

/// A limit belongs to a duty type or to the problem, and has the one function or the other.
struct Dial {
  std::string_view key;
  Unit unit = Unit::minutes;
  std::function<void(DutyType&, int)> on_type;
  void (*on_problem)(Problem&, int) = nullptr;
};

void lower(int& limit, int by) { limit = std::max(0, limit - by); }
void lift(Minutes& limit, int by) { limit = std::min(no_limit, limit + by); }
void lift(std::optional<int>& limit, int by) {
  if (limit) {
    *limit += by;
  }
}

/// The limits on several duties together, and on buses.
const std::array<Dial, 10> overall_dials{{
    {"min_count", Unit::count, [](DutyType& type, int by) { lower(type.min_count, by); }},
    {"max_count", Unit::count, [](DutyType& type, int by) { lift(type.max_count, by); }},
    {"min_share", Unit::share,
     [](DutyType& type, int by) { type.min_share = std::max(0.0, type.min_share - by / 100.0); }},
    {"max_share", Unit::share,
     [](DutyType& type, int by) { type.max_share = std::min(1.0, type.max_share + by / 100.0); }},
    {"min_average_work", Unit::minutes,
     [](DutyType& type, int by) { lower(type.average_work.min, by); }},
    {"max_average_work", Unit::minutes,
     [](DutyType& type, int by) { lift(type.average_work.max, by); }},
    {"average.min_work", Unit::minutes, nullptr,
     [](Problem& problem, int by) { lower(problem.average_work.min, by); }},
    {"average.max_work", Unit::minutes, nullptr,
     [](Problem& problem, int by) { lift(problem.average_work.max, by); }},
    {"max_buses", Unit::count, nullptr,
     [](Problem& problem, int by) { lift(problem.buses.max_buses, by); }},
    {"capacity", Unit::count, nullptr,
     [](Problem& problem, int by) {
       for (Place& place : problem.places) {
         lift(place.capacity, by);
       }
     }},
}};

/// The limits on the totals and the spread come first, as they are most often the trouble.
std::vector<Dial> all_dials() {
  std::vector<DutyLimit> limits(duty_limits.begin(), duty_limits.end());
  std::stable_partition(limits.begin(), limits.end(), [](const DutyLimit& limit) {
    return limit.measure == Measure::spread || limit.measure >= Measure::work;
  });
  std::vector<Dial> dials;
  dials.reserve(limits.size() + overall_dials.size());
  for (const DutyLimit& limit : limits) {
    dials.push_back(
        {limit.key, is_clock(limit.measure) ? Unit::clock : Unit::minutes,
         [limit](DutyType& type, int by) { limit.of(type) = limit.loosened(limit.of(type), by); }});
  }
  dials.insert(dials.end(), overall_dials.begin(), overall_dials.end());
  return dials;
}

Dial dial_of(std::string_view key) {
  const std::vector<Dial> dials = all_dials();
  return *std::ranges::find(dials, key, &Dial::key);
}

}  // namespace

int Loosening::grain() const {
  const Unit unit = dial_of(key).unit;
  return unit == Unit::minutes || unit == Unit::clock ? 5 : 1;
}

std::string Loosening::describe(const Problem& problem) const {
  const Dial dial = dial_of(key);
  const bool down = key.find("min_") != std::string_view::npos || key.starts_with("earliest");
  const std::string how = dial.unit == Unit::share   ? fmt::format("{:.2f}", amount / 100.0)
                          : dial.unit == Unit::count ? fmt::format("{}", amount)
                                                     : fmt::format("{} minutes", amount);
  const char* way =
      dial.unit == Unit::clock ? (down ? "earlier" : "later") : (down ? "lower" : "higher");
  const std::string where = type                      ? " on " + problem.duty_types[*type].name
                            : dial.on_type != nullptr ? " on every type"
                                                      : "";
  return fmt::format("`{}` {} {}{}", key, how, way, where);
}

Problem loosened(Problem problem, std::span<const Loosening> loosenings) {
  for (const Loosening& loosening : loosenings) {
    const Dial dial = dial_of(loosening.key);
    if (dial.on_problem != nullptr) {
      dial.on_problem(problem, loosening.amount);
      continue;
    }
    for (std::size_t type = 0; type < problem.duty_types.size(); ++type) {
      if (loosening.type.value_or(type) == type) {
        dial.on_type(problem.duty_types[type], loosening.amount);
      }
    }
  }
  return problem;
}

std::vector<Loosening> possible_loosenings(const Problem& problem) {
  std::vector<Loosening> possible;
  for (const Dial& dial : all_dials()) {
    if (dial.on_problem != nullptr) {
      Problem changed{
          .places = problem.places, .buses = problem.buses, .average_work = problem.average_work};
      dial.on_problem(changed, 1);
      if (changed.places != problem.places || changed.buses != problem.buses ||
          changed.average_work != problem.average_work) {
        possible.push_back({dial.key});
      }
      continue;
    }
    for (std::size_t type = 0; type < problem.duty_types.size(); ++type) {
      DutyType changed = problem.duty_types[type];
      dial.on_type(changed, 1);
      if (changed != problem.duty_types[type]) {
        possible.push_back({dial.key, type});
      }
    }
  }
  return possible;
}

}  // namespace runcut
