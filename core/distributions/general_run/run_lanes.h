#pragma once

#include <vector>

#include "base/interval.h"
#include "inference/posterior/posterior_chain.h"
#include "patterns/run_shape.h"

namespace sojourn {

// Evenly spaced bounds on the length of a run, one for each lane of a pass. The last should be at
// most about twice the first, which can be 0 only with a stride of 1 and a second lane.
struct RunBounds {
  Offset first = 0;
  Offset stride = 1;
  int lanes = 1;

  [[nodiscard]] Offset operator[](int lane) const { return first + lane * stride; }
  [[nodiscard]] Offset last() const { return (*this)[lanes - 1]; }
};

// [lane]: P(bounds[lane - 1] < longest run within `stretch` <= bounds[lane] | data), where lane 0
// has no lower bound. The stretch lies in one segment. With a stride of 1 nothing is subtracted.
// Intermediate values below `floor` are dropped, to keep subnormal numbers away.
std::vector<double> LongestRunLanes(PosteriorChain& chain, const RunShape& shape, Interval stretch,
                                    const RunBounds& bounds, double floor);

}  // namespace sojourn
