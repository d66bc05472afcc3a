#pragma once

#include <span>
#include <vector>

#include "model/chain.h"

namespace sojourn {

// The forward pass, one observation at a time and with no memory of the earlier ones.
//
// Later data depend on the past only through the present node. So P(anything in the past | present
// node, data) follows from its value one step earlier by the weights of Slot::sources, and a small
// value of it stays small whatever is observed next.
class Filter {
 public:
  struct Source {
    int slot;       // one step earlier
    double weight;  // P(that slot | this slot, data so far)
  };

  // A node that the data so far allow.
  struct Slot {
    int node = Chain::kRoot;
    int state = -1;         // the hidden state; -1 at the root
    double log_weight = 0;  // log P(node | data so far), which no outlier can underflow
    std::vector<Source> sources;
  };

  // The chain must outlive it.
  explicit Filter(const Chain& chain);

  // Takes log P(observation | state) as log_scale + log_emissions[state]. Returns false, and is of
  // no further use, if the model cannot produce the observation.
  [[nodiscard]] bool Observe(std::span<const double> log_emissions, double log_scale);

  // Steps to the root, as an assembly gap does.
  void Restart();

  [[nodiscard]] const std::vector<Slot>& slots() const { return slots_; }
  [[nodiscard]] double log_likelihood() const { return log_likelihood_; }

  // [slot]: P(slot | data so far).
  [[nodiscard]] std::vector<double> Weights() const;

 private:
  void GatherSources(std::span<const double> log_emissions);
  void WeighSources(Slot& slot) const;

  const Chain* chain_;
  std::vector<Slot> slots_ = {Slot{}};
  std::vector<Slot> before_;
  std::vector<int> slot_of_node_;  // -1 between steps
  double log_likelihood_ = 0;
};

}  // namespace sojourn
