#pragma once

#include <vector>

#include "base/interval.h"
#include "base/state_set.h"
#include "inference/posterior/block.h"
#include "inference/trellis/partition.h"
#include "inference/trellis/trellis.h"

namespace sojourn {

// The expected number of maximal runs of each length, given the data. It carries the mass of the
// runs under way by slot and age, so a position costs as much as there are ages with any mass.
class RunLengths final : public BlockSink {
 public:
  RunLengths(const StateSet& of, const Trellis& trellis, double tolerance);

  void Consume(const Block& block) override;

  // After the sweep: [length - 1]. In all, they are short of the truth by at most the tolerance.
  [[nodiscard]] std::vector<double> Counts() const;

 private:
  // The runs that are in one slot: masses[age - first_age], where a new run has age 0.
  struct Ages {
    Offset first_age = 0;
    std::vector<double> masses;

    // Adds `weight` times `other`, grown older by `by`.
    void Add(const Ages& other, Offset by, double weight);
  };

  void Step(const Partition::Moves& moves, const double* steps, bool releases);
  void Prune(Ages& ages, double allowance, bool flushes) const;

  // Within so many of these steps, all runs that matter have ended; at most `most`.
  Offset LongestStay(const Partition::Moves& moves, const double* steps, Offset most) const;

  Partition partition_;
  Offset horizon_;
  double allowance_;  // what may be dropped at each position
  double floor_;      // smaller masses are 0
  double work_ = 0;
  Offset steps_ = 0;
  Offset release_at_ = -1;      // past the data: starts before this offset are let in together
  std::vector<double> starts_;  // [slot inside]: not yet let in
  std::vector<Ages> runs_;      // [slot inside]
  std::vector<Ages> next_;
  Ages ended_;
};

}  // namespace sojourn
