#pragma once

#include <span>
#include <vector>

#include "base/delay_line.h"
#include "base/interval.h"
#include "base/simd.h"
#include "base/state_set.h"
#include "inference/posterior/posterior_chain.h"
#include "inference/trellis/partition.h"

namespace sojourn {

// The semiring of probabilities.
struct SumProduct {
  using Value = double;

  struct Arc {
    int from;
    int to;
    double probability;
  };

  static double One() { return 1; }
  static bool IsZero(double mass) { return mass == 0; }
  static double WeightOf(double mass) { return mass; }
  static void AddProduct(double& sum, double mass, double weight) {
    sum += mass * weight < kNegligible ? 0 : mass * weight;
  }
  static void CheckBytes(double bytes);
};

using Masses = SlotRows<SumProduct>;  // of one row

// Reads the posterior chain step by step from any offset, in either direction: backward in time it
// is a Markov chain too. Slots are renumbered so that those inside a set of states come first.
class ChainWalk {
 public:
  enum Direction { kBackward = -1, kForward = 1 };

  using Arc = SumProduct::Arc;

  // Nothing else may call the chain between Start and the last Advance.
  ChainWalk(PosteriorChain& chain, const StateSet& of) : chain_(&chain), partition_(of) {}

  // The segment that holds an offset.
  [[nodiscard]] Interval SegmentAt(Offset at) const {
    return chain_->trellis().pieces()[chain_->BlockAt(at)].segment;
  }

  // Goes to an offset, and gives P(slot | data) there.
  void Start(Offset at, Direction direction, Masses& marginals);

  // Takes a step; false at the end of the segment.
  bool Advance();

  // How many slots there are at the present offset, and how many of them are inside.
  [[nodiscard]] int width() const { return static_cast<int>(here_->places.size()); }
  [[nodiscard]] int inside() const { return here_->sizes[Partition::kInside]; }

  // The arcs of the last step: from inside to inside, and all others.
  [[nodiscard]] std::span<const Arc> stays() const { return {arcs_.data(), stay_count_}; }
  [[nodiscard]] std::span<const Arc> others() const {
    return std::span<const Arc>(arcs_).subspan(stay_count_);
  }

 private:
  // Loads the block that holds the step into offset `at`, and gives the step's index there.
  int Seek(Offset at);

  PosteriorChain* chain_;
  Partition partition_;
  Interval segment_;
  Offset at_ = 0;
  Direction direction_ = kForward;
  const Block* block_ = nullptr;
  const Partition::Split* here_ = nullptr;
  std::vector<Arc> arcs_;
  std::size_t stay_count_ = 0;
};

}  // namespace sojourn
