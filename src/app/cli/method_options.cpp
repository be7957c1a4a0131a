#include "app/cli/method_options.hpp"

#include <fmt/core.h>

#include "app/cli/options.hpp"

namespace runcut::app {

SolveOptions MethodArguments::resolved() const {
  SolveOptions chosen = options;
  const bool boxed = options.stabilization == Stabilization::box;
  chosen.master = master.value_or(boxed ? Master::simplex : Master::proximal);
  return chosen;
}

Option threads_option(int& target) {
  return whole_option("--threads", "Threads to use. Default: 0, one for each core.", target, 0,
                      1024);
}

std::vector<Option> method_options(MethodArguments& arguments) {
  SolveOptions& options = arguments.options;
  return {
      threads_option(options.threads),
      {"--gap", Takes::value, "PERCENT",
       "Stop once the schedule is proven to be this near the best; 0 goes on to a proof or the "
       "time limit. Default: " +
           (options.gap
                ? fmt::format("{}.", 100 * *options.gap)
                : fmt::format("{}, and under half of the cheapest duty.", 100 * default_gap)),
       [&options](const std::string& value) { options.gap = parse_percent("--gap", value); }},
      flag_option("--bound-only", "Solve the linear relaxation and give its bound, not a schedule.",
                  options.bound_only),
      choice_option<Method>(
          "--method", "Decide buses and drivers together (default), or buses first.",
          options.method, {{"integrated", Method::integrated}, {"sequential", Method::sequential}}),
      choice_option<Search>("--search",
                            "Dive and repair (default), or branch and price to a proof.",
                            options.search, {{"dive", Search::dive}, {"exact", Search::exact}}),
      choice_option<Pricing>(
          "--pricing", "Find duties by pairing pieces (default), or with labels.", options.pricing,
          {{"pieces", Pricing::pieces}, {"labels", Pricing::labels}}),
      choice_option<Master>(
          "--master", "The master problem's solver. Default: proximal, or simplex with the box.",
          arguments.master, {{"proximal", Master::proximal}, {"simplex", Master::simplex}}),
      choice_option<Stabilization>(
          "--stabilization", "Leave the simplex master's duals free (default), or box them.",
          options.stabilization, {{"none", Stabilization::none}, {"box", Stabilization::box}}),
  };
}

}  // namespace runcut::app
