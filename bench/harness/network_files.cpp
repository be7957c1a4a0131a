#include "harness/network_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>
#include <numeric>
#include <string>
#include <tuple>
#include <vector>

#include "harness/save_text.hpp"
#include "model/random.hpp"
#include "runcut/write.hpp"
#include "text/clock.hpp"

namespace runcut::bench {
namespace {

constexpr const char* network_rules = R"(# A generated network.
format = 2
assume = "basic"

[timetable]
trips = "trips.csv"

[buses]
min_layover = 2
max_layover = 30
deadheads = "deadheads.csv"

[cost]
bus = 1

[[duty]]
name = "tripper"
pieces = 1
max_piece = 300

[[duty]]
name = "two-piece"
pieces = 2
min_piece = 60
max_piece = 300
min_break = 30
max_break = 240
max_work = 540
max_spread = 720

[[place]]
name = "Garage"
kind = "garage"
prepare = 5
)";

constexpr std::size_t trips_a_terminal = 80;
constexpr std::size_t terminals_in_reach = 5;  ///< Of an empty drive.
constexpr double city_radius = 25;             ///< In minutes of empty driving from the garage.

using Position = std::complex<double>;

Minutes drive(Position from, Position to) { return 2 + static_cast<Minutes>(std::abs(to - from)); }

std::string deadhead_table(const std::vector<Position>& terminals) {
  std::string table = "from,to,minutes\n";
  std::vector<std::size_t> nearest(terminals.size());
  std::iota(nearest.begin(), nearest.end(), std::size_t{0});
  for (std::size_t from = 0; from < terminals.size(); ++from) {
    table += fmt::format("Garage,T{0},{1}\nT{0},Garage,{1}\n", from, drive({}, terminals[from]));
    std::ranges::sort(nearest, {},
                      [&](std::size_t to) { return std::abs(terminals[to] - terminals[from]); });
    for (std::size_t rank = 1; rank < std::min(nearest.size(), terminals_in_reach + 1); ++rank) {
      table += fmt::format("T{},T{},{}\n", from, nearest[rank],
                           drive(terminals[from], terminals[nearest[rank]]));
    }
  }
  return table;
}

std::string trip_table(const std::vector<Position>& terminals, std::size_t trips, Random& random) {
  const auto in_peak = [](Minutes time) {
    return Range{390, 520}.contains(time) || Range{900, 1080}.contains(time);
  };
  std::string table = "trip,route,from,departure,to,arrival\n";
  for (std::size_t route = 1, trip = 0; trip < trips; ++route) {
    const std::size_t from = random.below(terminals.size());
    const std::size_t to = (from + 1 + random.below(terminals.size() - 1)) % terminals.size();
    const Minutes running = 10 + drive(terminals[from], terminals[to]);
    const Minutes headway = random.between(12, 40);
    const Minutes last = random.between(1200, 1410);
    for (Minutes time = random.between(285, 345); time <= last && trip < trips;
         time += in_peak(time) ? headway * 2 / 3
                 : time > 1170 ? 2 * headway
                               : headway) {
      const Minutes back = time + running + random.between(3, 9);
      for (const auto& [start, end, leaves] :
           {std::tuple(from, to, time), std::tuple(to, from, back)}) {
        if (trip < trips) {
          table += fmt::format("{},{},T{},{},T{},{}\n", ++trip, route, start, format_clock(leaves),
                               end, format_clock(leaves + running));
        }
      }
    }
  }
  return table;
}

}  // namespace

std::filesystem::path write_network(const std::filesystem::path& parent, std::size_t trips,
                                    std::uint64_t seed) {
  Random random(seed);
  std::vector<Position> terminals(2 + trips / trips_a_terminal);
  for (Position& terminal : terminals) {
    const double radius = city_radius * random.fraction();
    terminal = std::polar(radius, 2 * std::numbers::pi * random.fraction());
  }
  const std::string timetable = trip_table(terminals, trips, random);
  std::string rules = network_rules;
  for (std::size_t terminal = 0; terminal < terminals.size(); ++terminal) {
    rules += fmt::format("\n[[place]]\nname = \"T{}\"\nwalk = {}\n", terminal,
                         10 * (1 + drive({}, terminals[terminal]) / 10));
  }
  std::filesystem::path folder = parent / fmt::format("network-{}", trips);
  prepare_output(folder);
  save_text(folder / "rules.toml", rules);
  save_text(folder / "trips.csv", timetable);
  save_text(folder / "deadheads.csv", deadhead_table(terminals));
  return folder;
}

}  // namespace runcut::bench
