#include "output/wording/phrases.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "text/parse.hpp"

namespace runcut::output {

std::string format_number(double value) {
  std::string text = fmt::format("{:.2f}", value);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) {
    text.pop_back();
  }
  return text == "-0" ? "0" : text;
}

std::string format_cost(double value) {
  return value != 0 && std::abs(value) < 1 ? fmt::format("{:.3g}", value) : format_number(value);
}

std::string count_of(std::size_t count, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", count, count == 1 ? one : many);
}

std::string aligned(std::vector<std::vector<std::string>> lines) {
  std::vector<std::size_t> widths(lines.front().size());
  for (std::vector<std::string>& line : lines) {
    for (std::size_t column = 0; column < line.size(); ++column) {
      line[column] = printable(line[column]);
      widths[column] = std::max(widths[column], letter_count(line[column]));
    }
  }
  std::string text;
  for (const std::vector<std::string>& line : lines) {
    for (std::size_t column = 0; column < line.size(); ++column) {
      text += line[column];
      text += column + 1 < line.size()
                  ? std::string(widths[column] + 3 - letter_count(line[column]), ' ')
                  : "\n";
    }
  }
  return text;
}

std::string service_date(const Problem& problem) {
  return problem.source.date ? text::format_date(*problem.source.date) : "";
}

std::string_view status_name(Status status) {
  constexpr std::array names{"optimal", "feasible", "illegal", "bound"};
  return names.at(static_cast<std::size_t>(status));
}

std::optional<double> telling_bound(std::optional<double> bound) {
  return bound > 0.0 ? bound : std::nullopt;
}

std::string one_line(const std::exception& error) {
  std::string message = error.what();
  if (const std::size_t remedy = message.find("\n  "); remedy != std::string::npos && remedy > 0) {
    message.replace(remedy, 3, message[remedy - 1] == '.' ? " " : ". ");
  }
  return message;
}

}  // namespace runcut::output
