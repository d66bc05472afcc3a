#pragma once

#include "base/progress.h"
#include "inference/decoding/path.h"
#include "inference/posterior/posterior_chain.h"

namespace sojourn {

// The possible path x = X_1..X_T that maximises
//
//   (1 - blend) log P(x | data) + blend * sum over t of log P(X_t = x_t | data),
//
// for a blend from 0, which is Viterbi's path, to 1.
Decoding DecodeBlended(PosteriorChain& chain, double blend, const Progress& progress = {});

}  // namespace sojourn
