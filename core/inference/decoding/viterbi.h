#pragma once

#include "base/progress.h"
#include "inference/decoding/path.h"
#include "inference/posterior/posterior_chain.h"

namespace sojourn {

// The likeliest X_1..X_T given the data, which the model must be able to produce.
Decoding Viterbi(const Trellis& trellis, const Progress& progress = {});

// The possible path with the highest Objective, for a blend from 0, which is Viterbi's path, to 1.
Decoding DecodeBlended(PosteriorChain& chain, double blend, const Progress& progress = {});

}  // namespace sojourn
