#pragma once

#include <memory>

#include "distributions/counting/engine.h"
#include "inference/trellis/trellis.h"
#include "patterns/run_rule.h"

namespace sojourn {

// Counts runs at slots^2 multiplications a step and term, whatever the least length and gap.
std::unique_ptr<CountEngine> MakeCountKernel(const RunRule& rule);

bool CountKernelReadsMarginals(const Trellis& trellis);

}  // namespace sojourn
