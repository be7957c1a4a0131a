#include "output/compare/chart.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "output/compare/markup.hpp"
#include "output/wording.hpp"

namespace runcut::output::scenarios {
namespace {

// In the units of the picture. Above `plot_top` lies the strip of runs with no legal schedule.
constexpr double picture_height = 232;
constexpr double strip_y = 20;
constexpr double plot_top = 36;
constexpr double plot_bottom = 210;
constexpr double letter_width = 6.4;

struct Scale {
  double low = 0;
  double step = 1;
  int steps = 1;

  [[nodiscard]] double y_of(double value) const {
    return plot_bottom - (plot_bottom - plot_top) * (value - low) / (step * steps);
  }
};

/// It spans at least 2% of a cost, or four of a count, so that a trifle does not fill the chart.
Scale scale_of(Figure figure, const Run& base, const std::vector<const Row*>& rows) {
  const bool is_cost = figure == &Run::objective;
  std::vector<double> values;
  const auto hold = [&](const Run& run) {
    for (const std::optional<double> value : {run.*figure, is_cost ? run.bound : std::nullopt}) {
      if (value && run.status != "illegal") {
        values.push_back(*value);
      }
    }
  };
  hold(base);
  for (const Row* row : rows) {
    hold(row->run);
  }
  if (values.empty()) {
    return {};
  }
  const auto [least, most] = std::ranges::minmax(values);
  const double narrowest = is_cost && most > 0 ? most / 50 : 4;
  const double margin = std::max((narrowest - (most - least)) / 2, (most - least) / 25);
  const double rough = (most - least + 2 * margin) / 6;
  const double power = std::pow(10, std::floor(std::log10(rough)));
  double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1);
  step = is_cost ? step : std::max(step, 1.0);
  const double low = std::floor(std::max(least - margin, 0.0) / step) * step;
  const double steps = std::ceil((most + margin - low) / step);
  // Figures near the ends of a double's range come only from a damaged summary.
  return steps >= 1 && steps < 20 ? Scale{low, step, static_cast<int>(steps)} : Scale{};
}

class ChartWriter {
 public:
  ChartWriter(const Series& series, Figure figure, const Scale& scale)
      : series_(series), figure_(figure), scale_(scale) {
    for (const Row* row : series.rows) {
      by_value_[series.value_of(*row)].push_back(row);
    }
  }

  std::string draw(const Run& base) {
    draw_grid();
    draw_strip();
    draw_base(base);
    const std::vector<double> places = places_of_values();
    double room = right_ - left_;
    for (std::size_t index = 1; index < places.size(); ++index) {
      room = std::min(room, places[index] - places[index - 1]);
    }
    auto x = places.begin();
    for (const auto& [value, rows] : by_value_) {
      draw_label(value, *x, room);
      // Repeats stand side by side, within half of the way to the next value.
      const auto count = static_cast<double>(rows.size());
      const double apart = std::min(8.0, std::min(room, 60.0) / 2 / std::max(count - 1, 1.0));
      double at = *x++ - apart * (count - 1) / 2;
      for (const Row* row : rows) {
        draw_run(*row, at);
        at += apart;
      }
    }
    return fmt::format(R"(<svg viewBox="0 0 {} {}" role="img" aria-label="{}">{}</svg>)", width_,
                       picture_height, escaped("By " + series_.key + "; the table has the figures"),
                       svg_);
  }

 private:
  [[nodiscard]] bool is_cost() const { return figure_ == &Run::objective; }

  /// To scale if all are numbers, else evenly.
  [[nodiscard]] std::vector<double> places_of_values() const {
    const std::optional<double> first = by_value_.begin()->first.number;
    const std::optional<double> last = by_value_.rbegin()->first.number;
    const auto count = static_cast<double>(by_value_.size());
    const double inset = last ? 24 : (right_ - left_) / count / 2;
    std::vector<double> places;
    for (const auto& [value, rows] : by_value_) {
      const double share = last ? (*value.number - *first) / (*last - *first)
                                : static_cast<double>(places.size()) / (count - 1);
      places.push_back(left_ + inset + share * (right_ - left_ - 2 * inset));
    }
    return places;
  }

  void draw_grid() {
    for (int index = 0; index <= scale_.steps; ++index) {
      const double value = scale_.low + index * scale_.step;
      svg_ += fmt::format(
          R"(<path class="grid" d="M{0} {1:.1f}H{2}"/><text class="y" x="{3}" y="{1:.1f}">{4}</text>)",
          left_, scale_.y_of(value), right_, left_ - 6, grouped(fmt::format("{:.10g}", value)));
    }
  }

  /// Without it, a cross above the axis would pass for a high figure.
  void draw_strip() {
    if (std::ranges::any_of(series_.rows, [](const Row* row) { return row->run.is_illegal(); })) {
      svg_ += fmt::format(
          R"(<path class="strip" d="M{0} 0H{1}V{2}H{0}z"/><text class="of-strip" x="{3}" y="11">no legal schedule</text>)",
          left_, right_, strip_y + 8, left_ + 4);
    }
  }

  void draw_base(const Run& base) {
    if (!(base.*figure_)) {
      return;
    }
    const double y = scale_.y_of(*(base.*figure_));
    if (is_cost()) {
      svg_ += fmt::format(R"(<path class="band" d="M{0} {1:.1f}H{2}V{3:.1f}H{0}z"/>)", left_, y,
                          right_, base.bound ? scale_.y_of(*base.bound) : plot_bottom);
    }
    svg_ += fmt::format(
        R"(<path class="level" d="M{0} {1:.1f}H{2}"/><text class="of-base" x="{3}" y="{1:.1f}">base</text>)",
        left_, y, right_, right_ + 4);
  }

  /// A number that would touch the one before it is left out, and a long text is cut.
  void draw_label(const Value& value, double x, double room) {
    std::string label = printable(value.text);
    const auto fitting = static_cast<std::size_t>(std::clamp(room / letter_width, 8.0, 24.0));
    if (!value.number && letter_count(label) > fitting) {
      label = std::string(first_bytes(label, fitting - 1)) + "…";
    }
    const double half = letter_width * static_cast<double>(letter_count(label)) / 2;
    svg_ += fmt::format(R"(<path class="tick" d="M{:.1f} {}v4"/>)", x, plot_bottom);
    if (x - half >= labelled_to_) {
      svg_ += fmt::format(R"(<text class="x" x="{:.1f}" y="{}">{}</text>)", x, plot_bottom + 17,
                          escaped(label));
      labelled_to_ = x + half + 10;
    }
  }

  void draw_run(const Row& row, double x) {
    const Run& run = row.run;
    const std::optional<double> value = run.*figure_;
    std::string style = style_of(row.difference);
    std::string shapes;
    if (run.is_illegal()) {
      style = "illegal";
      shapes = mark(style, x, strip_y);
    } else if (!is_cost() && value) {
      style = "count";
      shapes = mark(style, x, scale_.y_of(*value));
    } else if (is_cost() && (value || run.bound)) {
      const double from = value ? scale_.y_of(*value) : plot_top;
      const double to = run.bound ? scale_.y_of(*run.bound) : plot_bottom;
      shapes = fmt::format(R"(<path class="range{}" d="M{:.1f} {:.1f}V{:.1f}{}"/>{})",
                           value && run.bound ? "" : " open", x, from, to,
                           run.bound ? "m-4 0h8" : "", value ? mark(style, x, from) : "");
    }
    const std::string figures =
        (value ? grouped(format_cost(*value)) + ", " : "") +
        (is_cost() && run.bound ? "bound " + grouped(format_cost(*run.bound)) + ", " : "");
    svg_ += fmt::format(R"(<g class="{}"><title>{}</title>{}</g>)", style,
                        escaped(fmt::format("{} ({}): {}cost {}", row.name, listed(row.varied),
                                            figures, row.difference.in_words())),
                        shapes);
  }

  const Series& series_;
  Figure figure_;
  Scale scale_;
  double width_ = is_cost() ? 560 : 336;
  double left_ = is_cost() ? 66 : 38;
  double right_ = width_ - 34;
  double labelled_to_ = 0;
  std::map<Value, std::vector<const Row*>> by_value_;
  std::string svg_;
};

}  // namespace

std::string chart(const Series& series, Figure figure, const Run& base) {
  return ChartWriter(series, figure, scale_of(figure, base, series.rows)).draw(base);
}

}  // namespace runcut::output::scenarios
