// The made-up line: terminals A and B, a relief point between them, a garage, and a lot beside A.
// The duty limits are those of table 3.1 of Bodart (2004); the rest is ours.
#pragma once

#include "runcut/problem.hpp"

namespace runcut::bench::line {

inline constexpr Range layover{2, 20};
inline constexpr Range straight_work{410, 448};
inline constexpr Range split_work{425, 448};
inline constexpr Range split_piece{118, 370};
inline constexpr Range break_window{11 * 60, 16 * 60 + 30};
inline constexpr Minutes min_break = 30;

inline constexpr Minutes walk = 10;  ///< Everywhere but at the garage.
inline constexpr Minutes garage_prepare = 5;
inline constexpr Minutes lot_prepare = 3;
inline constexpr Minutes lot_drive = 5;
inline constexpr Range daytime{7 * 60, 19 * 60 + 29};

[[nodiscard]] constexpr Minutes garage_drive(char terminal, Minutes time) {
  return (terminal == 'A' ? 11 : 18) + (daytime.contains(time) ? 4 : 0);
}

/// From a terminal to the relief point, which is half way, by the trip's departure.
[[nodiscard]] constexpr Minutes half_trip(Minutes departure) {
  const bool peak = Range{690, 840}.contains(departure) || Range{990, 1110}.contains(departure);
  return 17 + (daytime.contains(departure) ? 2 : 0) + (peak ? 1 : 0);
}

}  // namespace runcut::bench::line
