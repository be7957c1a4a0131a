#include <algorithm>
#include <map>
#include <tuple>

#include "check/layout.hpp"
#include "restore/steps.hpp"
#include "text/names.hpp"

namespace runcut::restore {
namespace {

/// One end of a row, and the places that it may still be.
struct RowEnd {
  SavedRow* row = nullptr;
  bool is_start = false;
  std::vector<PlaceIndex> places;

  [[nodiscard]] std::string& cell() const {
    return is_start ? row->activity.from : row->activity.to;
  }
  [[nodiscard]] Minutes time() const { return is_start ? row->activity.start : row->activity.end; }

  /// Narrows the places, unless that would leave none. True if it did.
  template <class Test>
  bool prefer(Test test) {
    return std::ranges::any_of(places, test) &&
           std::erase_if(places, [&](PlaceIndex place) { return !test(place); }) > 0;
  }
  bool prefer_place(PlaceIndex wanted) {
    return prefer([&](PlaceIndex place) { return place == wanted; });
  }
};

void prefer_by_kind(const Problem& problem, RowEnd& end) {
  using enum ActivityKind;
  const ActivityKind kind = end.row->activity.kind;
  if (kind == rest) {
    end.prefer([&](PlaceIndex place) {
      return problem.places[place].kind == PlaceKind::garage || problem.places[place].rest;
    });
  } else if (kind != walk) {
    const bool at_depot = kind == prepare || kind == (end.is_start ? pull_out : pull_in);
    end.prefer([&](PlaceIndex place) {
      return (problem.places[place].kind != PlaceKind::stop) == at_depot;
    });
  }
}

/// A row starts where the one before it ended, on its bus and in its duty, and a layover or a break
/// stays put. `ends` holds each row's start and then its end. True if any of them was narrowed.
bool follow_neighbours(std::vector<RowEnd>& ends) {
  using Meeting = std::tuple<std::string_view, Minutes, bool>;
  std::map<Meeting, PlaceIndex> on_bus;
  std::map<Meeting, PlaceIndex> in_duty;
  for (const RowEnd& end : ends) {
    if (end.places.size() == 1) {
      on_bus.try_emplace({end.row->activity.bus, end.time(), end.is_start}, end.places.front());
      in_duty.try_emplace({end.row->duty, end.time(), end.is_start}, end.places.front());
    }
  }
  bool narrowed = false;
  for (std::size_t index = 0; index < ends.size(); ++index) {
    RowEnd& end = ends[index];
    const Activity& activity = end.row->activity;
    const bool aboard = checker::on_bus(activity.kind);
    const auto& known = aboard ? on_bus : in_duty;
    const auto met = known.find({aboard ? activity.bus : end.row->duty, end.time(), !end.is_start});
    if (met != known.end()) {
      narrowed = end.prefer_place(met->second) || narrowed;
    }
    const RowEnd& other = ends[index ^ 1U];
    if ((activity.kind == ActivityKind::layover || activity.kind == ActivityKind::prepare ||
         activity.kind == ActivityKind::rest) &&
        other.places.size() == 1) {
      narrowed = end.prefer_place(other.places.front()) || narrowed;
    }
  }
  return narrowed;
}

}  // namespace

void restore_places(const Problem& problem, const Candidates& candidates, const RowMatches& matches,
                    std::vector<SavedRow>& rows, Changes& changes) {
  std::vector<RowEnd> ends;
  for (std::size_t index = 0; index < rows.size(); ++index) {
    for (const bool is_start : {true, false}) {
      RowEnd end{&rows[index], is_start};
      const std::span<const PlaceIndex> places = candidates.places(end.cell());
      end.places.assign(places.begin(), places.end());
      if (const std::optional<TripMatch>& match = matches[index]) {
        end.prefer_place(
            problem.trips[match->trip].points[is_start ? match->first : match->last].place);
      }
      prefer_by_kind(problem, end);
      ends.push_back(std::move(end));
    }
  }
  // No row of a block is further than this from a trip.
  constexpr int most_steps = 8;
  for (int step = 0; step < most_steps && follow_neighbours(ends); ++step) {
  }
  for (RowEnd& end : ends) {
    // The far end of a walk is where drivers sign on, or else a rest place.
    if (!checker::on_bus(end.row->activity.kind)) {
      end.prefer([&](PlaceIndex place) { return problem.places[place].kind == PlaceKind::garage; });
      end.prefer([&](PlaceIndex place) { return problem.places[place].rest; });
    }
    end.prefer(
        [&](PlaceIndex place) { return problem.places[place].name == end.row->activity.garage; });
    if (end.places.empty()) {
      continue;
    }
    const std::string& name = problem.places[end.places.front()].name;
    if (end.places.size() > 1 && text::appearance(name) != text::appearance(end.cell())) {
      changes.doubt(Field::place, end.row->line, end.cell());
    }
    changes.restore(Field::place, end.row->line, end.cell(), name);
  }
}

}  // namespace runcut::restore
