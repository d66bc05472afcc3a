// Where the posterior chain forgets its past, so that what comes after is independent of it.
#pragma once

#include <span>
#include <vector>

#include "base/interval.h"
#include "inference/posterior/posterior_chain.h"

namespace sojourn {

// Joins neighbouring stretches unless an assembly gap lies between them, or the chain forgets on
// the way where it was. The paths in the stretches that result are independent, but for a total
// variation of at most `allowance`, of which the part used is added to `dropped`.
std::vector<Interval> IndependentStretches(PosteriorChain& chain,
                                           std::span<const Interval> stretches, double allowance,
                                           double& dropped);

}  // namespace sojourn
