#pragma once

#include <algorithm>
#include <vector>

#include "base/interval.h"
#include "distributions/runs/partition.h"
#include "distributions/runs/sliding_product.h"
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

  // Moves to a span within one segment. This fixes the shape.
  void ReadSpan(Interval span);

  // out[t - span.begin] = the product of the `width` steps up to t by which a run goes on.
  void SlideProduct(Offset width, std::vector<double>& out);

  // Moves to some steps of a block within the span. The block must stay valid.
  void ReadPart(const Block& block, int first, int count);

  [[nodiscard]] Shape shape() const { return shape_; }
  [[nodiscard]] Interval part() const { return part_; }

  // The rest is for offsets of the part, and but for Starts also for the one after it.

  // The step into `at`; and the part of it by which a run goes on, or null if that is all of A.
  [[nodiscard]] const double* Step(Offset at) const {
    return steps_.data() + (at - part_.begin) * shape_.area();
  }
  [[nodiscard]] const double* Continuing(Offset at) const;

  // [slot] at the offset before `at`: P(slot | data), and where it stands in a matrix.
  [[nodiscard]] const double* MarginalsBefore(Offset at) const {
    return block_->marginals(static_cast<int>(at - block_->begin) - 1);
  }
  const std::vector<int>& PlacesBefore(Offset at);

  // out[t - starts.begin][slot inside] = P(a run starts there | data). With `afresh`, a run that
  // is under way at the first offset is taken to start there.
  void Starts(Interval starts, bool afresh, std::vector<double>& out);

 private:
  PosteriorChain* chain_;
  PartitionedSteps partition_;
  Shape shape_;
  Interval span_;
  Interval part_;
  const Block* block_ = nullptr;
  std::vector<double> continuing_;  // [offset of the span]
  std::vector<double> steps_;       // [offset of the part]
  std::vector<int> places_;
  std::vector<double> scratch_;
};

}  // namespace sojourn
