// How well the regions of a model agree with a track.
#pragma once

#include <cmath>
#include <vector>

#include "base/progress.h"
#include "model/model.h"
#include "patterns/run_rule.h"
#include "training/corpus.h"

namespace sojourn {

struct Agreement {
  Offset regions = 0;
  Offset overlapped = 0;  // intervals of the track that a region overlaps
  double jaccard = NAN;   // the bases in both, over the bases in either
};

// The regions are those of the query of that name, under `rule`.
Agreement Agree(const Model& model, const RunRule& rule, const std::vector<const Tile*>& tiles,
                const Progress& progress = {});

}  // namespace sojourn
