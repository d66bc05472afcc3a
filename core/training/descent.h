// Fits scores of k-mers to labelled DNA, by stochastic gradient descent on WindowLoss.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "base/progress.h"
#include "model/model.h"
#include "training/corpus.h"

namespace sojourn {

struct TrainingOptions {
  std::string group = "island";  // the name of what is labelled
  std::uint64_t seed = 1;
  int steps = 2000;  // the time goes by these, and hardly by the size of the data
};

// The least length of a call: 200, or less if a twentieth of the intervals are shorter.
Offset LeastCallLength(const std::vector<const Tile*>& tiles);

// Some tile must have an interval.
Model FitScores(const std::vector<const Tile*>& tiles, Offset min_length,
                const TrainingOptions& options, const Progress& progress = {});

}  // namespace sojourn
