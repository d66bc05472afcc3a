#pragma once

#include "base/progress.h"
#include "distributions/law/distribution.h"
#include "distributions/longest/reach.h"
#include "distributions/longest_run_general.h"
#include "inference/posterior/posterior_chain.h"

namespace sojourn {

// Whether LongestRun serves this job; GeneralLongestRun serves all.
bool LongestRunApplies(const RunShape& run, const Trellis& trellis, double tolerance);

// The law of the longest run, given the data, on the delay-line kernel. `reach` must have read the
// chain. Each length costs O(1) for each position at which so long a run has mass.
Distribution LongestRun(PosteriorChain& chain, const RunShape& run, const Reach& reach,
                        const GeneralRunOptions& options, const Progress& progress = {});

}  // namespace sojourn
