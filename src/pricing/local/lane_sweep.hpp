// A few good pieces to every end, by one pass over the nodes that fits the cache.
#pragma once

#include <span>
#include <vector>

#include "model/random.hpp"
#include "pricing/local/lane_kernels.hpp"

namespace runcut {

/// All that pairing needs to know of a piece. Times are real ones.
struct Outline {
  struct Gate {
    Minutes time = 0;
    Minutes walk = 0;
    int site = 0;  ///< See Origin::number.
    bool operator==(const Gate&) const = default;
  };

  [[nodiscard]] Minutes length() const { return end.time - start.time; }

  Gate start;
  Gate end;
  double reduced_cost = 0;  ///< Of its moves.
};

/// The day is cut into *bands* of starting times, and each vertex keeps the best piece from each.
/// Its clock runs in its own direction, from 0 at one end of the day.
class LaneSweep {
 public:
  LaneSweep(YardIndex garage, bool backward, Stop stop)
      : garage_(garage), backward_(backward), stop_(std::move(stop)) {}

  void restrict_to(const Restrictions& restrictions);
  /// See Pricer::narrow_to.
  void narrow_to(const Restrictions& restrictions);

  /// What the sweep takes a piece's minutes to cost, where it must choose between two pieces.
  struct Guess {
    Range lengths;
    double work_minute = 0;
    double walked_minute = 0;
  };
  /// Chance moves the bands.
  void run(const Duals& duals, const Guess& guess, Random& random);

  [[nodiscard]] Minutes clock(Minutes time) const {
    return backward_ ? day_.max - time : time - day_.min;
  }
  [[nodiscard]] Range clock(Range times) const {
    return backward_ ? Range{clock(times.max), clock(times.min)}
                     : Range{clock(times.min), clock(times.max)};
  }

  [[nodiscard]] std::size_t blocks() const { return blocks_.size(); }
  /// The real minute of an end that chance picks.
  [[nodiscard]] Minutes some_end(Random& random) const {
    return real(ends_[random.below(ends_.size())].minute());
  }
  /// The block of the first end that is not before this minute, or else the last.
  [[nodiscard]] int block_at(Minutes minute) const;

  /// The best piece for the opening that ends in these blocks. `surcharges` are by end.
  [[nodiscard]] Fit best_fit(Opening opening, Range blocks,
                             std::span<const float> surcharges) const;
  /// The best piece to one end that is at most about so long.
  [[nodiscard]] Fit best_at(int end, Minutes longest) const;
  [[nodiscard]] Outline outline(const Fit& fit) const;
  /// Replaces `moves` with those of the piece, in the order of real time.
  void trace(const Fit& fit, std::vector<MoveIndex>& moves) const;

 private:
  /// What each run reads of a gate, so that it need not look far and wide for its move.
  struct Gate {
    VertexIndex vertex;
    MoveIndex move;
    std::int32_t origin = 0;  ///< See Origin.
    float cost = 0;
    float sign = 0;
    std::array<RowIndex, 2> rows;

    [[nodiscard]] Minutes minute() const { return origin >> Origin::time_shift; }
    [[nodiscard]] Minutes walk() const { return origin >> Origin::site_bits & Origin::most_walk; }
    [[nodiscard]] float reduced_cost(const Duals& duals) const {
      return cost - sign * static_cast<float>((rows[0] == absent ? 0 : duals[rows[0]]) +
                                              (rows[1] == absent ? 0 : duals[rows[1]]));
    }
  };

  [[nodiscard]] Gate compact(const View::Gate& gate) const;
  void lay_out();
  void add_starts(VertexIndex vertex, const Duals& duals);
  void fill_rows(std::size_t block, const Duals& duals);
  [[nodiscard]] Minutes clock(const View::Gate& gate) const {
    return clock(backward_ ? -gate.time : gate.time);
  }
  [[nodiscard]] Minutes real(Minutes minute) const {
    return backward_ ? day_.max - minute : day_.min + minute;
  }
  [[nodiscard]] int lane_of(Minutes minute) const { return (minute + phase_) / band_ % lane_count; }

  YardIndex garage_;
  bool backward_;
  Stop stop_;
  LaneKernels kernels_ = best_lane_kernels();
  const Network* network_ = nullptr;
  Range day_;
  View view_;
  IndexedVector<VertexIndex, Minutes> times_;
  std::vector<Gate> starts_;     ///< As the view's.
  std::vector<Gate> ends_;       ///< By time.
  std::vector<int> first_ends_;  ///< By minute.

  Guess guess_;
  Minutes band_ = 1;
  Minutes phase_ = 0;
  std::vector<Lanes> lanes_;  ///< By vertex.
  std::vector<EndBlock> blocks_;
};

}  // namespace runcut
