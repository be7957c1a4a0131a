// A search of a network that a program has given.
#pragma once

#include <tbb/task_arena.h>

#include <algorithm>
#include <new>

#include "runcut/error.hpp"
#include "search/job.hpp"

namespace runcut {

/// Runs it on the job's threads. If memory runs out, the job's best schedule stands.
template <class Search>
void run_search(const Job& job, const Search& search) {
  try {
    tbb::task_arena(std::min(job.threads(), tbb::this_task_arena::max_concurrency())).execute([&] {
      unless_stopped(search);
    });
  } catch (const std::bad_alloc&) {
    if (!job.best().found()) {
      throw InputError({}, 0, "Memory ran out before there was a first schedule.",
                       "Give the network fewer connections, or the program more memory.");
    }
  }
}

}  // namespace runcut
