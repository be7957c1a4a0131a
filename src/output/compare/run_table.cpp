#include "output/compare/run_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "output/compare/markup.hpp"
#include "output/wording.hpp"

namespace runcut::output::scenarios {
namespace {

/// The difference at either end of the bars. Runs at other prices would dwarf the rest, so they
/// count only if there is nothing else.
double reach_of(const Study& study) {
  double alike = 0;
  double all = 0;
  for (const Row& row : study.rows) {
    const Difference& difference = row.difference;
    for (const std::optional<double> end : {difference.found, difference.least, difference.most}) {
      all = std::max(all, std::abs(end.value_or(0)));
      alike = std::max(alike, difference.like_for_like() ? std::abs(end.value_or(0)) : 0);
    }
  }
  const double narrowest = study.base().objective.value_or(0) / 200;
  return all > 0 ? std::max(alike > 0 ? alike : all, narrowest) : 1;
}

std::string difference_bar(const Difference& difference, double reach) {
  if (!difference.found && !difference.least && !difference.most) {
    return "";
  }
  const auto x_of = [&](double change) { return 100 + 84 * std::clamp(change / reach, -1.1, 1.1); };
  std::string shapes = fmt::format(
      R"(<path class="level" d="M100 0v22"/><path class="range{}" d="M{:.1f} 11H{:.1f}"/>)",
      difference.least && difference.most ? "" : " open",
      x_of(difference.least.value_or(-HUGE_VAL)), x_of(difference.most.value_or(HUGE_VAL)));
  if (const std::optional<double> found = difference.found; found && std::abs(*found) > reach) {
    shapes += fmt::format(R"(<text class="x" x="{:.1f}" y="15">{}</text>)", x_of(*found),
                          *found > 0 ? "»" : "«");
  } else if (found) {
    shapes += mark(style_of(difference), x_of(*found), 11);
  }
  return fmt::format(R"(<svg viewBox="0 0 200 22" aria-hidden="true">{}</svg>)", shapes);
}

std::string linked_name(const Row& row, const std::filesystem::path& page) {
  const std::filesystem::path report = row.run.folder / "report.html";
  std::error_code failure;
  if (!row.run.is_read() || !is_regular_file(report, failure)) {
    return escaped(row.name);
  }
  const std::filesystem::path home = absolute(page, failure).parent_path();
  std::string address;
  for (const char letter : relative(report, home, failure).generic_string()) {
    const bool plain = (letter >= 'a' && letter <= 'z') || (letter >= '-' && letter <= '9');
    address +=
        plain ? std::string(1, letter) : fmt::format("%{:02X}", static_cast<unsigned char>(letter));
  }
  return fmt::format(R"(<a href="./{}">{}</a>)", address, escaped(row.name));
}

std::string table_row(const Study& study, const Row& row, const std::filesystem::path& page,
                      double reach) {
  const auto cost = [](std::optional<double> value) {
    return !value ? "-" : grouped(*value < 1 ? format_cost(*value) : fmt::format("{:.2f}", *value));
  };
  const Difference& difference = row.difference;
  std::string found = difference.found ? grouped(with_sign(*difference.found)) : "";
  if (difference.found && *difference.found != 0 && study.base().objective > 0.0) {
    found +=
        fmt::format(" <small>{:+.2f}%</small>", 100 * *difference.found / *study.base().objective);
  }
  return fmt::format(
      R"(<tr class="{}"><th scope="row">{}</th><td class="settings">{}</td><td><b>{}</b> <small>{}</small></td>)"
      R"(<td class="n">{}</td><td class="n">{}</td><td class="n found">{}</td><td class="n">{}</td><td class="bar">{}</td>)"
      R"(<td class="n">{}</td><td class="n">{}</td></tr>)"
      "\n",
      style_of(difference), linked_name(row, page), escaped(listed(row.varied)),
      name_of(difference.verdict), escaped(fmt::format("{}", fmt::join(difference.caveats, ", "))),
      cost(row.run.objective), cost(row.run.bound), found, grouped(difference.range()),
      difference_bar(difference, reach), count_beside_base(study, row, &Run::duties),
      count_beside_base(study, row, &Run::buses));
}

}  // namespace

std::string run_table(const Study& study, const std::filesystem::path& page) {
  std::string table =
      R"(<table><thead><tr><th>Run</th><th>Settings</th><th>Cost against the base</th>)"
      R"(<th class="n">Cost found</th><th class="n">Bound</th><th class="n">Difference found</th>)"
      R"(<th class="n">True difference</th><th class="bar">lower · higher</th>)"
      R"(<th class="n">Duties</th><th class="n">Buses</th></tr></thead><tbody>)"
      "\n";
  const double reach = reach_of(study);
  for (const Row& row : study.rows) {
    table += table_row(study, row, page, reach);
  }
  return table + "</tbody></table>";
}

}  // namespace runcut::output::scenarios
