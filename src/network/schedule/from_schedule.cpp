#include "network/schedule/from_schedule.hpp"

#include <algorithm>
#include <map>
#include <string_view>
#include <unordered_map>

namespace runcut {
namespace {

struct WrittenPiece {
  std::vector<const Activity*> rows;
  std::vector<MoveIndex> moves;  ///< Empty if the rows are no path.
};

class PieceReader {
 public:
  PieceReader(const Problem& problem, const Network& network)
      : problem_(problem), network_(network) {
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
    for (const WrittenPiece* piece : pieces) {
      for (const Activity* row : piece->rows) {
        if (row->kind == ActivityKind::trip && (trips_.empty() || trips_.back() != row->trip)) {
          trips_.emplace_back(row->trip);
          copies_.push_back(copy_of(*row));
        }
      }
    }
    begun_ = 0;
    for (WrittenPiece* piece : pieces) {
      piece->moves = read(piece->rows);
    }
  }

 private:
  [[nodiscard]] std::span<const NodeIndex> nodes(std::size_t trip) const {
    const bool known = trip < copies_.size() && copies_[trip] != absent;
    return known ? network_.copies[copies_[trip]].nodes : std::span<const NodeIndex>();
  }

  /// The copy that leaves when the first row of a trip starts, else the trip's first.
  [[nodiscard]] CopyIndex copy_of(const Activity& row) const {
    const auto first = first_copies_.find(row.trip);
    if (first == first_copies_.end()) {
      return absent;
    }
    for (const CopyIndex copy : network_.copies_like(first->second)) {
      if (network_.copies[copy].times.min == row.start) {
        return copy;
      }
    }
    return first->second;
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
    const auto has = [&](ActivityKind kind) {
      return std::ranges::count(rows, kind, &Activity::kind) > 0;
    };
    const bool out = has(ActivityKind::pull_out);
    const bool in = has(ActivityKind::pull_in);
    std::vector<NodeIndex> path;
    for (std::size_t trip = out || first_trip == 0 ? first_trip : first_trip - 1; trip < begun_;
         ++trip) {
      path.insert(path.end(), nodes(trip).begin(), nodes(trip).end());
    }
    if (!in && !nodes(begun_).empty()) {
      path.push_back(nodes(begun_).front());
    }
    // A relief in a layover of no length is taken to be at the first point that allows one, on both
    // sides of it.
    const auto relief = [&](const std::string& place, Minutes time) {
      return std::ranges::find_if(path, [&](NodeIndex node) {
        return network_.nodes[node].relief != absent && is_at(node, place, time);
      });
    };
    const auto from = out ? path.begin() : relief(rows.front()->from, rows.front()->start);
    const auto to =
        in && !path.empty() ? path.end() - 1 : relief(rows.back()->to, rows.back()->end);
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
  std::unordered_map<std::string_view, CopyIndex> first_copies_;  ///< By trip id.
  std::vector<std::string_view> trips_;                           ///< Of the bus, in order.
  std::vector<CopyIndex> copies_;  ///< As `trips_`; `absent` for a trip that is unknown.
  std::size_t begun_ = 0;          ///< How many of them earlier pieces began.
};

}  // namespace

std::vector<std::optional<DutyPath>> from_schedule(const Problem& problem, const Network& network,
                                                   const Schedule& schedule) {
  std::vector<std::map<int, WrittenPiece>> duties(schedule.duties.size());
  std::map<std::string_view, std::vector<WrittenPiece*>> buses;
  for (std::size_t duty = 0; duty < duties.size(); ++duty) {
    for (const Activity& row : schedule.duties[duty].activities) {
      if (row.kind != ActivityKind::walk && row.kind != ActivityKind::rest) {
        duties[duty][row.piece].rows.push_back(&row);
      }
    }
    for (auto& [number, piece] : duties[duty]) {
      buses[piece.rows.front()->bus].push_back(&piece);
    }
  }
  PieceReader reader(problem, network);
  for (auto& [bus, pieces] : buses) {
    reader.read_bus(pieces);
  }
  std::vector<std::optional<DutyPath>> paths;
  for (std::size_t duty = 0; duty < duties.size(); ++duty) {
    const auto type =
        std::ranges::find(problem.duty_types, schedule.duties[duty].type, &DutyType::name);
    DutyPath path{.type = TypeIndex(type - problem.duty_types.begin())};
    bool whole = type != problem.duty_types.end() && !duties[duty].empty() &&
                 duties[duty].size() <= most_pieces;
    for (const auto& [number, piece] : duties[duty]) {
      whole = whole && !piece.moves.empty();
      path.moves.insert(path.moves.end(), piece.moves.begin(), piece.moves.end());
    }
    paths.push_back(whole ? std::optional(std::move(path)) : std::nullopt);
  }
  return paths;
}

}  // namespace runcut
