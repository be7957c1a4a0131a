// Turns the best pieces into duties, for a window of sign-on times at a time.
#pragma once

#include <functional>
#include <vector>

#include "pricing/partners.hpp"

namespace runcut {

/// How hard to look in a window.
struct Care {
  Minutes window = 0;  ///< Of sign-on times, for two pieces.
  /// Where in the window the tables count the spread from: 0 shows only legal duties, 1 shows all.
  double optimism = 0;
  int sample = 1;  ///< See Completions::build.
  int tries = 1;   ///< See Partners::good.
};

class Pairing {
 public:
  /// Call when the sweeps, the type or the counting have changed.
  void begin(const Outlook& outlook);
  /// Offers the harvest duties that sign on in the window, until it takes `wanted`. A type of one
  /// piece misses none; others miss those whose spread is nearer its limit than the window is wide.
  void gather(const Outlook& outlook, Range window, std::size_t wanted, const Care& care,
              Harvest& harvest);
  /// Lowers `least` to the least reduced cost in the window, give or take `precision`, and hands
  /// the harvest each duty that lowers it. False if it was stopped first.
  bool prove(const Outlook& outlook, Range window, float precision, float& least, Harvest& harvest,
             const std::function<bool()>& stopped);

 private:
  /// The first pieces from one lane to one end that sign on in the window.
  struct Opening {
    const View::Gate* end = nullptr;
    std::int32_t lane = 0;
    Range lengths;
    const float* rest = nullptr;  ///< What the rest of the duty costs; [0] is for the least length.
    float shared = 0;             ///< What every length costs.
    float least = 0;              ///< Before `shared`.
    float rank = 0;
  };

  /// Fills `openings_` with those under `cutoff`: for each end, all of them or only the best.
  void find_openings(const Outlook& outlook, Range window, float cutoff, bool all);
  [[nodiscard]] const float* lone_piece_costs(const Outlook& outlook, Minutes walk);

  Completions completions_;
  Partners partners_;
  std::vector<Opening> openings_;
  FloatRows lone_costs_;  ///< By walking and length, for a type of one piece.
  std::vector<bool> lone_known_;
};

}  // namespace runcut
