// Shortest paths under resource limits, through the network of one duty type.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "pricing/resources.hpp"

namespace runcut {

/// To the nodes of the trips it adds a break node for each minute at which a driver can sign on. A
/// piece's end leads to the first that leaves a least break, and each break node to the next.
class Labelling {
 public:
  struct Path {
    Run run;
    double reduced_cost = 0;
  };

  /// The restrictions and the request must outlive it.
  Labelling(const Restrictions& restrictions, std::int32_t type, const PriceRequest& request);

  /// Searches the sub-network of the duties that sign on in the window, and returns the best path
  /// to each last gate, best first. Nothing if it was stopped or ran out of room.
  [[nodiscard]] std::optional<std::vector<Path>> search(Range sign_ons);

 private:
  /// A move of a path, and where in `trail_` the one before is.
  struct Step {
    std::int32_t before = absent;
    MoveIndex move = absent;
  };
  struct Label {
    Stint stint;
    Step step;
    double cost = 0;
  };
  using Labels = std::vector<Label>;

  bool work_piece(bool last);
  bool take_breaks();
  void enter(NodeIndex node, bool on_foot, Labels& labels);
  void leave(const Labels& labels, MoveIndex index, bool last);
  void extend(const Label& label, const std::optional<Stint>& next, MoveIndex move, Labels& into);
  /// Drops labels that others dominate.
  void thin(Labels& labels);
  /// Moves the labels' last steps to the trail, so that others can follow them.
  void record(Labels& labels, std::size_t first);
  [[nodiscard]] bool must_stop() const;
  [[nodiscard]] std::size_t break_node(Minutes earliest) const;
  [[nodiscard]] Run trace(Step step) const;

  const Restrictions& restrictions_;
  const Network& network_;
  std::int32_t type_;
  const PriceRequest& request_;
  Resources resources_;
  std::vector<Minutes> break_times_;  ///< By break node.
  std::vector<Labels> at_node_;
  std::vector<Labels> rested_;   ///< By break node: ready for the piece being worked.
  std::vector<Labels> resting_;  ///< By break node: arriving from that piece.
  Labels finished_;
  std::vector<Step> trail_;
  std::size_t labels_made_ = 0;  ///< Less those dropped.
};

}  // namespace runcut
