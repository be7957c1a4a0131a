// What a set of duties takes of a network, and what it leaves to others.
#pragma once

#include <cstdint>
#include <optional>

#include "network/network.hpp"

namespace runcut {

/// What some duties come to once the flows have done what they can within their bounds.
struct Balance {
  double cost = 0;            ///< With the fleet.
  std::vector<Entry> misses;  ///< What each row still lacks, or with a minus has too much of.

  /// The sum of the misses, each rounded up to a whole one.
  [[nodiscard]] double infeasibility() const;
};

/// A schedule has one bus move into each node of the copies that it runs, and one out. Each of
/// these two sides of a node is open until a duty takes it, or another copy of its trip is chosen.
class Coverage {
 public:
  explicit Coverage(const Network& network);

  void add(const Column& column) { change(column, 1); }
  /// Undoes `add`.
  void remove(const Column& column) { change(column, -1); }
  /// Closes the other copies of its trip and its conflicts, as a duty that touches it does.
  void choose(CopyIndex copy) { close_other_copies(copy, 1); }
  /// Closes the copy, whose trip another must then run.
  void drop(CopyIndex copy) { close_copy(copy, 1); }

  [[nodiscard]] bool open_in(NodeIndex node) const { return closures_[node].in == 0; }
  [[nodiscard]] bool open_out(NodeIndex node) const { return closures_[node].out == 0; }
  [[nodiscard]] bool open(NodeIndex node) const { return open_in(node) || open_out(node); }
  /// Whether a further duty can make the move.
  [[nodiscard]] bool allows(const Move& move) const {
    if (move.on_foot()) {
      return move.is_start() ? open_out(move.to) : open_in(move.from);
    }
    return (move.is_start() || open_out(move.from)) && (move.is_end() || open_in(move.to));
  }
  /// Whether a further duty can still add to a cover or relief row. A copy's row never is open, and
  /// the others always are.
  [[nodiscard]] bool open(RowIndex row) const;
  /// Whether the row matters even if no further duty can add to it. One of a yard or of headways
  /// then does not.
  [[nodiscard]] bool binds(RowIndex row) const;
  /// Whether every side that is closed in `other` is closed here.
  [[nodiscard]] bool closes_all_of(const Coverage& other) const;
  [[nodiscard]] bool complete() const { return open_sides_ == 0; }
  /// The share of the sides that are open.
  [[nodiscard]] double remaining() const;

  [[nodiscard]] const Network& network() const { return *network_; }
  /// What each row still needs from further duties and from the flows.
  [[nodiscard]] const IndexedVector<RowIndex, double>& needs() const { return needs_; }
  /// Of the duties, with the network's offset.
  [[nodiscard]] double cost() const { return static_cast<double>(cost_); }
  /// The most buses that the duties have out of a garage's stock, and the row at which they first
  /// do.
  [[nodiscard]] Entry peak(const StockChain& chain) const;
  [[nodiscard]] Balance balance() const;
  /// The cost of a balance with no misses.
  [[nodiscard]] std::optional<double> objective() const;

  bool operator==(const Coverage&) const = default;

 private:
  /// How many reasons there are for each side of a node to be closed.
  struct Closures {
    std::int16_t in = 0;
    std::int16_t out = 0;
    bool operator==(const Closures&) const = default;
  };

  void change(const Column& column, int sign);
  void close(std::int16_t& closures, int sign);
  void close_copy(CopyIndex copy, int sign);
  void close_other_copies(CopyIndex copy, int sign);

  const Network* network_;
  IndexedVector<NodeIndex, Closures> closures_;
  IndexedVector<CopyIndex, std::int32_t> choices_;  ///< How often each copy has been chosen.
  std::int32_t open_sides_ = 0;
  IndexedVector<RowIndex, double> needs_;
  long double cost_;
};

}  // namespace runcut
