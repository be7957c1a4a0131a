// Column generation with a job of its own.
#pragma once

#include "search/relaxation/column_generation.hpp"

namespace runcut::testing {

/// It has a few rounds behind it. The time limit is never reached.
struct Attempt {
  explicit Attempt(const Restrictions& restrictions, const Engines& engines = {})
      : options{.time_limit = 600, .gap = 0, .threads = engines.threads, .seed = engines.seed},
        job(options, restrictions.network()),
        generation(job, engines, restrictions) {
    generation.iterate({}, {.most_rounds = 3});
  }

  SolveOptions options;
  Job job;
  ColumnGeneration generation;
};

}  // namespace runcut::testing
