#include "search/blocks/fleet_choice.hpp"

#include <algorithm>
#include <deque>
#include <limits>
#include <map>
#include <tuple>

namespace runcut {
namespace {

constexpr double impossible = std::numeric_limits<double>::infinity();

/// In cost units.
struct ChoiceParams {
  double empty_minute = 1.0 / 480;
  double another_bus = 0.5;  ///< On top of its price.
  double bus_too_many = 100;
  double pull_in = 4;         ///< Between two trips that the flow connects.
  double missing_move = 1e4;  ///< The flow over the chosen copies may find a way round it.
};
constexpr ChoiceParams choosing_fleets;

/// Trips in the order that one bus runs them, each as some copy of it.
using Tour = std::vector<CopyIndex>;

std::vector<Tour> tours_of(const Network& network, std::span<const MoveIndex> flow) {
  const auto trip_at = [&](NodeIndex node) {
    return network.copies_like(network.nodes[node].copy).first;
  };
  std::vector<MoveIndex> moves(flow.begin(), flow.end());
  std::ranges::stable_sort(moves, {}, [&](MoveIndex move) {
    return std::pair(network.moves[move].time(), network.moves[move].is_start());
  });
  IndexedVector<CopyIndex, CopyIndex> next(network.copies.size());
  std::map<std::pair<YardIndex, RowIndex>, std::deque<CopyIndex>> standing;
  std::vector<Tour> tours;
  for (const MoveIndex index : moves) {
    const Move& move = network.moves[index];
    const bool gap = network.in_gap(move);
    std::deque<CopyIndex>& queue = standing[{move.yard, gap ? move.row : absent}];
    if (move.kind == MoveKind::connection) {
      next[trip_at(move.from)] = trip_at(move.to);
    } else if (move.is_start() && queue.empty()) {
      tours.push_back({trip_at(move.to)});
    } else if (move.is_start()) {
      next[queue.front()] = trip_at(move.to);
      queue.pop_front();
    } else if (gap || !network.at_garage(move)) {
      queue.push_back(trip_at(move.from));
    }
  }
  for (Tour& tour : tours) {
    while (next[tour.back()] != absent) {
      tour.push_back(next[tour.back()]);
    }
  }
  return tours;
}

class FleetChooser {
 public:
  explicit FleetChooser(Restrictions& restrictions)
      : restrictions_(restrictions),
        network_(restrictions.network()),
        garages_(network_.garages()),
        out_(network_.fleets.size(),
             std::vector<int>(static_cast<std::size_t>(network_.day.max - network_.day.min) + 1)),
        peaks_(network_.fleets.size()) {}

  /// How much dearer its second best fleet is than its best.
  [[nodiscard]] double regret(const Tour& tour) const {
    std::vector<double> prices(2, impossible);
    for (const CopyIndex first : open_copies(tour.front())) {
      prices.push_back(cheapest(tour, {first}).first);
    }
    std::ranges::partial_sort(prices, prices.begin() + 2);
    return prices[1] == impossible ? impossible : prices[1] - prices[0];
  }

  void choose(const Tour& tour) {
    const Tour copies = cheapest(tour, open_copies(tour.front())).second;
    for (const CopyIndex copy : copies) {
      restrictions_.choose(copy);
    }
    for (auto first = copies.begin(); first != copies.end();) {
      const FleetIndex fleet = network_.copies[*first].fleet;
      const auto end = std::find_if(first, copies.end(), [&](CopyIndex copy) {
        return network_.copies[copy].fleet != fleet;
      });
      for (int& buses : out_during(fleet, *first, end[-1])) {
        peaks_[fleet] = std::max(peaks_[fleet], ++buses);
      }
      first = end;
    }
  }

 private:
  [[nodiscard]] std::vector<CopyIndex> open_copies(CopyIndex like) const {
    std::vector<CopyIndex> open;
    for (const CopyIndex copy : network_.copies_like(like)) {
      if (restrictions_.coverage().open(network_.copies[copy].nodes.front())) {
        open.push_back(copy);
      }
    }
    return open;
  }

  /// The first allowed move that is wanted; null if there is none.
  template <class Wanted>
  [[nodiscard]] const Move* find(const std::vector<MoveIndex>& moves, const Wanted& wanted) const {
    const auto found = std::ranges::find_if(moves, [&](MoveIndex move) {
      return wanted(network_.moves[move]) && restrictions_.allows(move);
    });
    return found == moves.end() ? nullptr : &network_.moves[*found];
  }
  [[nodiscard]] const Move* pull(CopyIndex copy, bool out) const {
    const std::vector<NodeIndex>& nodes = network_.copies[copy].nodes;
    return find(
        out ? network_.entering[nodes.front()] : network_.leaving[nodes.back()],
        [&](const Move& move) { return network_.at_garage(move) && !network_.in_gap(move); });
  }
  [[nodiscard]] double price_of(const Move* move) const {
    return move == nullptr
               ? choosing_fleets.missing_move
               : move->cost / network_.cost_unit + choosing_fleets.empty_minute * move->deadhead;
  }

  [[nodiscard]] std::span<int> out_during(FleetIndex fleet, CopyIndex first, CopyIndex last) const {
    const Move* out = pull(first, true);
    const Move* in = pull(last, false);
    const Minutes start = out != nullptr ? out->start : network_.copies[first].times.min;
    const Minutes end = in != nullptr ? in->end : network_.copies[last].times.max;
    return std::span(out_[fleet]).subspan(start - network_.day.min, std::max(0, end - start));
  }

  /// Whether one more bus of the fleet would pass a limit.
  [[nodiscard]] bool is_full(FleetIndex fleet) const {
    const auto chain = std::ranges::find_if(network_.chains, [&](const StockChain& one) {
      return one.fleet == fleet && one.buses != absent;
    });
    if (chain == network_.chains.end()) {
      return false;
    }
    const Flow& buses = network_.flows[chain->buses];
    return peaks_[fleet] >= buses.bounds.upper ||
           std::ranges::any_of(buses.limits, [&](RowIndex limit) {
             double taken = 0;
             for (const StockChain& other : network_.chains) {
               taken += other.buses != absent &&
                                std::ranges::count(network_.flows[other.buses].limits, limit) > 0
                            ? peaks_[other.fleet]
                            : 0;
             }
             return taken >= std::ranges::find(network_.flows, limit, &Flow::from)->bounds.upper;
           });
  }

  /// Of a bus that leaves its garage for `first`, and stays out until the tour has ended.
  [[nodiscard]] double opening_price(CopyIndex first, const Tour& tour) const {
    const FleetIndex fleet = network_.copies[first].fleet;
    CopyIndex last = tour.back();
    for (const CopyIndex copy : network_.copies_like(last)) {
      last = network_.copies[copy].fleet == fleet ? copy : last;
    }
    const Fleet& own = network_.fleets[fleet];
    const bool at_peak = std::ranges::count(out_during(fleet, first, last), peaks_[fleet]) > 0;
    const bool has_duties = std::ranges::count(garages_, YardIndex(own.garage)) > 0;
    return price_of(pull(first, true)) + (has_duties ? 0 : choosing_fleets.missing_move) +
           (!at_peak         ? 0
            : is_full(fleet) ? choosing_fleets.bus_too_many
                             : choosing_fleets.another_bus + own.cost / network_.cost_unit);
  }

  [[nodiscard]] double step_price(CopyIndex from, CopyIndex to, double opening) const {
    const NodeIndex tail = network_.copies[from].nodes.back();
    const NodeIndex head = network_.copies[to].nodes.front();
    const double by_garage = choosing_fleets.pull_in + price_of(pull(from, false)) + opening;
    if (network_.copies[from].fleet != network_.copies[to].fleet) {
      return by_garage;
    }
    const Move* on = find(network_.leaving[tail], [&](const Move& move) {
      return move.to == head || (move.kind == MoveKind::pull_in &&
                                 find(network_.entering[head], [&](const Move& out) {
                                   return out.kind == MoveKind::pull_out && out.yard == move.yard &&
                                          out.start >= move.end;
                                 }) != nullptr);
    });
    return on == nullptr ? by_garage : 0;
  }

  /// A shortest path over the copies of the tour's trips, from one of `firsts`.
  [[nodiscard]] std::pair<double, Tour> cheapest(const Tour& tour,
                                                 const std::vector<CopyIndex>& firsts) const {
    std::vector<std::pair<double, Tour>> paths;
    paths.reserve(firsts.size());
    for (const CopyIndex first : firsts) {
      paths.push_back({opening_price(first, tour), {first}});
    }
    for (const CopyIndex trip : std::span(tour).subspan(1)) {
      std::vector<std::pair<double, Tour>> longer;
      for (const CopyIndex copy : open_copies(trip)) {
        const double opening = opening_price(copy, tour);
        std::pair<double, const Tour*> best(impossible, nullptr);
        for (const auto& [price, path] : paths) {
          const double total = price + step_price(path.back(), copy, opening);
          best = total < best.first ? std::pair(total, &path) : best;
        }
        longer.emplace_back(best.first, *best.second).second.push_back(copy);
      }
      paths = std::move(longer);
    }
    for (auto& [price, path] : paths) {
      price += price_of(pull(path.back(), false));
    }
    return std::ranges::min(paths);
  }

  Restrictions& restrictions_;
  const Network& network_;
  std::vector<YardIndex> garages_;
  mutable IndexedVector<FleetIndex, std::vector<int>> out_;  ///< The buses, by minute of the day.
  IndexedVector<FleetIndex, int> peaks_;
};

}  // namespace

void choose_copies(Restrictions& restrictions, std::span<const MoveIndex> flow) {
  const Network& network = restrictions.network();
  FleetChooser chooser(restrictions);
  std::vector<std::pair<double, Tour>> tours;
  for (Tour& tour : tours_of(network, flow)) {
    tours.emplace_back(chooser.regret(tour), std::move(tour));
  }
  std::ranges::sort(tours, std::greater());
  for (const auto& [regret, tour] : tours) {
    chooser.choose(tour);
  }
  // Where copies differ in time, the flow may run trips in a circle.
  for (const CopyIndex copy : network.copies.indices()) {
    if (restrictions.coverage().open(network.copies[copy].nodes.front())) {
      restrictions.choose(copy);
    }
  }
}

}  // namespace runcut
