// Prints the counterparts of the tables of Bodart (2004), on generated lines.
#include <fmt/format.h>

#include <iostream>
#include <map>

#include "app/cli/figures.hpp"
#include "app/cli/method_options.hpp"
#include "app/cli/options.hpp"
#include "app/cli/parser.hpp"
#include "harness/line_files.hpp"
#include "harness/table.hpp"

namespace runcut::bench {
namespace {

using Sizes = std::vector<std::size_t>;

struct Plan {
  double cap = 0;  ///< Seconds for a run; the last two tables allow three times as long.
  Sizes pricing;
  Sizes masters;
  Sizes schedules;
  Sizes growth;
};

struct Variant {
  std::string name;
  SolveOptions options;
  std::string rules = "relaxed";  ///< What the thesis uses, but in its table 4.4.
};

/// The percentages of time saved in the thesis's tables, by the trips of its cases.
using PublishedGains = std::map<std::size_t, int>;

/// A lower limit when the base run was cut short, and nothing when this one was.
std::string saving_cell(const Measurement& run, const Measurement& base, bool as_factor) {
  if (!run.status || !base.status || run.capped || (base.capped && run.seconds >= base.seconds)) {
    return "-";
  }
  const double factor = base.seconds / run.seconds;
  return (base.capped ? "> " : "") + (as_factor ? fmt::format("{:.1f}x", factor)
                                                : fmt::format("{:.0f}%", 100 * (1 - 1 / factor)));
}

struct Study {
  std::filesystem::path folder;
  int threads = 0;
  double cap = 0;
  bool failed = false;

  Measurement run(std::size_t trips, Variant variant) {
    variant.options.time_limit = cap;
    variant.options.threads = threads;
    variant.options.gap = 0;
    variant.options.polish = 0;
    const Measurement result =
        measure(write_line(folder, trips, 1) / (variant.rules + ".toml"), variant.options);
    failed = failed || !result.status;
    return result;
  }

  void introduce(const std::string& title) const {
    std::cout << fmt::format("\n### {}\n\nA star marks a run stopped at the cap of {:g} s.\n\n",
                             title, cap);
  }

  /// Gains are over the first variant; the thesis's is for the second.
  void relaxations(const std::string& title, const Sizes& sizes,
                   const std::vector<Variant>& variants, const PublishedGains& published) {
    introduce(title);
    const Table table({{"Trips", "      Variant", "Relaxation"},
                       effort_heading(),
                       {"Time saved", "In the thesis"}});
    for (const std::size_t trips : sizes) {
      std::vector<Measurement> runs;
      for (Variant variant : variants) {
        variant.options.bound_only = true;
        const Measurement& last = runs.emplace_back(run(trips, variant));
        const bool has_twin = runs.size() == 2 && published.contains(trips);
        table.row({{fmt::to_string(trips), variant.name, app::objective_text(last.relaxation)},
                   effort_cells(last),
                   {runs.size() > 1 ? saving_cell(last, runs.front(), false) : "",
                    has_twin ? fmt::format("{}%", published.at(trips)) : ""}});
      }
    }
  }

  /// Returns the runs of the last size.
  std::vector<Measurement> schedules(const std::string& title, const Sizes& sizes,
                                     const std::vector<Variant>& variants) {
    introduce(title);
    const Table table({{"Trips", "        Variant"},
                       standing_heading(),
                       {"  Status"},
                       effort_heading(),
                       {"Buses", "AM/PM/2PCE"}});
    std::vector<Measurement> runs;
    for (const std::size_t trips : sizes) {
      runs.clear();
      for (const Variant& variant : variants) {
        const Measurement& last = runs.emplace_back(run(trips, variant));
        table.row(
            {{fmt::to_string(trips), variant.name},
             standing_cells(last.standing),
             {status_word(last)},
             effort_cells(last),
             {fmt::to_string(last.buses), fmt::to_string(fmt::join(last.duties_by_type, "/"))}});
      }
    }
    return runs;
  }
};

void print_tables(Study& study, const Plan& plan) {
  const SolveOptions labels{.pricing = Pricing::labels, .master = Master::simplex};
  const SolveOptions plain{.master = Master::simplex};
  const SolveOptions box{.master = Master::simplex, .stabilization = Stabilization::box};
  std::cout << "## The tables of Bodart (2004) on generated lines\n\n"
               "Its timetable is not public and its machine ran at 900 MHz: compare gains, not "
               "times.\n";
  study.relaxations("Labels against pieces, with plain simplex (tables 3.3 and 3.4)", plan.pricing,
                    {{"labels", labels}, {"pieces", plain}},
                    {{56, 0}, {85, 66}, {114, 71}, {143, 63}, {204, 89}, {262, 96}});
  study.relaxations("The master problem (table 4.1)", plan.masters,
                    {{"plain simplex", plain}, {"boxed simplex", box}, {"proximal", {}}},
                    {{204, 50}, {262, 41}, {315, 49}, {463, 23}});
  study.schedules("Whole schedules (table 4.3)", plan.masters,
                  {{"boxed simplex", box}, {"proximal", {}}});
  std::vector<Variant> tolerances;
  tolerances.reserve(rule_sets.size());
  for (const RuleSet& rules : rule_sets) {
    tolerances.push_back({rules.name, {}, rules.name});
  }
  study.schedules("Tolerances (table 4.4)", plan.schedules, tolerances);
  study.schedules("Sequential against integrated", plan.schedules,
                  {{"sequential", {.method = Method::sequential}}, {"integrated", {}}});
  study.cap *= 3;
  const auto ends = study.schedules("The base method against the default", {315},
                                    {{"labels, simplex", labels}, {"default", {}}});
  std::cout << "\nThe default's speed over the base method's: "
            << saving_cell(ends[1], ends[0], true) << '\n';
  study.schedules("Ten times the thesis's sizes", plan.growth, {{"default", {}}});
}

}  // namespace
}  // namespace runcut::bench

int main(int argc, char** argv) {
  using namespace runcut::app;
  using runcut::bench::Plan;
  const Plan quick{6, {56, 85, 143}, {143, 204}, {204, 463}, {560, 1430, 4630}};
  const Plan full{120,
                  {56, 85, 114, 143, 204, 262},
                  {204, 262, 315, 463},
                  {204, 315, 344, 463},
                  {560, 850, 1430, 2040, 3150, 4630}};
  Plan plan = quick;
  runcut::bench::Study study;
  std::optional<double> cap;
  const Command program{
      "thesis",
      "Print the counterparts of the tables of Bodart (2004). Exits 1 if a run fails.",
      {path_option("FOLDER", "", "Where to write the generated lines.", study.folder),
       choice_option<Plan>("--size", "A few minutes (default), or half an hour or more.", plan,
                           {{"quick", quick}, {"full", full}}),
       seconds_option("--time-limit", "The cap on a run. Default: 6 when quick, 120 when full.",
                      cap),
       threads_option(study.threads)},
      [&] {
        study.cap = cap.value_or(plan.cap);
        print_tables(study, plan);
        return study.failed ? Exit::rule_broken : Exit::success;
      }};
  return run(program, argc, argv);
}
