#pragma once

#include <vector>

#include "base/interval.h"
#include "base/progress.h"
#include "inference/posterior/posterior_chain.h"

namespace sojourn {

struct RunConstraints {
  StateSet of;
  Offset min_length = 1;  // of every run in `of`, also one that touches an end of its segment
  Offset min_gap = 1;     // between two runs of one segment
};

struct DecodedRuns {
  std::vector<Interval> runs;
  double log_probability = 0;  // log P(path, data)
};

// The runs of the best path, by its Objective, among those that keep the
// constraints. Throws kImpossibleData if there is none. The cost of a position does not grow with
// the least length or gap.
DecodedRuns DecodeConstrained(PosteriorChain& chain, const RunConstraints& constraints,
                              double blend, const Progress& progress = {});

}  // namespace sojourn
