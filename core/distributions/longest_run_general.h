#pragma once

#include "base/interval.h"
#include "base/progress.h"
#include "distributions/law/distribution.h"
#include "inference/posterior/posterior_chain.h"
#include "patterns/run_shape.h"

namespace sojourn {

struct GeneralRunOptions {
  static constexpr Offset kAutoWidth = 0;

  double tolerance = 0;  // the most that pruning may drop in all
  Offset bin_width = 1;  // bins begin at its multiples; kAutoWidth is 1 unless that takes very long
};

// The law of the longest run of any shape, given the data (equation 14). With a tolerance of 0 it
// only adds and multiplies, so every probability down to about 1e-290 keeps its relative accuracy.
//
// Each length takes O(min_gap) for each position at which so long a run has any mass. A job that
// would take more than about a minute throws kTooLarge.
Distribution GeneralLongestRun(PosteriorChain& chain, const RunShape& shape,
                               const GeneralRunOptions& options, const Progress& progress = {});

}  // namespace sojourn
