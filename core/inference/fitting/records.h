#pragma once

#include <functional>
#include <span>

#include "base/progress.h"
#include "inference/posterior/posterior_chain.h"
#include "inference/trellis/state_space.h"
#include "sequence/record.h"

namespace sojourn {

double TotalLength(std::span<const Record* const> records);

// Visits the posterior chain of each record that is not empty, one in memory at a time, with its
// part of the progress.
void ForEachPosterior(const StateSpace& space, std::span<const Record* const> records,
                      const Progress& progress,
                      const std::function<void(PosteriorChain&, const Progress&)>& visit);

}  // namespace sojourn
