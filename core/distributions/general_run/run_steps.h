#pragma once

#include <algorithm>
#include <deque>
#include <vector>

#include "base/interval.h"
#include "inference/posterior/posterior_chain.h"
#include "patterns/run_shape.h"

namespace sojourn {

// Calls visit(block, i) for each offset of `span` outside assembly gaps, until it returns false.
template <class Visit>
void ForEachStep(PosteriorChain& chain, Interval span, const Visit& visit) {
  for (int index = chain.BlockAt(span.begin); index < chain.block_count(); ++index) {
    const Block& block = chain.Load(index);
    for (Offset at = std::max(span.begin, block.begin); at < block.begin + block.size; ++at) {
      if (at >= span.end || !visit(block, static_cast<int>(at - block.begin))) return;
    }
  }
}

// One offset of the posterior chain, as runs see it. A point is a slot whose state is in the run's
// cycle, at one offset; points are numbered along the stretch. The other slots are idle once no run
// can be resumed. Bridged gaps are summed out, so a run is a sequence of points.
struct RunStep {
  struct Arc {
    int from;
    int to;
    double weight;
  };

  int slots = 0;
  int first_point = 0;
  std::vector<int> points;  // their slots

  // Into a point, these two begin a run.
  std::vector<Arc> idles;  // from an idle slot one offset back, to a slot
  std::vector<Arc> exits;  // from the last point of a run, to a slot

  std::vector<Arc> joins;  // from a point to the run's next point, which is here

  [[nodiscard]] int end_point() const { return first_point + static_cast<int>(points.size()); }
};

// Makes the steps of a stretch within one segment, in order. No run reaches back before the
// stretch: its first step leaves a single idle slot.
class RunStepper {
 public:
  explicit RunStepper(const RunShape& shape) : shape_(&shape), phases_(shape.Phases()) {}

  RunStep Next(const Block& block, int i);

  // At the end of the stretch: the weight with which each recent point is the last of its run.
  [[nodiscard]] std::vector<RunStep::Arc> Endings() const;

 private:
  // A point whose run may yet be resumed.
  struct OpenPoint {
    int point;
    int phase;
    Offset at;
  };

  const RunShape* shape_;
  std::vector<int> phases_;
  int slots_ = 0;  // 0 before the first step
  int points_ = 0;
  std::vector<bool> idle_;  // [slot]
  std::deque<OpenPoint> open_;
  std::vector<double> weights_;  // [open point * slots + slot]: from there to here, through a gap
  std::vector<double> next_;
};

}  // namespace sojourn
