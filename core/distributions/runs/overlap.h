#pragma once

#include <span>
#include <vector>

#include "base/interval.h"
#include "base/progress.h"
#include "base/state_set.h"
#include "inference/posterior/posterior_chain.h"

namespace sojourn {

// [interval]: P(some run in `of` of at least `min_length`, measured whole, overlaps it | data).
// The intervals lie within the horizon; they may be empty, overlap, and come in any order.
std::vector<double> OverlapProbabilities(PosteriorChain& chain, const StateSet& of,
                                         Offset min_length, std::span<const Interval> intervals,
                                         const Progress& progress = {});

}  // namespace sojourn
