#include "output/compare/page.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "output/compare/chart.hpp"
#include "output/compare/markup.hpp"
#include "output/compare/run_table.hpp"
#include "output/compare_style.hpp"
#include "output/wording.hpp"
#include "text/words.hpp"

namespace runcut::output::scenarios {
namespace {

constexpr const char* study_page = R"(<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
<h1>{title}</h1>
<p class="quiet">{base}</p>
<ul class="tally">{tally}</ul>
{missing}<ul class="cautions">{cautions}</ul>
{sections}</body>
</html>
)";

constexpr const char* table_card = R"(<section class="card" id="runs">
<h2>Every run</h2>
<p class="quiet">The true difference is between the best possible schedules of the run and of the base. It lies in the range given. A range that includes 0 proves no difference.</p>
{}
</section>
)";

/// A table of up to so many runs is taken in at a glance, and goes above the charts.
constexpr std::size_t short_table = 30;

std::string base_sentence(const Study& study) {
  const Run& base = study.base();
  std::string sentence = fmt::format("The base is “{}”", study.rows.front().name);
  if (base.objective) {
    sentence +=
        fmt::format(": a cost of {} with {}, {}{}", grouped(format_cost(*base.objective)),
                    base.bound ? "a bound of " + grouped(format_cost(*base.bound)) : "no bound",
                    base.duties ? format_number(*base.duties) + " duties and " : "",
                    format_number(base.buses.value_or(0)) + " buses");
  }
  sentence += ". Cost is the objective of the rules for one day, in their own unit.";
  return study.shared.empty() ? sentence
                              : fmt::format("{} Every run has {}.", sentence, listed(study.shared));
}

/// It is the legend too.
std::string tally_items(const Study& study) {
  constexpr std::array<std::pair<std::string_view, const char*>, 7> kinds{{
      {"lower", "proven lower"},
      {"higher", "proven higher"},
      {"equal", "proven equal"},
      {"unproven", "not proven to differ"},
      {"unlike", "proven to differ, but at other prices or timetable"},
      {"illegal", "with no legal schedule"},
      {"absent", "not compared"},
  }};
  const bool any_unlike = std::ranges::any_of(
      study.rows, [](const Row& row) { return !row.difference.like_for_like(); });
  std::string items;
  for (const auto& kind : kinds) {
    const auto& [style, label] = kind;
    const auto count = std::ranges::count_if(
        study.rows, [&](const Row& row) { return style_of(row.difference) == kind.first; });
    if (count > 0 || style == "lower" || style == "higher" || style == "unproven") {
      items += fmt::format(
          R"(<li class="{}"><svg viewBox="0 0 14 14" aria-hidden="true">{}</svg><b>{}</b> {}{}</li>)",
          style, style == "absent" ? "" : mark(style, 7, 7), count, label,
          any_unlike && (style == "lower" || style == "higher") ? ", like for like" : "");
    }
  }
  return items;
}

std::string missing_runs(const Study& study) {
  std::vector<std::string> names;
  for (const Row& row : study.rows) {
    if (!row.run.is_read()) {
      names.push_back(row.name);
    }
  }
  return names.empty() ? ""
                       : fmt::format(
                             "<p class=\"missing\">This comparison is not complete. There is no "
                             "finished run in {}.</p>\n",
                             escaped(text::list(names)));
}

bool is_like_for_like(const Series& series) {
  return std::ranges::all_of(series.rows,
                             [](const Row* row) { return row->difference.like_for_like(); });
}

/// In figures, since each chart has a scale of its own.
std::string extent_of(const Series& series, const Run& base) {
  std::vector<double> shares;
  for (const Row* row : series.rows) {
    if (row->difference.found && base.objective > 0.0) {
      shares.push_back(100 * *row->difference.found / *base.objective);
    }
  }
  if (shares.empty()) {
    return "";
  }
  const auto percent = [](double share) {
    return (share >= 0.005 ? "+" : "") + format_number(share) + "%";
  };
  const auto [least, most] = std::ranges::minmax(shares);
  const auto unproven = std::ranges::count(series.rows, Verdict::unproven,
                                           [](const Row* row) { return row->difference.verdict; });
  return fmt::format(
      ": {}{} against the base{}", percent(least),
      percent(least) == percent(most) ? "" : " to " + percent(most),
      unproven > 0 ? fmt::format("; {} of {} not proven", unproven, series.rows.size()) : "");
}

std::string series_card(const Study& study, const Series& series) {
  std::string figures;
  for (const auto& [figure, caption] :
       {std::pair<Figure, std::string>{&Run::objective,
                                       "Cost found" + extent_of(series, study.base())},
        {&Run::duties, "Duties in the schedule found"},
        {&Run::buses, "Buses in the schedule found"}}) {
    if (figure != &Run::duties || !study.base().buses_only) {
      figures += fmt::format("<figure><figcaption>{}</figcaption>{}</figure>\n", caption,
                             chart(series, figure, study.base()));
    }
  }
  return fmt::format(
      "<section class=\"card series\"><h2>{}{}{}</h2>\n<div>{}</div></section>\n",
      escaped(series.key),
      series.held.empty() ? "" : fmt::format(" <span>with {}</span>", escaped(listed(series.held))),
      is_like_for_like(series) ? "" : " <em>other prices or timetable</em>", figures);
}

std::string series_cards(const Study& study) {
  const std::vector<Series> all = series_of(study);
  if (all.empty()) {
    return "";
  }
  std::size_t charted = study.rows.front().varied.empty() ? 1 : 0;
  std::string cards;
  for (const Series& series : all) {
    cards += series_card(study, series);
    charted += series.rows.size();
  }
  const std::size_t others = study.rows.size() - charted;
  return fmt::format(
      R"(<p class="quiet key">Each mark is the cost that a run found, and its line goes down to its bound. )"
      R"(The <span class="swatch">band</span> is the same range for the base. A dotted line has no known end. )"
      R"(Each chart has its own scale, which need not start at 0. <a href="#runs">The table</a> has every run{}.</p>)"
      "\n{}",
      others > 0 ? fmt::format(", with {} that no chart shows", others) : "", cards);
}

}  // namespace

std::string study_html(const Study& study, const std::filesystem::path& file) {
  std::string cautions;
  for (const std::string& caution : study.cautions()) {
    cautions += fmt::format("<li>{}</li>", escaped(caution));
  }
  const std::string timetable = study.base().words("title");
  const std::string title = fmt::format("{}{} compared", timetable.empty() ? "" : timetable + ": ",
                                        text::counted(study.rows.size(), "run"));
  const std::string table = fmt::format(table_card, run_table(study, file));
  const std::string charts = series_cards(study);
  return fmt::format(
      study_page, fmt::arg("title", escaped(title)), fmt::arg("style", study_style),
      fmt::arg("base", escaped(base_sentence(study))), fmt::arg("tally", tally_items(study)),
      fmt::arg("missing", missing_runs(study)), fmt::arg("cautions", cautions),
      fmt::arg("sections", study.rows.size() <= short_table ? table + charts : charts + table));
}

}  // namespace runcut::output::scenarios
