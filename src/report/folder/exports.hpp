// The outputs for other systems, gtfs.zip and tods/, which are made from the feed.
#pragma once

#include "report/folder/drafted.hpp"
#include "report/plan.hpp"
#include "runcut/write.hpp"

namespace runcut::report {

/// Drafts those of the two that are wanted and possible, and says why it skips any. A flaw in the
/// feed is such a reason, and no fault of the run.
[[nodiscard]] Drafted draft_exports(const Plan& plan, const StagedRun& run,
                                    const WriteOptions& options);

}  // namespace runcut::report
