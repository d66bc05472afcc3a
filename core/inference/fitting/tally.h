#pragma once

#include <cstddef>
#include <span>
#include <unordered_map>
#include <vector>

#include "inference/fitting/statistics.h"
#include "inference/posterior/block.h"
#include "inference/sampling/sampler.h"
#include "inference/trellis/state_space.h"
#include "sequence/record.h"

namespace sojourn {

// Gathers Statistics over records, from the posterior (their expectation) or from sampled paths.
class Tally {
 public:
  explicit Tally(const StateSpace& space);

  void AddExpected(const Record& record, const Block& block);
  void AddSampled(const Record& record, const SampledSteps& steps);

  // Some things stay hidden even when the path is known: the base behind an IUPAC code, the states
  // before X_1, and those after a segment that is shorter than the order. `divide` settles them.
  [[nodiscard]] Statistics Finish(const Divide& divide) const;

 private:
  std::vector<double>& EdgeCounts(const Link& link);
  void AddDense(const Block& block);
  // Counts the observation at a step of the block for the slots from `first_slot` on.
  void AddVisits(const Record& record, const Block& block, int step, int first_slot,
                 std::span<const double> weights);
  [[nodiscard]] std::vector<std::vector<double>> Symbols(const Divide& divide) const;

  const StateSpace* space_;
  std::vector<std::pair<const Link*, std::vector<double>>> edges_;  // in order of first use
  std::unordered_map<const Link*, std::size_t> place_of_link_;      // in edges_
  std::size_t latest_ = 0;                                          // the place used last
  std::vector<double> short_ends_;          // [node]: segments that end there before step m
  std::vector<std::vector<double>> codes_;  // [the emitter's code][state]
  std::vector<Emitted> emitted_;            // [state]
};

}  // namespace sojourn
