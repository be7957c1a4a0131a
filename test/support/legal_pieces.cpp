#include "support/legal_pieces.hpp"

#include <algorithm>
#include <bit>
#include <set>

#include "check/audit.hpp"

namespace runcut::testing {
namespace {

using Rows = std::vector<Activity>;

Rows operator+(Rows rows, const Rows& more) {
  for (const Activity& row : more) {
    if (!rows.empty() && !row.trip.empty() && rows.back().trip == row.trip) {
      rows.back().to = row.to;
      rows.back().end = row.end;
    } else {
      rows.push_back(row);
    }
  }
  return rows;
}

class PieceLister {
 public:
  explicit PieceLister(const Problem& problem)
      : problem_(problem), kept_(checker::arrange(problem, {}).kept) {
    for (TripIndex trip = 0; trip < problem.trips.size(); ++trip) {
      for (std::size_t index = 0; index < problem.trips[trip].points.size(); ++index) {
        points_.push_back({trip, index, problem.trips[trip].points[index]});
      }
    }
    for (Point& point : points_) {
      point.relief = allows_relief(point);
      if (point.index == 0) {
        add_pulls(point, true);
      }
      if (is_last(point)) {
        add_pulls(point, false);
        add_turns(point);
      } else {
        point.onward.push_back({ride(point.trip, point.index, point.index + 1), number(point) + 1});
      }
    }
  }

  std::vector<WrittenPiece> list() {
    for (const Point& point : points_) {
      const std::size_t first = number(point);
      if (point.relief) {
        go_on({.first_point = first, .last_point = first, .from = point.at.place});
      }
      for (const Step& pull : point.pull_outs) {
        go_on({pull.rows, way_in(first), first, first, pull.to, 0, true, false, 0, pull.gap});
      }
    }
    return std::move(pieces_);
  }

 private:
  struct Step {
    Rows rows;
    std::size_t to = 0;  ///< A point, or the yard of a pull-out or pull-in.
    double cost = 0;
    std::optional<TripIndex> gap;
  };
  struct Point {
    TripIndex trip = 0;
    std::size_t index = 0;
    TripPoint at;
    bool relief = false;
    std::vector<Step> pull_outs;
    std::vector<Step> pull_ins;
    std::vector<Step> onward;
  };

  static std::uint64_t way_in(std::size_t point) { return std::uint64_t{1} << (2 * point); }
  static std::uint64_t way_out(std::size_t point) { return std::uint64_t{2} << (2 * point); }
  [[nodiscard]] std::size_t number(const Point& point) const { return &point - points_.data(); }
  [[nodiscard]] bool is_last(const Point& point) const {
    return point.index + 1 == problem_.trips[point.trip].points.size();
  }

  [[nodiscard]] Activity row(ActivityKind kind, const TripPoint& from, const TripPoint& to) const {
    return {
        kind,      0,      "", "", problem_.places[from.place].name, problem_.places[to.place].name,
        from.time, to.time};
  }

  [[nodiscard]] Rows ride(TripIndex index, std::size_t first, std::size_t last) const {
    const Trip& trip = problem_.trips[index];
    Rows rows{row(ActivityKind::trip, trip.points[first], trip.points[last])};
    rows[0].trip = trip.id;
    return first == last ? Rows() : rows;
  }
  [[nodiscard]] Rows ride(TripIndex trip) const {
    return ride(trip, 0, problem_.trips[trip].points.size() - 1);
  }

  /// What one part of the checker finds on a bus that these drivers have in turn.
  [[nodiscard]] Assessment ask(void (*part)(checker::Audit&),
                               const std::vector<Rows>& drivers) const {
    Schedule schedule;
    for (const Rows& rows : drivers) {
      for (Activity& activity : schedule.duties.emplace_back(Duty{"", "", rows}).activities) {
        activity.piece = 1;
        activity.bus = "1";
      }
    }
    checker::Audit audit(problem_, schedule);
    part(audit);
    return audit.found;
  }

  /// The rows are a part of a block, so the checker misses the rest. `open` is the trip whose
  /// sequel they do not show.
  [[nodiscard]] bool bus_may(const Rows& rows, std::optional<TripIndex> open) const {
    return std::ranges::all_of(
        ask(checker::check_empty_running, {rows}).violations, [&](const Violation& fault) {
          return fault.message.find(": no pull-") != std::string::npos ||
                 (fault.rule == "linked_trips" && open && fault.trip == problem_.trips[*open].id);
        });
  }

  [[nodiscard]] bool allows_relief(const Point& point) const {
    const std::vector<TripPoint>& points = problem_.trips[point.trip].points;
    const auto waiting = [&](const TripPoint& at, Minutes before, Minutes after) {
      return Rows{
          row(ActivityKind::layover, {at.place, at.time - before}, {at.place, at.time + after})};
    };
    const std::vector<Violation> faults =
        ask(checker::check_buses,
            {waiting(points.front(), 1, 0) + ride(point.trip, 0, point.index),
             ride(point.trip, point.index, points.size() - 1) + waiting(points.back(), 0, 1)})
            .violations;
    return std::ranges::none_of(
        faults, [](const Violation& fault) { return fault.rule.starts_with("relief"); });
  }

  /// Every length that the checker might ask of the drive.
  [[nodiscard]] std::set<Minutes> drives(PlaceIndex from, PlaceIndex to, Minutes room = 0) const {
    std::set<Minutes> minutes{0, room};
    if (const auto rows = problem_.deadheads.find({from, to}); rows != problem_.deadheads.end()) {
      for (const Deadhead& deadhead : rows->second) {
        minutes.insert(deadhead.minutes);
      }
    }
    return minutes;
  }

  void add_pulls(Point& point, bool out) {
    const TripPoint& stop = point.at;
    std::optional<TripIndex> gap;
    for (TripIndex trip = 0; trip < kept_.size(); ++trip) {
      gap = (out ? kept_[trip].next == point.trip : trip == point.trip && kept_[trip].next) ? trip
                                                                                            : gap;
    }
    for (PlaceIndex yard = 0; yard < problem_.places.size(); ++yard) {
      const Place& place = problem_.places[yard];
      const Minutes prepare = out ? place.prepare : place.stow.value_or(place.prepare);
      for (const Minutes drive : out ? drives(yard, stop.place) : drives(stop.place, yard)) {
        const TripPoint gate{yard, stop.time + (out ? -drive : drive)};
        const TripPoint stand{yard, gate.time + (out ? -prepare : prepare)};
        const Rows rows = out ? Rows{row(ActivityKind::prepare, stand, gate),
                                     row(ActivityKind::pull_out, gate, stop)}
                              : Rows{row(ActivityKind::pull_in, stop, gate),
                                     row(ActivityKind::prepare, gate, stand)};
        if (out ? bus_may(rows + ride(point.trip), point.trip)
                : bus_may(ride(point.trip) + rows, std::nullopt)) {
          (out ? point.pull_outs : point.pull_ins).push_back({rows, yard, 0, gap});
        }
      }
    }
  }

  void add_turns(Point& point) {
    for (const Point& next : points_) {
      const Minutes room = next.at.time - point.at.time;
      // Only to spare the checker, which would refuse the whole schedule.
      const bool strays =
          (kept_[point.trip].kept || kept_[next.trip].kept) && kept_[point.trip].next != next.trip;
      if (next.index != 0 || next.trip == point.trip || room < 0 || strays) {
        continue;
      }
      for (const Minutes drive : drives(point.at.place, next.at.place, room)) {
        const TripPoint there{next.at.place, point.at.time + drive};
        const Rows rows{row(ActivityKind::deadhead, point.at, there),
                        row(ActivityKind::layover, there, next.at)};
        const Rows both = ride(point.trip) + rows + ride(next.trip);
        if (drive <= room && bus_may(both, next.trip)) {
          const Assessment turn = ask(checker::check_empty_running, {both});
          point.onward.push_back(
              {rows, number(next),
               problem_.costs.route_change * static_cast<double>(turn.route_changes) +
                   problem_.costs.short_layover_minute * turn.short_layover_minutes});
        }
      }
    }
  }

  void go_on(const WrittenPiece& piece) {
    const Point& point = points_[piece.last_point];
    const auto finish = [&](const Rows& rows, PlaceIndex to, bool pulls_in,
                            std::optional<TripIndex> gap) {
      WrittenPiece whole = piece;
      whole.rows = whole.rows + rows;
      whole.ways |= pulls_in ? way_out(piece.last_point) : 0;
      whole.to = to;
      whole.pulls_in = pulls_in;
      whole.gap_after = gap;
      if (!whole.rows.empty() && whole.end() > whole.start()) {
        pieces_.push_back(std::move(whole));
      }
    };
    if (point.relief) {
      finish({}, point.at.place, false, std::nullopt);
    }
    for (const Step& pull : point.pull_ins) {
      finish(pull.rows, pull.to, true, pull.gap);
    }
    for (const Step& step : point.onward) {
      if (step.to != piece.first_point && (piece.ways & way_in(step.to)) == 0) {
        WrittenPiece longer = piece;
        longer.rows = longer.rows + step.rows;
        longer.ways |= way_out(piece.last_point) | way_in(step.to);
        longer.last_point = step.to;
        longer.turns_cost += step.cost;
        go_on(longer);
      }
    }
  }

  const Problem& problem_;
  std::vector<checker::KeptTrip> kept_;
  std::vector<Point> points_;
  std::vector<WrittenPiece> pieces_;
};

std::size_t count_points(const Problem& problem) {
  std::size_t points = 0;
  for (const Trip& trip : problem.trips) {
    points += trip.points.size();
  }
  return points;
}

/// That the number of a fleet takes.
std::size_t fleet_bits(const Problem& problem) {
  const auto garages =
      static_cast<std::size_t>(std::ranges::count(problem.places, PlaceKind::garage, &Place::kind));
  return std::bit_width(garages * std::max<std::size_t>(1, problem.vehicles.size()) - 1);
}

std::uint64_t with_fleet(const Problem& problem, std::uint64_t ways, std::uint64_t fleet) {
  const std::size_t points = count_points(problem);
  const std::size_t bits = fleet_bits(problem);
  const std::uint64_t complement = ~fleet & ((std::uint64_t{1} << bits) - 1);
  for (std::size_t point = 0; point < points; ++point) {
    const bool brings = (ways >> (2 * point) & 1) != 0;
    const bool takes = (ways >> (2 * point) & 2) != 0;
    ways |= ((brings ? fleet : 0) | (takes ? complement : 0)) << (2 * points + bits * point);
  }
  return ways;
}

/// The checker is told the garage, which a part of a bus's day need not show.
bool fleet_may_run(const Problem& problem, const WrittenPiece& piece) {
  if (piece.pulls_out && piece.from != piece.garage &&
      problem.places[piece.from].kind == PlaceKind::garage) {
    return false;
  }
  Schedule alone{.blocks = piece.rows};
  for (Activity& row : alone.blocks) {
    row.bus = "1";
  }
  checker::Audit audit(problem, alone);
  audit.layout.buses.front().garage = piece.garage;
  checker::check_fleets(audit);
  return std::ranges::all_of(audit.found.violations, [&](const Violation& fault) {
    return fault.rule == "garage" && !piece.pulls_in;  // The bus goes on from there.
  });
}

}  // namespace

std::optional<std::uint64_t> all_ways(const Problem& problem) {
  const std::size_t bits = (2 + fleet_bits(problem)) * count_points(problem);
  return bits < 64 ? std::optional((std::uint64_t{1} << bits) - 1) : std::nullopt;
}

std::vector<WrittenPiece> legal_pieces(const Problem& problem) {
  const std::vector<WrittenPiece> plain = PieceLister(problem).list();
  const std::vector<VehicleType> types =
      problem.vehicles.empty() ? std::vector<VehicleType>(1) : problem.vehicles;
  const bool alike = fleet_bits(problem) == 0;
  std::vector<WrittenPiece> pieces;
  std::size_t fleet = 0;
  for (PlaceIndex garage = 0; garage < problem.places.size(); ++garage) {
    if (problem.places[garage].kind != PlaceKind::garage) {
      continue;
    }
    for (const VehicleType& type : types) {
      for (WrittenPiece piece : plain) {
        piece.garage = garage;
        piece.fleet = fleet;
        piece.ways = with_fleet(problem, piece.ways, fleet);
        for (Activity& row : piece.rows) {
          row.vehicle = type.name;
        }
        if (alike || fleet_may_run(problem, piece)) {
          pieces.push_back(std::move(piece));
        }
      }
      ++fleet;
    }
  }
  return pieces;
}

}  // namespace runcut::testing
