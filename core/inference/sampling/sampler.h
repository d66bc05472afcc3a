#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "base/interval.h"
#include "base/progress.h"
#include "base/random.h"
#include "inference/posterior/posterior_chain.h"

namespace sojourn {

// The part of one sampled path that lies in one block.
struct SampledSteps {
  int path;
  const Block* block;
  int first;                   // a step of the block
  std::span<const int> edges;  // [i]: the edge of block->link(first + i) that the path takes

  [[nodiscard]] Offset begin() const { return block->begin + first; }
  [[nodiscard]] int size() const { return static_cast<int>(edges.size()); }

  // The hidden state at offset begin() + i.
  [[nodiscard]] int State(int i) const {
    const Link& link = block->link(first + i);
    return link.to->states[link.edges[edges[i]].to];
  }
};

// One generator for each path, so that a path does not depend on how many are drawn. They depend on
// the observations too: different records then get independent paths from one seed, in any order.
std::vector<Random> PathGenerators(std::uint64_t seed, const Record& record, int count);

// Draws one path from P(X_t for t in `window` | all data) with each generator, and reads only the
// blocks that the window touches. The parts of a path come in order; assembly gaps have none.
void SamplePaths(PosteriorChain& chain, Interval window, std::span<Random> generators,
                 const std::function<void(const SampledSteps&)>& take,
                 const Progress& progress = {});

}  // namespace sojourn
