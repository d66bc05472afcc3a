// The stretches of a few kilobases over which the loss of training is a sum.
#pragma once

#include <cstdint>
#include <vector>

#include "model/kmer_table.h"
#include "training/corpus.h"
#include "training/expectation.h"

namespace sojourn {

struct TrainingWindow {
  const Tile* tile;
  Interval span;
  std::vector<Interval> intervals;  // counted from its start

  // Of the k-mer that ends at each offset, plus kmers.count() in an island of the rule.
  void ReadCodes(const KmerCodes& kmers, std::vector<std::uint16_t>& codes) const;
};

// Windows of at least `size`, cut where no interval is near. Those with no plain base are left out.
std::vector<TrainingWindow> CutWindows(const std::vector<const Tile*>& tiles, Offset size);

// The loss of a window is -log E[exp(-cost x wrong bases)], over the paths given its bases: nearly
// -log P(labels | bases), but with some room at the ends of an interval, and a bound on what a
// mistake of the track can cost.
class WindowLoss {
 public:
  WindowLoss(const KmerCodes& kmers, float cost) : kmers_(&kmers), cost_(cost) {}

  // Adds `weight` times the derivatives of the loss. Returns the expected number of wrong bases.
  double AddGradient(const TrainingWindow& window, const Potentials& potentials, float weight,
                     Uses& gradient);

  // That number alone, in half the time. `scratch` is left as it was.
  double WrongBases(const TrainingWindow& window, const Potentials& potentials, Uses& scratch);

 private:
  double WeighAllPaths(const TrainingWindow& window, const Potentials& potentials, float weight,
                       Uses& uses);

  const KmerCodes* kmers_;
  float cost_;
  Expectation expectation_;

  // [offset in the window]
  std::vector<std::uint16_t> codes_;
  std::vector<std::uint8_t> labels_;
  std::vector<ByState> factors_;
};

}  // namespace sojourn
