#pragma once

#include <optional>
#include <span>
#include <vector>

#include "inference/trellis/covariate_steps.h"
#include "inference/trellis/refusals.h"
#include "inference/trellis/scaled.h"
#include "inference/trellis/state_space.h"

namespace sojourn {

// The forward pass, one observation at a time and with no memory of the earlier ones.
//
// Later data depend on the past only through the present node. So P(anything in the past | present
// node, data) follows from its value one step earlier by the weights of Slot::sources, and a small
// value of it stays small whatever is observed next.
//
// A semi-Markov stay is followed for as long as it can matter, on a chain that grows as needed.
class ForwardFilter {
 public:
  struct Source {
    int slot;       // one step earlier
    double weight;  // P(that slot | this slot, data so far)
  };

  // A node that the data so far allow.
  struct Slot {
    int node = Chain::kRoot;  // of space().chain()
    int state = -1;           // the hidden state; -1 at the root
    int context = 0;          // the emitter's
    Scaled weight = {1, 0};   // P(node | data so far), which no outlier can underflow
    std::vector<Source> sources;
  };

  enum class Sources { kKept, kLeftOut };

  // The space must outlive it.
  explicit ForwardFilter(const StateSpace& space, Sources sources = Sources::kKept);

  // Takes the observation at an offset of a record, which holds what the emitter looks back on.
  // Returns false, and is of no further use, if the model cannot produce it.
  [[nodiscard]] bool Observe(const Record& record, Offset at);

  // Steps to the root, as an assembly gap does.
  void Restart();

  // Counts so many ages that the stay in hand is as unlikely to be cut off as a new one.
  void PrepareForecast();

  // The one given, or one that counts longer stays.
  [[nodiscard]] const StateSpace& space() const { return *space_; }
  [[nodiscard]] const std::vector<Slot>& slots() const { return slots_; }
  [[nodiscard]] double log_likelihood() const { return log_likelihood_.value(); }

  // A bound on the probability of the stays that were given up, whatever is observed later.
  [[nodiscard]] double dropped_mass() const { return dropped_mass_; }

  // [slot]: P(slot | data so far).
  [[nodiscard]] std::vector<double> Weights() const;

 private:
  struct Term {
    int from;
    int to;
    Scaled weight;
  };

  void GatherTerms();
  void WeighSources();
  bool Emit(std::span<const double> row);
  void DropOldStays();
  void CountMoreAges(int state);

  bool keeps_sources_;
  const StateSpace* given_;
  const StateSpace* space_;
  std::optional<CovariateSteps> covariates_;
  std::vector<Slot> slots_ = {Slot{}};
  std::vector<Slot> before_;
  std::vector<int> slot_of_node_;      // -1 between steps
  std::vector<double> log_emissions_;  // [context]
  std::vector<Scaled> emissions_;      // [context]
  std::vector<Term> terms_;
  Blurring blurring_;
  CompensatedSum log_likelihood_;
  double dropped_mass_ = 0;
};

}  // namespace sojourn
