// The law of tiny problems, scaled to their duties of an hour or two.
#include <array>

#include "support/tiny_problem.hpp"

namespace runcut::testing {
namespace {

/// Now and then a table binds only one type.
std::vector<std::string> some_types(const Problem& problem, Random& random) {
  if (tiny::chance(random, 75)) {
    return {};
  }
  return {problem.duty_types[random.below(problem.duty_types.size())].name};
}

void add_stretch(Problem& problem, Random& random, StretchOf of, Minutes reset) {
  problem.law.stretches.push_back(
      {some_types(problem, random), of, random.between(40, of == StretchOf::work ? 80 : 65)});
  if (reset > 0) {
    problem.law.stretches.back().resets = {{reset}};
  }
}

StretchOf either_count(Random& random) {
  return tiny::chance(random, 50) ? StretchOf::work : StretchOf::driving;
}

/// A reset in parts takes two pauses, and so a duty of three trips or more.
void allow_long_duties(Problem& problem) {
  for (DutyType& type : problem.duty_types) {
    type.max_spread = type.work.max = type.piece.max = no_limit;
  }
}

}  // namespace

void tiny::add_law_rule(Problem& problem, Random& random, Extra extra) {
  Law& law = problem.law;
  const Minutes noon = problem.trips[problem.trips.size() / 2].points.front().time;
  switch (extra) {
    case Extra::piece_range: {
      DutyType& type = problem.duty_types[random.below(problem.duty_types.size())];
      type.max_pieces = type.pieces + random.between(1, 2);
      type.break_length.min = 0;
      break;
    }
    case Extra::day_stretch:
      add_stretch(problem, random, either_count(random), 0);
      break;
    case Extra::driving_stretch:
    case Extra::work_stretch:
      add_stretch(problem, random,
                  extra == Extra::work_stretch ? StretchOf::work : StretchOf::driving,
                  random.between(3, 30));
      break;
    case Extra::driving_reset_in_parts:
    case Extra::work_reset_in_parts:
      law.stretches.back().resets.push_back({random.between(1, 10), random.between(1, 15)});
      if (chance(random, 30)) {
        law.stretches.back().resets.push_back({random.between(1, 20), 2, 1});
      }
      break;
    case Extra::total_steps:
      law.totals.push_back({some_types(problem, random),
                            random.between(1, 12),
                            {{random.between(35, 70), random.between(5, 20)},
                             {random.between(70, 100), random.between(15, 45)}}});
      break;
    case Extra::total_one_in:
      law.totals.push_back(
          {some_types(problem, random), random.between(1, 12), {}, 0.5 * random.between(3, 16)});
      break;
    case Extra::meal:
      law.meals.push_back({some_types(problem, random), random.between(3, 20),
                           noon - random.between(10, 40), noon + random.between(10, 25)});
      break;
    case Extra::layover_pauses:
      law.layover_pauses = LayoverPauses::anywhere;
      break;
    case Extra::pauses_at_rest_places:
      law.layover_pauses = LayoverPauses::rest_places;
      break;
    default:
      law.turnaround = random.between(1, 15);
  }
}

Problem with_law_for(Problem problem, Extra extra, std::uint64_t seed) {
  Random random(~((seed << 8) + static_cast<std::uint64_t>(extra)));
  Law& law = problem.law;
  const bool in_parts =
      extra == Extra::driving_reset_in_parts || extra == Extra::work_reset_in_parts;
  if (in_parts) {
    allow_long_duties(problem);
    add_stretch(problem, random,
                extra == Extra::work_reset_in_parts ? StretchOf::work : StretchOf::driving, 45);
    law.stretches.back().max += 25;
  }
  const bool on_layovers = extra >= Extra::layover_pauses;
  if (on_layovers && law.stretches.empty() && law.totals.empty() && law.meals.empty()) {
    constexpr std::array tables{Extra::driving_stretch, Extra::work_stretch, Extra::total_steps,
                                Extra::total_one_in, Extra::meal};
    tiny::add_law_rule(problem, random, tables.at(random.below(tables.size())));
  }
  if (extra == Extra::pauses_at_rest_places) {
    problem.places[tiny::chance(random, 50) ? tiny::west : tiny::east].rest = true;
  }
  const bool needed = in_parts || extra == Extra::turnaround;
  if (law.layover_pauses == LayoverPauses::never && extra != Extra::layover_pauses &&
      (needed || tiny::chance(random, 50))) {
    law.layover_pauses = LayoverPauses::anywhere;
  }
  return problem;
}

Problem mixed_law_problem(std::uint64_t seed, int trips) {
  Problem problem = seed % 5 == 0 ? mixed_fleet_problem(seed, trips) : mixed_problem(seed, trips);
  Random random(~seed << 16);
  const int surely = random.between(extra_count_with_fleets, extra_count_with_law - 1);
  const int percent = 8 * random.between(1, 3);
  for (int extra = extra_count_with_fleets; extra < extra_count_with_law; ++extra) {
    if (tiny::chance(random, percent) || extra == surely) {
      problem = with(problem, static_cast<Extra>(extra), seed);
    }
  }
  return problem;
}

}  // namespace runcut::testing
