#include "support/brute_force.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <stdexcept>
#include <tuple>

#include "check/audit.hpp"
#include "model/random.hpp"
#include "runcut/check.hpp"
#include "support/legal_pieces.hpp"

namespace runcut::testing {
namespace {

constexpr std::size_t most_duties = 3'000;
constexpr Minutes longest_travel = 40;  ///< Around one break, in any tiny problem.
constexpr std::size_t most_partial_schedules = 20'000;

struct Candidate {
  std::size_t type = 0;
  std::vector<const WrittenPiece*> pieces;
};

std::uint64_t hash_of(std::size_t kind, std::int64_t value) {
  return Random(Random(kind).next() + static_cast<std::uint64_t>(value)).next();
}

class BruteForce {
 public:
  explicit BruteForce(const Problem& problem) : problem_(problem), pieces_(legal_pieces(problem)) {}

  std::optional<SolvedProblem> run() {
    for (std::size_t type = 0; type < problem_.duty_types.size(); ++type) {
      extend({type}, 0, 0);
    }
    if (candidates_.size() > most_duties) {
      return std::nullopt;
    }
    std::erase_if(candidates_, [&](const Candidate& duty) { return !add_if_legal(duty); });
    const auto cover =
        cheapest_cover(all_ways(problem_), sets_, std::bind_front(&BruteForce::judge, this),
                       problem_.costs.bus * trips_at_once(), most_partial_schedules);
    if (!cover) {
      return std::nullopt;
    }
    return SolvedProblem{problem_, schedule_of(cover->sets), cover->objective};
  }

 private:
  /// Bounds on the length of the break between two pieces. Without rest places or a table of travel
  /// they meet.
  [[nodiscard]] Range break_between(const WrittenPiece& first, const WrittenPiece& second) const {
    const Minutes gap = second.start() - first.end();
    const Minutes walks = problem_.places[first.to].walk + problem_.places[second.from].walk;
    const bool plain =
        problem_.travel.empty() && std::ranges::none_of(problem_.places, &Place::rest);
    return plain ? Range{gap - walks, gap - walks} : Range{gap - longest_travel, gap};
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
    if (std::cmp_equal(duty.pieces.size(), type.pieces)) {
      if (within(work, type.work, slack.min_work, slack.max_work) &&
          duty.pieces.back()->end() - duty.pieces.front()->start() <= type.max_spread) {
        candidates_.push_back(duty);
      }
      return;
    }
    for (const WrittenPiece& piece : pieces_) {
      const Minutes length = piece.end() - piece.start();
      if ((piece.ways & ways) == 0 && candidates_.size() <= most_duties &&
          within(length, type.piece, slack.min_piece, slack.max_piece) &&
          (duty.pieces.empty() || may_rest(break_between(*duty.pieces.back(), piece)))) {
        Candidate longer = duty;
        longer.pieces.push_back(&piece);
        extend(longer, ways | piece.ways, work + length);
      }
    }
  }

  [[nodiscard]] Duty written(const Candidate& candidate,
                             const std::map<const WrittenPiece*, int>& buses) const {
    Duty duty{.type = problem_.duty_types[candidate.type].name};
    int number = 0;
    for (const WrittenPiece* piece : candidate.pieces) {
      ++number;
      for (const Activity& row : piece->rows) {
        duty.activities.push_back(row);
        duty.activities.back().piece = number;
        duty.activities.back().bus = buses.empty() ? "" : std::to_string(buses.at(piece));
      }
    }
    return duty;
  }

  bool add_if_legal(const Candidate& duty) {
    const Schedule alone{{written(duty, {})}};
    checker::Audit audit(problem_, alone);
    checker::check_duties(audit);
    if (!audit.found.legal()) {
      return false;
    }
    const Costs& costs = problem_.costs;
    CoverSet set{.cost = problem_.duty_types[duty.type].cost +
                         costs.paid_hour * audit.found.paid_minutes / 60 +
                         costs.tolerance_minute * audit.found.tolerance_minutes +
                         costs.street_relief * static_cast<double>(audit.found.street_reliefs),
                 .hash = hash_for_quotas(duty.type, audit.found.work_minutes)};
    for (const WrittenPiece* piece : duty.pieces) {
      set.elements |= piece->ways;
      set.cost += piece->turns_cost;
      // The checker may refuse a pull-in during a gap, where it would let the bus stay out.
      set.hash += piece->gap_after
                      ? hash_of(200 + piece->to, static_cast<std::int64_t>(*piece->gap_after))
                      : 0;
      set.hash +=
          piece->pulls_out ? hash_for_yard(piece->from, piece->start(), piece->gap_before) : 0;
      set.hash -= piece->pulls_in ? hash_for_yard(piece->to, piece->end(), piece->gap_after) : 0;
      for (const Activity& row : piece->rows) {
        using enum ActivityKind;
        const bool empty = row.kind == pull_out || row.kind == deadhead || row.kind == pull_in;
        set.cost += empty ? costs.deadhead_hour * (row.end - row.start) / 60 : 0;
      }
    }
    sets_.push_back(set);
    return true;
  }

  [[nodiscard]] std::uint64_t hash_for_quotas(std::size_t index, Minutes work) const {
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
    return hash;
  }

  [[nodiscard]] std::uint64_t hash_for_yard(PlaceIndex yard, Minutes time,
                                            std::optional<TripIndex> gap) const {
    const bool free = problem_.places[yard].kind == PlaceKind::garage && problem_.costs.bus == 0 &&
                      !problem_.buses.max_buses;
    return (free ? 0 : hash_of(5 + yard, time)) +
           (gap ? hash_of(100 + yard, static_cast<std::int64_t>(*gap)) : 0);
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

  /// A block takes a bus that stands in its yard, if there is one; after a gap, its own.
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
                         last->gap_after == piece->gap_before
                   : !last->pulls_in && last->last_point == piece->first_point;
      });
      bus = bus == last_of_bus.end() ? last_of_bus.insert(bus, piece) : bus;
      *bus = piece;
      buses[piece] = static_cast<int>(bus - last_of_bus.begin()) + 1;
    }
    Schedule schedule;
    for (const std::size_t duty : duties) {
      schedule.duties.push_back(written(candidates_[duty], buses));
      schedule.duties.back().name = std::to_string(schedule.duties.size());
    }
    return schedule;
  }

  [[nodiscard]] double judge(const std::vector<std::size_t>& duties) const {
    const Assessment found = check(problem_, schedule_of(duties));
    double expected = problem_.costs.bus * static_cast<double>(found.buses);
    for (const std::size_t duty : duties) {
      expected += sets_[duty].cost;
    }
    if (found.legal() && std::abs(found.objective - expected) > 1e-12 * expected) {
      throw std::logic_error("brute force ranks schedules by another cost than the checker's");
    }
    return found.legal() ? found.objective : never;
  }

  const Problem& problem_;
  std::vector<WrittenPiece> pieces_;
  std::vector<Candidate> candidates_;
  std::vector<CoverSet> sets_;  ///< As `candidates_`, once the illegal ones are gone.
};

}  // namespace

std::optional<SolvedProblem> solve_by_brute_force(const Problem& problem) {
  return BruteForce(problem).run();
}

}  // namespace runcut::testing
