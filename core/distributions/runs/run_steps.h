#pragma once

#include <algorithm>
#include <vector>

#include "base/interval.h"
#include "distributions/runs/partition.h"
#include "inference/posterior/posterior_chain.h"

namespace sojourn {

// Calls visit(block, first, count) for the steps into `span` that each block holds, until it
// returns false.
template <class Visit>
void ForEachPart(PosteriorChain& chain, Interval span, const Visit& visit) {
  const std::span<const Piece> pieces = chain.trellis().pieces();
  for (int index = chain.BlockAt(span.begin); index < chain.block_count(); ++index) {
    const Interval whole = pieces[index].span;
    const Interval part = {std::max(span.begin, whole.begin), std::min(span.end, whole.end)};
    if (part.size() <= 0 || !visit(chain.Load(index), static_cast<int>(part.begin - whole.begin),
                                   static_cast<int>(part.size()))) {
      return;
    }
  }
}

// The posterior chain as the matrices that Survivors read: the steps by which a run goes on, over a
// long span, and the whole steps, over one part of it at a time.
class RunSteps {
 public:
  RunSteps(PosteriorChain& chain, const RunShape& run) : chain_(&chain), partition_(run) {}

  Shape ShapeOf(Interval span);

  // Moves to a span within one segment. This fixes the shape. The rest is for offsets of the span.
  void ReadSpan(Interval span);
  [[nodiscard]] Shape shape() const { return shape_; }

  // out[t - span.begin] = the product of the `width` steps up to t by which a run goes on.
  void SlideProduct(Offset width, std::vector<double>& out);

  // The part of the step into `at` by which a run goes on; null if that is all of A.
  [[nodiscard]] const double* Continuing(Offset at) const;

  // [place in a matrix]: P(slot | data). Valid until the next call.
  const std::vector<double>& Marginals(Offset at);

  // out[t - part.begin][slot inside] = P(a run starts there | data).
  void Starts(Interval part, std::vector<double>& out);

  // Makes Step valid for these offsets.
  void ReadPart(Interval part);
  [[nodiscard]] Interval part() const { return part_; }
  [[nodiscard]] const double* Step(Offset at) const {
    return steps_.data() + (at - part_.begin) * shape_.area();
  }

 private:
  PosteriorChain* chain_;
  PartitionedSteps partition_;
  Shape shape_;
  Interval span_;
  Interval part_;
  std::vector<double> continuing_;  // [offset of the span]
  std::vector<double> steps_;       // [offset of the part]
  std::vector<double> marginals_;
};

}  // namespace sojourn
