#include "network/schedule/from_schedule.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <string_view>
#include <unordered_map>

#include "network/gaps.hpp"

namespace runcut {
namespace {

struct WrittenPiece {
  std::vector<const Activity*> rows;
  std::vector<MoveIndex> moves;  ///< Empty if the rows are no path.
};

void sort_rows(std::vector<const Activity*>& rows) {
  std::ranges::stable_sort(rows, {},
                           [](const Activity* row) { return std::pair(row->start, row->end); });
}

bool has_row(const std::vector<const Activity*>& rows, ActivityKind kind) {
  return std::ranges::count(rows, kind, &Activity::kind) > 0;
}

/// In the order of their numbers. Those that meet on one block are one.
std::vector<WrittenPiece> pieces_of(const Duty& duty) {
  std::map<int, std::vector<const Activity*>> numbered;
  for (const Activity& row : duty.activities) {
    if (row.kind != ActivityKind::walk && row.kind != ActivityKind::rest) {
      numbered[row.piece].push_back(&row);
    }
  }
  std::vector<WrittenPiece> pieces;
  for (auto& [number, rows] : numbered) {
    sort_rows(rows);
    const auto goes_on = [&next = rows](const std::vector<const Activity*>& before) {
      return before.back()->bus == next.front()->bus && before.back()->end == next.front()->start &&
             !(has_row(before, ActivityKind::pull_in) && has_row(next, ActivityKind::pull_out));
    };
    if (pieces.empty() || !goes_on(pieces.back().rows)) {
      pieces.emplace_back();
    }
    pieces.back().rows.insert(pieces.back().rows.end(), rows.begin(), rows.end());
  }
  return pieces;
}

class PieceReader {
 public:
  PieceReader(const Problem& problem, const Network& network)
      : problem_(problem), network_(network), only_garage_(garages_of(problem).size() == 1) {
    for (const CopyIndex copy : network.copies.indices()) {
      first_copies_.emplace(problem.trips[network.copies[copy].trip].id, copy);
    }
  }

  /// A piece with no trip of its own is placed by the trips that its bus runs before and after.
  void read_bus(std::vector<WrittenPiece*>& pieces) {
    std::ranges::stable_sort(pieces, {},
                             [](const WrittenPiece* piece) { return piece->rows.front()->start; });
    trips_.clear();
    copies_.clear();
    fleet_ = fleet_of(*pieces.front()->rows.front());
    for (const WrittenPiece* piece : pieces) {
      for (const Activity* row : piece->rows) {
        if (row->kind == ActivityKind::trip && (trips_.empty() || trips_.back() != row->trip)) {
          trips_.emplace_back(row->trip);
          copies_.push_back(copy_of(*row));
        }
      }
    }
    begun_ = 0;
    GapPairs gaps(network_);
    for (WrittenPiece* piece : pieces) {
      piece->moves = read(piece->rows);
      gaps.fit_pull_outs(piece->moves);
      gaps.note_pull_ins(piece->moves);
    }
  }

 private:
  [[nodiscard]] std::span<const NodeIndex> nodes(std::size_t trip) const {
    const bool known = trip < copies_.size() && copies_[trip] != absent;
    return known ? network_.copies[copies_[trip]].nodes : std::span<const NodeIndex>();
  }

  /// By the first row of a bus's day; `absent` if the problem has no such fleet. A bus that starts
  /// elsewhere is taken to be of the garage that the row names.
  [[nodiscard]] FleetIndex fleet_of(const Activity& first) const {
    FleetIndex named;
    for (const FleetIndex index : network_.fleets.indices()) {
      const auto& [garage, vehicle, cost, most] = network_.fleets[index];
      if (vehicle && problem_.vehicles[*vehicle].name != first.vehicle) {
        continue;
      }
      if (problem_.places[garage].name == first.from || only_garage_) {
        return index;
      }
      named = problem_.places[garage].name == first.garage ? index : named;
    }
    return named;
  }

  /// Of the bus's fleet: the copy that leaves when the first row of a trip starts, else the first.
  [[nodiscard]] CopyIndex copy_of(const Activity& row) const {
    const auto first = first_copies_.find(row.trip);
    if (first == first_copies_.end()) {
      return absent;
    }
    CopyIndex found;
    for (const CopyIndex index : network_.copies_like(first->second)) {
      if (const Copy& copy = network_.copies[index];
          copy.fleet == fleet_ && (found == absent || copy.times.min == row.start)) {
        found = index;
      }
    }
    return found;
  }

  [[nodiscard]] bool is_at(NodeIndex index, const std::string& place, Minutes time) const {
    const Node& node = network_.nodes[index];
    const Trip& trip = problem_.trips[network_.copies[node.copy].trip];
    return node.time == time && problem_.places[trip.points[node.point].place].name == place;
  }

  [[nodiscard]] MoveIndex yard_move(const std::vector<MoveIndex>& moves, const std::string& yard,
                                    Minutes time) const {
    const auto found = std::ranges::find_if(moves, [&](MoveIndex index) {
      const Move& move = network_.moves[index];
      return move.yard != absent && problem_.places[move.yard.value()].name == yard &&
             move.time() == time;
    });
    return found == moves.end() ? absent : *found;
  }

  std::vector<MoveIndex> read(const std::vector<const Activity*>& rows) {
    // The nodes that the bus passes, from the trip before this piece to the trip after it.
    const std::size_t first_trip = begun_;
    for (const Activity* row : rows) {
      begun_ += row->kind == ActivityKind::trip && (begun_ == 0 || trips_[begun_ - 1] != row->trip)
                    ? 1
                    : 0;
    }
    const bool out = has_row(rows, ActivityKind::pull_out);
    const bool in = has_row(rows, ActivityKind::pull_in);
    std::vector<NodeIndex> path;
    std::ptrdiff_t last_trip = 0;  // Where its nodes begin.
    for (std::size_t trip = out || first_trip == 0 ? first_trip : first_trip - 1; trip < begun_;
         ++trip) {
      last_trip = std::ssize(path);
      path.insert(path.end(), nodes(trip).begin(), nodes(trip).end());
    }
    if (!in && !nodes(begun_).empty()) {
      path.push_back(nodes(begun_).front());
    }
    // A relief in a layover of no length is taken to be at the first point that allows one, on both
    // sides of it. So each side looks from the last trip that was begun before it.
    const auto relief = [&](std::ptrdiff_t first, const std::string& place, Minutes time) {
      return std::find_if(path.begin() + first, path.end(), [&](NodeIndex node) {
        return network_.nodes[node].relief != absent && is_at(node, place, time);
      });
    };
    const auto from = out ? path.begin() : relief(0, rows.front()->from, rows.front()->start);
    const auto to =
        in && !path.empty() ? path.end() - 1 : relief(last_trip, rows.back()->to, rows.back()->end);
    if (from == path.end() || to == path.end() || to < from) {
      return {};
    }
    std::vector<MoveIndex> moves{
        out ? yard_move(network_.entering[*from], rows.front()->from, rows.front()->start)
            : network_.nodes[*from].foot_start};
    for (auto node = from; node != to; ++node) {
      const std::vector<MoveIndex>& leaving = network_.leaving[*node];
      const auto arc = std::ranges::find(leaving, node[1],
                                         [&](MoveIndex move) { return network_.moves[move].to; });
      moves.push_back(arc == leaving.end() ? absent : *arc);
    }
    moves.push_back(in ? yard_move(network_.leaving[*to], rows.back()->to, rows.back()->end)
                       : network_.nodes[*to].foot_end);
    return std::ranges::count(moves, MoveIndex()) > 0 ? std::vector<MoveIndex>() : moves;
  }

  const Problem& problem_;
  const Network& network_;
  bool only_garage_;
  std::unordered_map<std::string_view, CopyIndex> first_copies_;  ///< By trip id.
  FleetIndex fleet_;                                              ///< Of the bus.
  std::vector<std::string_view> trips_;                           ///< Of the bus, in order.
  std::vector<CopyIndex> copies_;  ///< As `trips_`; `absent` for a trip that is unknown.
  std::size_t begun_ = 0;          ///< How many of them earlier pieces began.
};

Minutes prepare_at(const Problem& problem, const std::string& name) {
  const auto place = std::ranges::find(problem.places, name, &Place::name);
  return place == problem.places.end() ? 0 : place->prepare;
}

/// `absent` if the garage has no type of that name. Of a range of pieces, it takes the nearest.
TypeIndex type_of(const Problem& problem, const Network& network, const std::string& name,
                  YardIndex garage, int pieces) {
  TypeIndex found;
  for (const TypeIndex type : network.rules.indices()) {
    if (const DutyRule& rule = network.rules[type];
        rule.garage == garage && problem.duty_types[rule.duty_type].name == name &&
        (found == absent || rule.pieces <= pieces)) {
      found = type;
    }
  }
  return found;
}

}  // namespace

std::vector<std::vector<MoveIndex>> read_blocks(const Problem& problem, const Network& network,
                                                const Schedule& schedule) {
  PieceReader reader(problem, network);
  std::vector<std::vector<MoveIndex>> blocks;
  for (const BusDay& bus : schedule.bus_days()) {
    const std::vector<RowRef>& day = bus.rows;
    // A block begins with its pull-out, or with the preparing before that.
    std::deque<WrittenPiece> written(1);
    bool pulled_in = false;
    for (std::size_t index = 0; index < day.size(); ++index) {
      const Activity& row = schedule[day[index]];
      const bool prepares = row.kind == ActivityKind::prepare && index + 1 < day.size() &&
                            schedule[day[index + 1]].kind == ActivityKind::pull_out &&
                            (prepare_at(problem, row.from) > 0 ||
                             (index > 0 && schedule[day[index - 1]].end < row.start));
      if (pulled_in && (prepares || row.kind == ActivityKind::pull_out)) {
        written.emplace_back();
        pulled_in = false;
      }
      written.back().rows.push_back(&row);
      pulled_in = pulled_in || row.kind == ActivityKind::pull_in;
    }
    std::vector<WrittenPiece*> pieces;
    pieces.reserve(written.size());
    for (WrittenPiece& piece : written) {
      pieces.push_back(&piece);
    }
    reader.read_bus(pieces);
    for (WrittenPiece& piece : written) {
      blocks.push_back(std::move(piece.moves));
    }
  }
  return blocks;
}

std::vector<std::optional<DutyPath>> from_schedule(const Problem& problem, const Network& network,
                                                   const Schedule& schedule) {
  std::vector<std::vector<WrittenPiece>> duties(schedule.duties.size());
  std::map<std::string_view, std::vector<WrittenPiece*>> buses;
  for (std::size_t duty = 0; duty < duties.size(); ++duty) {
    duties[duty] = pieces_of(schedule.duties[duty]);
    for (WrittenPiece& piece : duties[duty]) {
      buses[piece.rows.front()->bus].push_back(&piece);
    }
  }
  PieceReader reader(problem, network);
  for (auto& [bus, pieces] : buses) {
    reader.read_bus(pieces);
  }
  std::vector<std::optional<DutyPath>> paths;
  for (std::size_t duty = 0; duty < duties.size(); ++duty) {
    DutyPath path;
    bool whole = !duties[duty].empty() && duties[duty].size() <= most_pieces;
    for (const WrittenPiece& piece : duties[duty]) {
      whole = whole && !piece.moves.empty();
      path.moves.insert(path.moves.end(), piece.moves.begin(), piece.moves.end());
    }
    if (whole) {
      const YardIndex garage = network.nodes[network.moves[path.moves.front()].to].garage;
      path.type = type_of(problem, network, schedule.duties[duty].type, garage,
                          static_cast<int>(duties[duty].size()));
    }
    paths.push_back(path.type != absent ? std::optional(std::move(path)) : std::nullopt);
  }
  return paths;
}

}  // namespace runcut
