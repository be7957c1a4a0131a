#include "support/brute_force.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <stdexcept>
#include <tuple>

#include "check/audit.hpp"
#include "check/travel.hpp"
#include "model/random.hpp"
#include "runcut/check.hpp"
#include "support/legal_pieces.hpp"

namespace runcut::testing {
namespace {

constexpr std::size_t most_duties = 3'000;
constexpr Minutes longest_travel = 40;  ///< Around one break, in any tiny problem.
constexpr std::size_t most_partial_schedules = 20'000;

/// A duty or, where there are none, a block.
struct Candidate {
  std::size_t type = 0;
  std::vector<const WrittenPiece*> pieces;
};

std::uint64_t hash_of(std::size_t kind, std::int64_t value) {
  return Random(Random(kind).next() + static_cast<std::uint64_t>(value)).next();
}

class BruteForce {
 public:
  BruteForce(const Problem& problem, bool buses_only)
      : problem_(problem), buses_only_(buses_only), bus_prices_(bus_prices()) {}

  std::optional<SolvedProblem> run() {
    const std::optional<std::uint64_t> ways = all_ways(problem_);
    if (!ways) {
      return std::nullopt;
    }
    pieces_ = legal_pieces(problem_);
    if (buses_only_) {
      list_blocks();
    } else if (!list_duties()) {
      return std::nullopt;
    }
    const auto cover =
        cheapest_cover(*ways, sets_, std::bind_front(&BruteForce::judge, this),
                       std::ranges::min(bus_prices_) * trips_at_once(), most_partial_schedules);
    if (!cover) {
      return std::nullopt;
    }
    return SolvedProblem{problem_, schedule_of(cover->sets), cover->objective};
  }

 private:
  /// As GarageFigures::fleets.
  [[nodiscard]] std::vector<double> bus_prices() const {
    const Costs& costs = problem_.costs;
    std::vector<double> prices(std::max<std::size_t>(1, problem_.vehicles.size()), costs.bus);
    for (std::size_t type = 0; type < problem_.vehicles.size(); ++type) {
      prices[type] = problem_.vehicles[type].cost.value_or(costs.bus);
    }
    const double dearest = std::max({std::ranges::max(prices), costs.deadhead_hour,
                                     costs.short_layover_minute, costs.route_change});
    if (buses_only_ && dearest == 0) {
      std::ranges::fill(prices, 1);
    }
    return prices;
  }

  void list_blocks() {
    for (const WrittenPiece& piece : pieces_) {
      if (piece.pulls_out && piece.pulls_in) {
        add_set(candidates_.emplace_back(Candidate{0, {&piece}}), {});
      }
    }
  }

  /// False if they are too many.
  bool list_duties() {
    for (std::size_t type = 0; type < problem_.duty_types.size(); ++type) {
      extend({type}, 0, 0);
    }
    if (candidates_.size() > most_duties) {
      return false;
    }
    std::erase_if(candidates_, [&](const Candidate& duty) { return !add_if_legal(duty); });
    return true;
  }

  /// Bounds on the length of the break between two pieces. With one garage, and no rest places or
  /// table of travel, they meet.
  [[nodiscard]] Range break_between(const WrittenPiece& first, const WrittenPiece& second) const {
    const Minutes gap = second.start() - first.end();
    const std::optional<Minutes> there = problem_.places[first.to].walk;
    const std::optional<Minutes> back = problem_.places[second.from].walk;
    const Minutes walks = there.value_or(0) + back.value_or(0);
    const bool plain = there && back && problem_.travel.empty() &&
                       std::ranges::none_of(problem_.places, &Place::rest) &&
                       !checker::has_several_garages(problem_);
    return plain ? Range{gap - walks, gap - walks} : Range{gap - longest_travel, gap};
  }

  /// Whether the piece would be one with the duty's last. Those two are listed as one besides.
  [[nodiscard]] static bool goes_on(const Candidate& duty, const WrittenPiece& piece) {
    return !duty.pieces.empty() && !duty.pieces.back()->pulls_in && !piece.pulls_out &&
           duty.pieces.back()->last_point == piece.first_point;
  }

  /// Only to spare the checker, this drops duties whose lengths are plainly out of range. Were it
  /// to drop a legal one, the solver would beat the result, and a test would fail.
  void extend(const Candidate& duty, std::uint64_t ways, Minutes work) {
    const DutyType& type = problem_.duty_types[duty.type];
    const Tolerance& slack = problem_.tolerance;
    const auto within = [](Minutes value, Range range, Minutes below, Minutes above) {
      return std::max(0, range.min - below) <= value && value <= range.max + above;
    };
    const auto may_rest = [&](Range lengths) {
      return lengths.max >= std::max(0, type.break_length.min - slack.min_break) &&
             lengths.min <= type.break_length.max + slack.max_break;
    };
    if (std::cmp_greater_equal(duty.pieces.size(), type.pieces) &&
        within(work, type.work, slack.min_work, slack.max_work) &&
        duty.pieces.back()->end() - duty.pieces.front()->start() <= type.max_spread) {
      candidates_.push_back(duty);
    }
    if (std::cmp_equal(duty.pieces.size(), type.max_pieces.value_or(type.pieces))) {
      return;
    }
    for (const WrittenPiece& piece : pieces_) {
      const Minutes length = piece.end() - piece.start();
      if ((piece.ways & ways) == 0 && !goes_on(duty, piece) && candidates_.size() <= most_duties &&
          within(length, type.piece, slack.min_piece, slack.max_piece) &&
          (duty.pieces.empty() || (piece.garage == duty.pieces.back()->garage &&
                                   may_rest(break_between(*duty.pieces.back(), piece))))) {
        Candidate longer = duty;
        longer.pieces.push_back(&piece);
        extend(longer, ways | piece.ways, work + length);
      }
    }
  }

  [[nodiscard]] Duty written(const Candidate& candidate,
                             const std::map<const WrittenPiece*, int>& buses) const {
    Duty duty{.type = buses_only_ ? "" : problem_.duty_types[candidate.type].name};
    int number = 0;
    for (const WrittenPiece* piece : candidate.pieces) {
      ++number;
      for (const Activity& row : piece->rows) {
        duty.activities.push_back(row);
        duty.activities.back().piece = buses_only_ ? 0 : number;
        duty.activities.back().bus = buses.empty() ? "" : std::to_string(buses.at(piece));
      }
    }
    return duty;
  }

  bool add_if_legal(const Candidate& duty) {
    const Schedule alone{{written(duty, {})}};
    checker::Audit audit(problem_, alone);
    // The checker is told the garage, which a duty's own rows need not show.
    const PlaceIndex garage = duty.pieces.front()->garage;
    audit.layout.garages[0] = garage;
    checker::add_travel(problem_, garage, &problem_.duty_types[duty.type], audit.layout.pieces[0]);
    checker::check_duties(audit);
    checker::check_duty_garages(audit);
    if (!audit.found.legal()) {
      return false;
    }
    const Costs& costs = problem_.costs;
    add_set(duty, {.cost = problem_.duty_types[duty.type].cost +
                           costs.paid_hour * audit.found.paid_minutes / 60 +
                           costs.tolerance_minute * audit.found.tolerance_minutes +
                           costs.street_relief * static_cast<double>(audit.found.street_reliefs),
                   .hash = hash_for_quotas(duty.type, garage, audit.found.work_minutes)});
    return true;
  }

  /// Adds what the buses do to the driver's part of the set.
  void add_set(const Candidate& duty, CoverSet set) {
    const Costs& costs = problem_.costs;
    for (const WrittenPiece* piece : duty.pieces) {
      set.elements |= piece->ways;
      set.cost += piece->turns_cost;
      // The checker may refuse a pull-in during a gap, where it would let the bus stay out.
      set.hash += piece->gap_after
                      ? hash_of(200 + piece->to, static_cast<std::int64_t>(*piece->gap_after))
                      : 0;
      set.hash += piece->pulls_out
                      ? hash_for_yard(piece->fleet, piece->from, piece->start(), piece->gap_before)
                      : 0;
      set.hash -= piece->pulls_in
                      ? hash_for_yard(piece->fleet, piece->to, piece->end(), piece->gap_after)
                      : 0;
      for (const Activity& row : piece->rows) {
        using enum ActivityKind;
        const bool empty = row.kind == pull_out || row.kind == deadhead || row.kind == pull_in;
        set.cost += empty ? costs.deadhead_hour * (row.end - row.start) / 60 : 0;
      }
    }
    sets_.push_back(set);
  }

  [[nodiscard]] std::uint64_t hash_for_quotas(std::size_t index, PlaceIndex garage,
                                              Minutes work) const {
    std::uint64_t hash =
        problem_.average_work == Range{} ? 0 : hash_of(0, 0) * work + hash_of(1, 0);
    for (const DutyType& type : problem_.duty_types) {
      const bool own = &type == &problem_.duty_types[index];
      const bool shared = type.min_share > 0 || type.max_share < 1;
      const bool averaged = type.average_work != Range{};
      const bool counted = shared || averaged || type.min_count > 0 || type.max_count;
      const auto kind = static_cast<std::int64_t>(index);
      hash += (shared ? hash_of(2, 0) : 0) + (own && counted ? hash_of(3, kind) : 0) +
              (own && averaged ? hash_of(4, kind) * work : 0);
    }
    for (std::size_t number = 0; number < problem_.quotas.size(); ++number) {
      const Quota& quota = problem_.quotas[number];
      const bool own = std::ranges::count(quota.types, problem_.duty_types[index].name) > 0;
      if (quota.garage.value_or(garage) == garage) {
        hash += hash_of(300 + number, own ? 1 : 0);
      }
    }
    return hash;
  }

  [[nodiscard]] std::uint64_t hash_for_yard(std::size_t fleet, PlaceIndex yard, Minutes time,
                                            std::optional<TripIndex> gap) const {
    const Place& place = problem_.places[yard];
    const bool free = place.kind == PlaceKind::garage && bus_prices_.front() == 0 &&
                      !problem_.buses.max_buses && !place.capacity && problem_.vehicles.empty();
    const std::size_t stock = 1000 * fleet + yard;
    return (free ? 0 : hash_of(5 + stock, time)) +
           (gap ? hash_of(100 + stock, static_cast<std::int64_t>(*gap)) : 0);
  }

  [[nodiscard]] int trips_at_once() const {
    std::ptrdiff_t most = 1;
    for (const Trip& trip : problem_.trips) {
      most = std::max(most, std::ranges::count_if(problem_.trips, [&](const Trip& other) {
                        return other.departs <= trip.departs && trip.departs < other.arrives;
                      }));
    }
    return static_cast<int>(most);
  }

  /// A block takes a bus of its fleet that stands in its yard, if there is one; after a gap, its
  /// own.
  [[nodiscard]] Schedule schedule_of(const std::vector<std::size_t>& duties) const {
    std::vector<const WrittenPiece*> pieces;
    for (const std::size_t duty : duties) {
      pieces.insert(pieces.end(), candidates_[duty].pieces.begin(), candidates_[duty].pieces.end());
    }
    std::ranges::sort(pieces, {}, &WrittenPiece::start);
    std::map<const WrittenPiece*, int> buses;
    std::vector<const WrittenPiece*> last_of_bus;
    for (const WrittenPiece* piece : pieces) {
      auto bus = std::ranges::find_if(last_of_bus, [&](const WrittenPiece* last) {
        return piece->pulls_out
                   ? last->pulls_in && last->to == piece->from && last->end() <= piece->start() &&
                         last->gap_after == piece->gap_before && last->fleet == piece->fleet
                   : !last->pulls_in && last->last_point == piece->first_point;
      });
      bus = bus == last_of_bus.end() ? last_of_bus.insert(bus, piece) : bus;
      *bus = piece;
      buses[piece] = static_cast<int>(bus - last_of_bus.begin()) + 1;
    }
    Schedule schedule;
    if (buses_only_) {
      for (const WrittenPiece* piece : pieces) {
        std::ranges::copy(written({0, {piece}}, buses).activities,
                          std::back_inserter(schedule.blocks));
      }
      std::ranges::stable_sort(schedule.blocks, {}, &Activity::bus);
      return schedule;
    }
    for (const std::size_t duty : duties) {
      schedule.duties.push_back(written(candidates_[duty], buses));
      schedule.duties.back().name = std::to_string(schedule.duties.size());
    }
    return schedule;
  }

  [[nodiscard]] double judge(const std::vector<std::size_t>& duties) const {
    const Assessment found = check(problem_, schedule_of(duties));
    double expected = 0;
    for (const GarageFigures& garage : found.garages) {
      for (std::size_t type = 0; type < bus_prices_.size(); ++type) {
        expected += bus_prices_[type] * static_cast<double>(garage.fleets[type].buses);
      }
    }
    for (const std::size_t duty : duties) {
      expected += sets_[duty].cost;
    }
    if (found.legal() && std::abs(found.objective - expected) > 1e-12 * expected) {
      throw std::logic_error("brute force ranks schedules by another cost than the checker's");
    }
    return found.legal() ? found.objective : never;
  }

  const Problem& problem_;
  bool buses_only_;
  std::vector<double> bus_prices_;
  std::vector<WrittenPiece> pieces_;
  std::vector<Candidate> candidates_;
  std::vector<CoverSet> sets_;  ///< As `candidates_`, once the illegal ones are gone.
};

}  // namespace

std::optional<SolvedProblem> solve_by_brute_force(const Problem& problem) {
  return BruteForce(problem, false).run();
}

std::optional<SolvedProblem> plan_buses_by_brute_force(const Problem& problem) {
  return BruteForce(problem, true).run();
}

}  // namespace runcut::testing
