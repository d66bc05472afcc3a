// Where the long runs probably are. A run is long if it has at least rule.min_length offsets.
//
//   1. A core is a maximal stretch in which each offset lies in a long run with a probability of at
//      least min_probability.
//   2. Given that long runs overlap a core, the first of them has a median start and the last a
//      median end. These two replace the core's own ends.
//   3. Such stretches are joined where fewer than rule.min_gap offsets, and no assembly gap, lie
//      between them. What results are the regions.
#pragma once

#include <vector>

#include "base/interval.h"
#include "base/progress.h"
#include "inference/posterior/block.h"
#include "inference/posterior/posterior_chain.h"
#include "patterns/run_rule.h"

namespace sojourn {

struct RegionOptions {
  double min_probability = 0.5;  // above 0
  double level = 0.95;           // of the credible intervals; below 1
};

struct RunRegion {
  Interval span;
  double probability = 0;  // that a long run overlaps the span

  // Given that some do: equal-tailed credible intervals for the first offset of the first and the
  // last offset of the last, widened if need be to hold those of the span.
  Interval first_offsets;
  Interval last_offsets;
};

// The sweep only notes where the marginal is high enough for a core. The exact work comes after it,
// and only there.
class RegionFinder : public BlockSink {
 public:
  RegionFinder(RunRule rule, const RegionOptions& options);

  void Consume(const Block& block) override;

  // After the sweep of `chain`. In order of offset.
  [[nodiscard]] std::vector<RunRegion> Find(PosteriorChain& chain,
                                            const Progress& progress = {}) const;

 private:
  // What the marginal at an offset allows; see Consume.
  enum class Grade { kBarrier, kNoCore, kOpen, kCoreIfLong };

  // Files the stretch of equal grades that ends before offset `end`, where `next` begins.
  void ChangeGrade(Offset end, Grade next);

  RunRule rule_;
  RegionOptions options_;
  std::vector<double> marginals_;
  Offset segment_begin_ = 0;
  Offset stretch_begin_ = 0;
  Grade grade_ = Grade::kBarrier;
  Offset barrier_end_ = 0;
  std::vector<Interval> since_barrier_;  // open, if the next barrier is far enough
  std::vector<Interval> sure_;           // parts of cores
  std::vector<Interval> open_;           // they hold all other parts
};

}  // namespace sojourn
