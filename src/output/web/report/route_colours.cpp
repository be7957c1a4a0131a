#include "output/web/report/route_colours.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <map>

namespace runcut::output {
namespace {

constexpr Rgb white = 0xFFFFFF;
constexpr Rgb black = 0;
constexpr double readable_contrast = 4.5;
/// White on a middle tone measures less, and still reads better than black does.
constexpr double least_stated_contrast = 3;
/// The directions or branches of one line often share a colour on purpose. More routes than this
/// share that of a whole fleet.
constexpr std::size_t largest_family = 3;

std::array<int, 3> channels(Rgb colour) {
  return {static_cast<int>(colour >> 16U), static_cast<int>(colour >> 8U & 0xFFU),
          static_cast<int>(colour & 0xFFU)};
}

double luminance(Rgb colour) {
  const auto linear = [](int channel) {
    const double value = channel / 255.0;
    return value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
  };
  const auto [red, green, blue] = channels(colour);
  return 0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue);
}

bool nearly_white(Rgb colour) { return std::ranges::min(channels(colour)) >= 0xE0; }

bool look_alike(Rgb one, Rgb other) {
  const auto [a, b] = std::pair(channels(one), channels(other));
  return std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) < 48;
}

/// A dozen that are easy to tell apart, then hues a golden angle apart in three shades.
Rgb spare_colour(std::size_t number) {
  constexpr auto first =
      std::to_array<Rgb>({0x2A659E, 0xE69F00, 0x1B7F5C, 0xB8436B, 0x6DBBE8, 0x6F4BA8, 0xA9C23F,
                          0x8C5629, 0xF0A3C0, 0x1F3A4D, 0xF07F5A, 0x5FCBB0});
  if (number < first.size()) {
    return first.at(number);
  }
  const double hue = std::fmod(static_cast<double>(number) * 137.508, 360) / 30;
  const double lightness = std::array{0.32, 0.68, 0.48}.at(number % 3);
  const auto channel = [&](double phase) {
    const double turn = std::fmod(phase + hue, 12);
    const double swing = std::clamp(std::min(turn - 3, 9 - turn), -1.0, 1.0);
    return static_cast<Rgb>(
        std::lround(255 * (lightness - 0.55 * std::min(lightness, 1 - lightness) * swing)));
  };
  return channel(0) << 16U | channel(8) << 8U | channel(4);
}

/// The stated fills that stay. Of too many routes with one colour, the first keeps it.
std::vector<std::optional<Rgb>> telling_fills(std::span<const StatedColours> routes) {
  std::map<Rgb, std::vector<std::size_t>> users;
  for (std::size_t index = 0; index < routes.size(); ++index) {
    if (const std::optional<Rgb> fill = routes[index].fill; fill && !nearly_white(*fill)) {
      users[*fill].push_back(index);
    }
  }
  std::vector<std::optional<Rgb>> fills(routes.size());
  for (const auto& [fill, sharing] : users) {
    const bool family = sharing.size() <= largest_family && sharing.size() < routes.size();
    for (const std::size_t index : std::span(sharing).first(family ? sharing.size() : 1)) {
      fills[index] = fill;
    }
  }
  return fills;
}

Rgb readable_on(Rgb fill, std::optional<Rgb> wanted) {
  if (wanted && contrast(fill, *wanted) >= least_stated_contrast) {
    return *wanted;
  }
  return contrast(fill, white) >= readable_contrast ? white : black;
}

}  // namespace

std::optional<Rgb> parse_colour(std::string_view cell) {
  cell.remove_prefix(cell.starts_with('#') ? 1 : 0);
  Rgb colour = 0;
  const char* end = cell.data() + cell.size();
  return cell.size() == 6 && std::from_chars(cell.data(), end, colour, 16).ptr == end
             ? std::optional(colour)
             : std::nullopt;
}

double contrast(Rgb one, Rgb other) {
  const double ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
  return std::max(ratio, 1 / ratio);
}

std::vector<RouteColours> colour_routes(std::span<const StatedColours> routes) {
  const std::vector<std::optional<Rgb>> fills = telling_fills(routes);
  std::size_t next = 0;
  const auto spare = [&] {
    // A feed of many colours may leave none that is unlike them all.
    constexpr int most_tries = 12;
    Rgb colour = spare_colour(next++);
    const auto taken = [&](std::optional<Rgb> fill) { return fill && look_alike(*fill, colour); };
    for (int tries = 1; tries < most_tries && std::ranges::any_of(fills, taken); ++tries) {
      colour = spare_colour(next++);
    }
    return colour;
  };
  std::vector<RouteColours> colours;
  for (std::size_t index = 0; index < routes.size(); ++index) {
    const std::optional<Rgb> stated = fills[index];
    const Rgb fill = stated ? *stated : spare();
    colours.push_back({fill, readable_on(fill, stated ? routes[index].text : std::nullopt)});
  }
  return colours;
}

}  // namespace runcut::output
