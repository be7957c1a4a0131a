#include <algorithm>
#include <cstdlib>
#include <iterator>
#include <map>
#include <tuple>

#include "restore/steps.hpp"
#include "text/names.hpp"

namespace runcut::restore {
namespace {

/// Gives each trip row the trip that has its times and places and whose id may have become its
/// cell.
class TripMatcher {
 public:
  TripMatcher(const Problem& problem, const Candidates& candidates, std::vector<SavedRow>& rows,
              Changes& changes)
      : problem_(problem),
        candidates_(candidates),
        rows_(rows),
        changes_(changes),
        options_(rows.size()),
        chosen_(rows.size()),
        taken_(problem.trips.size()) {}

  RowMatches match() {
    std::map<std::string, std::vector<std::size_t>> of_bus;
    for (std::size_t index = 0; index < rows_.size(); ++index) {
      if (const Activity& row = rows_[index].activity; row.kind == ActivityKind::trip) {
        of_bus[row.bus].push_back(index);
        options_[index] = candidates_.matches(row);
        std::erase_if(options_[index], [&](const TripMatch& match) {
          const std::vector<TripPoint>& points = problem_.trips[match.trip].points;
          return points[match.first].time + match.shift != row.start ||
                 points[match.last].time + match.shift != row.end;
        });
      }
    }
    for (auto& [bus, indices] : of_bus) {
      std::ranges::stable_sort(indices, {}, [&](std::size_t index) {
        return std::pair(rows_[index].activity.start, rows_[index].activity.end);
      });
      match_bus(indices);
    }
    for (std::size_t index = 0; index < rows_.size(); ++index) {
      if (rows_[index].activity.kind == ActivityKind::trip) {
        rename(index);
      }
    }
    return chosen_;
  }

 private:
  using Indices = std::span<const std::size_t>;

  /// The match, and those of the next rows that go on with its trip after a change of drivers.
  [[nodiscard]] std::vector<TripMatch> followed(const TripMatch& match, Indices later) const {
    std::vector<TripMatch> run{match};
    for (const std::size_t index : later) {
      const auto next = std::ranges::find_if(options_[index], [&](const TripMatch& option) {
        return option.trip == match.trip && option.shift == match.shift &&
               option.first == run.back().last;
      });
      if (next == options_[index].end()) {
        break;
      }
      run.push_back(*next);
    }
    return run;
  }

  /// The trip before on this bus, else the first of its trips that is not in doubt.
  [[nodiscard]] const Trip* neighbour(Indices bus, std::size_t at) const {
    if (const auto before = at > 0 ? chosen_[bus[at - 1]] : std::nullopt) {
      return &problem_.trips[before->trip];
    }
    const auto sure =
        std::ranges::find_if(bus, [&](std::size_t index) { return options_[index].size() == 1; });
    return sure == bus.end() ? nullptr : &problem_.trips[options_[*sure].front().trip];
  }

  /// Twins that share their times and places are dealt out one to a bus.
  void match_bus(Indices bus) {
    for (std::size_t at = 0; at < bus.size(); ++at) {
      const std::vector<TripMatch>& options = options_[bus[at]];
      if (chosen_[bus[at]] || options.empty()) {
        continue;
      }
      const SavedRow& row = rows_[bus[at]];
      const Trip* const beside = options.size() > 1 ? neighbour(bus, at) : nullptr;
      const auto merit = [&](const TripMatch& match) {
        const Trip& trip = problem_.trips[match.trip];
        const bool whole =
            match.first == 0 &&
            followed(match, bus.subspan(at + 1)).back().last + 1 == trip.points.size();
        return std::tuple(whole, !taken_[match.trip],
                          beside != nullptr && beside->continues_as == match.trip,
                          beside != nullptr && beside->route == trip.route);
      };
      const TripMatch best = *std::ranges::max_element(options, {}, [&](const TripMatch& match) {
        return std::tuple(merit(match), problem_.trips[match.trip].id == row.activity.trip,
                          -std::abs(match.shift));
      });
      if (std::ranges::any_of(options, [&](const TripMatch& other) {
            const Trip& a = problem_.trips[best.trip];
            const Trip& b = problem_.trips[other.trip];
            return merit(other) == merit(best) &&
                   std::tie(a.route, a.continues_as, best.shift) !=
                       std::tie(b.route, b.continues_as, other.shift);
          })) {
        changes_.doubt(Field::trip_id, row.line, row.activity.trip);
      }
      std::size_t next = at;
      for (const TripMatch& part : followed(best, bus.subspan(at + 1))) {
        chosen_[bus[next++]] = part;
      }
      taken_[best.trip] = true;
    }
  }

  /// A row with wrong times or places still gets its id, so that the checker can say what is wrong.
  [[nodiscard]] std::optional<TripIndex> unmatched_trip(const SavedRow& row) const {
    const Activity& activity = row.activity;
    const std::span<const TripIndex> trips = candidates_.trips(activity.trip);
    if (trips.empty()) {
      return std::nullopt;
    }
    if (trips.size() == 1 ||
        text::appearance(problem_.trips[trips.front()].id) == text::appearance(activity.trip)) {
      return trips.front();
    }
    std::vector<TripIndex> free;
    std::ranges::copy_if(trips, std::back_inserter(free),
                         [&](TripIndex trip) { return !taken_[trip]; });
    if (free.size() > 1) {
      std::erase_if(free, [&](TripIndex trip) {
        const std::vector<TripPoint>& points = problem_.trips[trip].points;
        return points.front().time != activity.start && points.back().time != activity.end;
      });
    }
    if (free.size() != 1) {
      changes_.doubt(Field::trip_id, row.line, activity.trip);
      return std::nullopt;
    }
    return free.front();
  }

  void rename(std::size_t index) {
    SavedRow& row = rows_[index];
    const std::optional<TripMatch>& match = chosen_[index];
    if (const auto trip = match ? match->trip : unmatched_trip(row)) {
      changes_.restore(Field::trip_id, row.line, row.activity.trip, problem_.trips[*trip].id);
    }
  }

  const Problem& problem_;
  const Candidates& candidates_;
  std::vector<SavedRow>& rows_;
  Changes& changes_;
  std::vector<std::vector<TripMatch>> options_;
  RowMatches chosen_;
  std::vector<bool> taken_;
};

}  // namespace

RowMatches restore_trip_ids(const Problem& problem, const Candidates& candidates,
                            std::vector<SavedRow>& rows, Changes& changes) {
  return TripMatcher(problem, candidates, rows, changes).match();
}

}  // namespace runcut::restore
