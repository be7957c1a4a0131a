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
  FleetChooser(Restrictions& restrictions, const Stop& stop)
      : restrictions_(restrictions),
        network_(restrictions.network()),
        stop_(stop),
        garages_(network_.garages()),
        out_(network_.fleets.size(),
             std::vector<int>(static_cast<std::size_t>(network_.day.max - network_.day.min) + 1)),
        peaks_(network_.fleets.size()),
        buses_(network_.fleets.size()) {
    for (const StockChain& chain : network_.chains) {
      if (chain.buses != absent) {
        buses_[chain.fleet] = &network_.flows[chain.buses];
        for (const RowIndex limit : buses_[chain.fleet]->limits) {
          room_.try_emplace(limit, network_.flows[network_.total_of(limit)].bounds.upper);
        }
      }
    }
  }

  /// How much dearer its second best fleet is than its best.
  [[nodiscard]] double regret(const Tour& tour) {
    std::vector<double> prices(2, impossible);
    const std::vector<Options> options = options_of(tour);
    for (const Option& first : options.front()) {
      prices.push_back(first.whole());
    }
    std::ranges::partial_sort(prices, prices.begin() + 2);
    return prices[1] == impossible ? impossible : prices[1] - prices[0];
  }

  void choose(const Tour& tour) {
    const std::vector<Options> options = options_of(tour);
    Tour copies;
    for (const Option* option = &cheapest(options.front()); option != nullptr;
         option = option->next) {
      copies.push_back(option->copy);
    }
    for (const CopyIndex copy : copies) {
      restrictions_.choose(copy);
    }
    for (auto first = copies.begin(); first != copies.end();) {
      const FleetIndex fleet = network_.copies[*first].fleet;
      const auto end = std::find_if(first, copies.end(), [&](CopyIndex copy) {
        return network_.copies[copy].fleet != fleet;
      });
      for (int& buses : out_during(fleet, *first, end[-1])) {
        if (++buses > peaks_[fleet]) {
          add_bus(fleet);
        }
      }
      first = end;
    }
  }

 private:
  /// A copy of one trip of a tour, and the cheapest way on from it.
  struct Option {
    CopyIndex copy;
    double opening = 0;  ///< Of a bus that leaves its garage for it.
    double onward = 0;
    const Option* next = nullptr;

    [[nodiscard]] double whole() const { return opening + onward; }
  };
  using Options = std::vector<Option>;  ///< In the order of their fleets.

  [[nodiscard]] static const Option& cheapest(const Options& options) {
    return *std::ranges::min_element(options, {}, &Option::whole);
  }

  void add_bus(FleetIndex fleet) {
    ++peaks_[fleet];
    for (const RowIndex limit :
         buses_[fleet] == nullptr ? std::span<const RowIndex>() : buses_[fleet]->limits) {
      --room_[limit];
    }
  }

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
    return move == nullptr ? choosing_fleets.missing_move
                           : network_.cost(*move) / network_.cost_unit +
                                 choosing_fleets.empty_minute * move->deadhead;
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
    const Flow* buses = buses_[fleet];
    return buses != nullptr && (peaks_[fleet] >= buses->bounds.upper ||
                                std::ranges::any_of(buses->limits, [&](RowIndex limit) {
                                  return room_.at(limit) <= 0;
                                }));
  }

  /// Of a bus that leaves its garage for `first`, and stays out until `last` has ended.
  [[nodiscard]] double opening_price(CopyIndex first, CopyIndex last) const {
    const FleetIndex fleet = network_.copies[first].fleet;
    const Fleet& own = network_.fleets[fleet];
    const bool at_peak = std::ranges::count(out_during(fleet, first, last), peaks_[fleet]) > 0;
    const bool has_duties = std::ranges::count(garages_, YardIndex(own.garage)) > 0;
    return price_of(pull(first, true)) + (has_duties ? 0 : choosing_fleets.missing_move) +
           (!at_peak         ? 0
            : is_full(fleet) ? choosing_fleets.bus_too_many
                             : choosing_fleets.another_bus + own.cost / network_.cost_unit);
  }

  /// Whether one bus can run both without going to its garage for the night.
  [[nodiscard]] bool leads_to(CopyIndex from, CopyIndex to) const {
    const NodeIndex tail = network_.copies[from].nodes.back();
    const NodeIndex head = network_.copies[to].nodes.front();
    return find(network_.leaving[tail], [&](const Move& move) {
             return move.to == head || (move.kind == MoveKind::pull_in &&
                                        find(network_.entering[head], [&](const Move& out) {
                                          return out.kind == MoveKind::pull_out &&
                                                 out.yard == move.yard && out.start >= move.end;
                                        }) != nullptr);
           }) != nullptr;
  }

  /// Shortest paths over the copies of the tour's trips, from its end. A bus either goes on to the
  /// copy of its own fleet, or pulls in and leaves the rest to the cheapest of all.
  [[nodiscard]] std::vector<Options> options_of(const Tour& tour) {
    IndexedVector<FleetIndex, CopyIndex> lasts(network_.fleets.size(), tour.back());
    for (const CopyIndex copy : network_.copies_like(tour.back())) {
      lasts[network_.copies[copy].fleet] = copy;
    }
    const auto fleet_of = [&](const Option& option) { return network_.copies[option.copy].fleet; };
    std::vector<Options> options(tour.size());
    for (std::size_t trip = tour.size(); trip-- > 0;) {
      const Option* fresh = trip + 1 < tour.size() ? &cheapest(options[trip + 1]) : nullptr;
      for (const CopyIndex copy : open_copies(tour[trip])) {
        watch_.count(64, stop_);
        const FleetIndex fleet = network_.copies[copy].fleet;
        Option& option = options[trip].emplace_back(
            Option{copy, opening_price(copy, lasts[fleet]), price_of(pull(copy, false)), fresh});
        if (fresh == nullptr) {
          continue;
        }
        option.onward += choosing_fleets.pull_in + fresh->whole();
        const auto own = std::ranges::lower_bound(options[trip + 1], fleet, {}, fleet_of);
        if (own != options[trip + 1].end() && fleet_of(*own) == fleet &&
            own->onward <= option.onward && leads_to(copy, own->copy)) {
          option.onward = own->onward;
          option.next = &*own;
        }
      }
    }
    return options;
  }

  Restrictions& restrictions_;
  const Network& network_;
  const Stop& stop_;
  Watch watch_;
  std::vector<YardIndex> garages_;
  mutable IndexedVector<FleetIndex, std::vector<int>> out_;  ///< The buses, by minute of the day.
  IndexedVector<FleetIndex, int> peaks_;
  IndexedVector<FleetIndex, const Flow*> buses_;  ///< Null where they are not counted.
  std::map<RowIndex, double> room_;               ///< What the peaks leave of each fleet row.
};

}  // namespace

void choose_copies(Restrictions& restrictions, std::span<const MoveIndex> flow, const Stop& stop) {
  const Network& network = restrictions.network();
  FleetChooser chooser(restrictions, stop);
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
