#include "compare/page.hpp"

#include <fmt/format.h>

#include "compare/series.hpp"
#include "output/wording/names.hpp"
#include "pages/comparison.hpp"
#include "text/words.hpp"

namespace runcut::comparison {
namespace {

using output::or_null;
using output::printable;

/// The class of charts.css that colours a run.
const char* kind_of(const Difference& difference) {
  switch (difference.verdict) {
    case Verdict::base:
      return "base";
    case Verdict::lower:
      return difference.like_for_like() ? "lower" : "unlike";
    case Verdict::higher:
      return difference.like_for_like() ? "higher" : "unlike";
    case Verdict::equal:
      return "equal";
    case Verdict::unproven:
      return "unproven";
    case Verdict::none_found:
    case Verdict::impossible:
      return "illegal";
    case Verdict::incomparable:
    case Verdict::unread:
      break;
  }
  return "absent";
}

/// Empty if the run has no report.
std::string link_to_report(const Run& run, const std::filesystem::path& page) {
  const std::filesystem::path report = run.folder / "report.html";
  std::error_code failure;
  if (!run.is_read() || !is_regular_file(report, failure)) {
    return "";
  }
  const std::filesystem::path home = absolute(page, failure).parent_path();
  std::string address = "./";
  for (const char letter : relative(report, home, failure).generic_string()) {
    const bool plain = (letter >= 'a' && letter <= 'z') || (letter >= '-' && letter <= '9');
    address +=
        plain ? std::string(1, letter) : fmt::format("%{:02X}", static_cast<unsigned char>(letter));
  }
  return address;
}

/// page.js describes the parts.
Json run_json(const Study& study, const Row& row, const std::filesystem::path& page) {
  const auto& [run, difference, varied, name] = row;
  return {{"name", printable(name)},
          {"link", link_to_report(run, page)},
          {"settings", printable(listed(varied))},
          {"verdict", name_of(difference.verdict)},
          {"caveats", fmt::to_string(fmt::join(difference.caveats, ", "))},
          {"kind", kind_of(difference)},
          {"alike", difference.like_for_like()},
          {"illegal", run.is_illegal()},
          {"objective", or_null(run.objective)},
          {"bound", or_null(run.bound)},
          {"duties", or_null(run.duties)},
          {"buses", or_null(run.buses)},
          {"counts", Json::array({beside_base(run.duties, study.base().duties),
                                  beside_base(run.buses, study.base().buses)})},
          {"difference", Json::array({or_null(difference.found), or_null(difference.least),
                                      or_null(difference.most)})}};
}

Json series_json(const Series& series) {
  Json values = Json::array();
  for (const auto& [value, rows] : series.rows) {
    values.push_back(
        {{"text", printable(value.text)}, {"number", or_null(value.number)}, {"runs", rows}});
  }
  return {{"key", printable(series.key)},
          {"held", printable(listed(series.held))},
          {"values", std::move(values)}};
}

}  // namespace

std::string study_html(const Study& study, const std::filesystem::path& file) {
  Json runs = Json::array();
  std::vector<std::string> unread;
  for (const Row& row : study.rows) {
    runs.push_back(run_json(study, row, file));
    if (!row.run.is_read()) {
      unread.push_back(printable(row.name));
    }
  }
  Json series = Json::array();
  for (const Series& each : series_of(study)) {
    series.push_back(series_json(each));
  }
  const std::string timetable = printable(study.base().words("title"));
  const Json data{
      {"title", fmt::format("{}{} compared", timetable.empty() ? "" : timetable + ": ",
                            text::counted(study.rows.size(), "run"))},
      {"shared", study.shared_sentence()},
      {"missing",
       unread.empty()
           ? ""
           : fmt::format("This comparison is not complete. There is no finished run in {}.",
                         text::list(unread))},
      {"cautions", study.cautions()},
      {"busesOnly", study.base().buses_only},
      {"runs", std::move(runs)},
      {"series", std::move(series)}};
  return output::page_html(output::comparison_page, {{"study", data}});
}

}  // namespace runcut::comparison
