#pragma once

#include "base/progress.h"
#include "inference/decoding/path.h"
#include "inference/trellis/trellis.h"

namespace sojourn {

// The likeliest X_1..X_T given the data, which the model must be able to produce.
Decoding Viterbi(const Trellis& trellis, const Progress& progress = {});

}  // namespace sojourn
