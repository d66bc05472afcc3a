#pragma once

#include "distributions/runs/partition.h"

namespace sojourn {
using Splitter = PartitionedSteps;
}  // namespace sojourn
