// The outputs for other systems, gtfs.zip and tods/, which are made from the feed.
#pragma once

#include "output/folder/drafted.hpp"
#include "output/plan/plan.hpp"
#include "runcut/write.hpp"

namespace runcut::output {

/// Drafts those of the two that are wanted and possible, and says why it skips any. A flaw in the
/// feed is such a reason, and no fault of the run.
[[nodiscard]] Drafted draft_exports(const Plan& plan, const StagedRun& run,
                                    const WriteOptions& options);

}  // namespace runcut::output
