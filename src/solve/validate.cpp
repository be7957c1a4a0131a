#include "solve/validate.hpp"

#include "runcut/error.hpp"

namespace runcut {

void validate_options(const Problem& problem, const SolveOptions& options) {
  const auto require = [](bool holds, const char* fault, const char* remedy) {
    if (!holds) {
      throw InputError({}, 0, fault, remedy);
    }
  };
  require(options.time_limit >= 0 && options.polish.value_or(0) >= 0 && options.threads >= 0,
          "The time limit, the polish or the number of threads is negative.", "Give 0 or more.");
  require(options.gap.value_or(0) >= 0, "The gap is negative, or no number.", "Give 0 or more.");
  require(options.stabilization == Stabilization::none || options.master == Master::simplex,
          "The box stabilizes only the simplex master.",
          "Choose the simplex master, or no stabilization.");
  require(options.keep.empty() || options.start,
          "There are duties to keep, but no schedule to take them from.",
          "Give a schedule to start from.");
  require(problem.has_drivers() || options.keep.empty(),
          "There are duties to keep, but only buses are to be planned.",
          "Keep no duties, or plan the duties too.");
  require(problem.has_drivers() || options.method != Method::sequential,
          "The sequential method plans duties, but only buses are to be planned.",
          "Leave the method as it is by default, or plan the duties too.");
}

}  // namespace runcut
