#include "model/problem_size.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "model/duty_limits.hpp"
#include "model/fleets.hpp"
#include "model/movement.hpp"
#include "model/shifts.hpp"
#include "model/travel.hpp"
#include "runcut/error.hpp"

namespace runcut {
namespace {

/// "1,200,000"
std::string with_commas(std::size_t count) {
  return count < 1000 ? std::to_string(count)
                      : fmt::format("{},{:03}", with_commas(count / 1000), count % 1000);
}

/// To three digits.
std::size_t rounded_up(std::size_t count) {
  return count < 1000 ? count : 10 * rounded_up((count + 9) / 10);
}

/// By place, the deadheads between it and parking lots: those that arrive, or those that leave.
std::vector<std::size_t> ways_with_lots(const Problem& problem, bool arriving) {
  std::vector<std::size_t> ways(problem.places.size());
  for (const auto& [pair, rows] : problem.deadheads) {
    const auto [lot, stop] = arriving ? pair : std::pair(pair.second, pair.first);
    ways[stop] += problem.places[lot].kind == PlaceKind::parking ? 1 : 0;
  }
  return ways;
}

/// Without listing them. A trip that is tied to others may turn out to have fewer.
void count_copies(const Problem& problem, ProblemSize& size) {
  const std::vector<Fleet> fleets = fleets_of(problem);
  const std::vector<Range> shifts = stated_shifts(problem);
  const std::vector<std::size_t> from_lots = ways_with_lots(problem, true);
  const std::vector<std::size_t> to_lots = ways_with_lots(problem, false);
  std::map<std::tuple<const std::string&, const std::vector<std::string>&>, std::size_t> able;
  for (TripIndex index = 0; index < problem.trips.size(); ++index) {
    const Trip& trip = problem.trips[index];
    const auto [known, is_new] = able.try_emplace(std::tie(trip.route, trip.vehicles));
    if (is_new) {
      known->second = static_cast<std::size_t>(std::ranges::count_if(
          fleets, [&](const Fleet& fleet) { return may_run(problem, fleet, trip); }));
    }
    const std::size_t copies =
        known->second * static_cast<std::size_t>(shifts[index].max - shifts[index].min + 1);
    size.copies += copies;
    size.points += copies * (trip.points.size() + from_lots[trip.points.front().place] +
                             to_lots[trip.points.back().place]);
  }
}

void count_duties(const Problem& problem, ProblemSize& size) {
  const std::vector<PlaceIndex> garages = garages_of(problem);
  for (const DutyType& type : problem.duty_types) {
    const Range pieces = piece_counts(type);
    size.duty_kinds += (type.garages.empty() ? garages : type.garages).size() *
                       static_cast<std::size_t>(pieces.max - pieces.min + 1);
  }
  if (problem.has_drivers()) {
    size.rest_pairs = garages.size() * DriverTravel(problem, garages.front()).most_rest_pairs();
  }
}

/// `more` are the ways that suit one count alone.
std::string ways_to_shrink(const Problem& problem, const std::vector<std::string>& more) {
  std::vector<std::string> ways;
  if (allows_shifts(problem)) {
    ways.emplace_back("allow fewer minutes in `[shift]` or give it fewer `routes`");
  }
  if (fleets_of(problem).size() > 1) {
    ways.emplace_back("give each garage and vehicle type its own `routes`");
  }
  ways.insert(ways.end(), more.begin(), more.end());
  std::string remedy = "Plan fewer routes at a time";
  for (const std::string& way : ways) {
    remedy += (&way == &ways.back() ? ", or " : ", ") + way;
  }
  return remedy + ".";
}

std::string ways_to_fewer_connections(const Problem& problem) {
  return ways_to_shrink(problem, {"shorten `max_layover`", "limit `interline`"});
}

void require_within(const Problem& problem, std::size_t count, std::size_t limit,
                    const std::string& fault, const std::string& remedy) {
  if (count > limit) {
    throw InputError(problem.source.rules, 0,
                     fmt::format("The problem is too large: {}, and the limit is {}.", fault,
                                 with_commas(limit)),
                     remedy);
  }
}

std::string copies_in_words(const Problem& problem, const ProblemSize& size) {
  return fmt::format("its {} trips have {} copies", with_commas(problem.trips.size()),
                     with_commas(size.copies));
}

}  // namespace

ProblemSize require_copies(const Problem& problem, const ProblemSize& limits) {
  ProblemSize size;
  count_copies(problem, size);
  require_within(problem, size.copies, limits.copies,
                 copies_in_words(problem, size) +
                     ", one for each garage, vehicle type and shift that a trip may have",
                 ways_to_shrink(problem, {}));
  return size;
}

ProblemSize require_size(const Problem& problem, const ProblemSize& limits) {
  ProblemSize size = require_copies(problem, limits);
  const auto require = [&](std::size_t ProblemSize::*count, const std::string& fault,
                           const std::string& remedy) {
    require_within(problem, size.*count, limits.*count, fault, remedy);
  };
  const std::string copies = copies_in_words(problem, size);
  require(&ProblemSize::points,
          fmt::format("{} with {} ends, relief points and ways to parking lots", copies,
                      with_commas(size.points)),
          ways_to_shrink(problem, {"allow reliefs at fewer places", "have fewer parking lots"}));
  count_duties(problem, size);
  require(
      &ProblemSize::duty_kinds,
      fmt::format("it has {} kinds of duty, one for each duty type, garage and number of pieces",
                  with_commas(size.duty_kinds)),
      "Give each duty type its own `garages`, narrow its `pieces`, or have fewer types.");
  require(&ProblemSize::rest_pairs,
          fmt::format("a rest place links up to {} pairs of places, counted once for each garage",
                      with_commas(size.rest_pairs)),
          "Keep only the rows of `travel` between places that are near each other, or have fewer "
          "rest places.");
  size.connections = count_connections(problem, copies_of_trips(problem));
  require(&ProblemSize::connections,
          fmt::format("{} with about {} connections between them", copies,
                      with_commas(rounded_up(size.connections))),
          ways_to_fewer_connections(problem));
  return size;
}

void refuse_for_memory(const Problem& problem) {
  throw InputError(problem.source.rules, 0,
                   "Memory ran out before there was a first schedule. The problem needs more "
                   "memory than this, or fewer copies of trips and connections between them.",
                   ways_to_fewer_connections(problem));
}

}  // namespace runcut
