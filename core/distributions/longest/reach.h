#pragma once

#include <vector>

#include "base/interval.h"
#include "distributions/runs/splitter.h"
#include "inference/posterior/block.h"
#include "inference/trellis/trellis.h"

namespace sojourn {

// Where runs of each length have any mass. The record is cut into cells of equal size. A long run
// that starts in one cell is inside at its end and goes on through whole cells after it, which
// bounds its probability by a product with one factor for each cell.
class Reach final : public BlockSink {
 public:
  Reach(const RunShape& run, const Trellis& trellis, double tolerance);

  void Consume(const Block& block) override;

  // The rest is for after the sweep.

  // No longer run matters.
  [[nodiscard]] Offset Longest() const;

  // Disjoint stretches, each within a segment, that hold the first `span` positions of every run of
  // `length` or more that matters.
  [[nodiscard]] std::vector<Interval> Stretches(Offset length, Offset span) const;

  // A guess at whether a run of this length is as good as certain.
  [[nodiscard]] bool Abounds(Offset length) const;

  // A bound on the probability of all runs that do not matter.
  [[nodiscard]] double neglected() const { return neglected_; }

  // The largest of any step.
  [[nodiscard]] Shape shape() const { return shape_; }

 private:
  // A bound on the probability that a run goes on through these steps, whatever slot it is in.
  double Passage(const Block& block, int first, int count, Shape shape);

  // -log of the bound for runs of `length` that start in a cell.
  [[nodiscard]] double Cost(Offset cell, Offset length) const;
  [[nodiscard]] Offset cell_count() const { return static_cast<Offset>(entry_costs_.size()); }

  const Trellis& trellis_;
  Splitter splitter_;
  int cell_bits_;
  double most_cost_;  // of a run that matters
  double neglected_;
  Shape shape_;
  double passage_ = 1;                 // of the cell in hand, so far
  std::vector<float> entry_costs_;     // [cell]: -log P(inside at its last offset)
  std::vector<double> passage_costs_;  // [cell]: the sum of -log(passage) up to and with it
  std::vector<double> matrices_;
};

}  // namespace sojourn
