#pragma once

#include <memory>
#include <vector>

#include "base/interval.h"
#include "distributions/auxiliary_chain/auxiliary_chain.h"
#include "distributions/law/distribution.h"
#include "distributions/law/moments.h"
#include "inference/posterior/block.h"
#include "inference/trellis/trellis.h"
#include "patterns/automaton.h"

namespace sojourn {

// The probability of still waiting, at one node of the model's chain and one automaton state.
struct Waiting {
  int node = 0;
  int progress = 0;
  double mass = 0;
};

// How a wait turned out by the horizon. Its time is a 1-based position in the whole record.
struct Wait {
  Distribution law;             // of the time; sums to 1 - never
  double never = 0;             // summed over the paths that still wait, so it too can be tiny
  std::vector<double> endings;  // [output - 1]
};

struct WaitOptions {
  int endings = 1;       // the automaton's highest output
  double tolerance = 0;  // the most that pruning may drop in all
  Offset bin_width = 1;  // of the law
  Offset shift = 0;      // added to every time
  bool lists = true;     // false keeps the moments of the time in place of its law
};

// The waiting time for an automaton's first output, given the data (Theorem 3.2). It carries psi_t
// outside the absorbing states, and notes what enters them at each step.
class WaitingTime : public BlockSink {
 public:
  WaitingTime(std::shared_ptr<const Automaton> automaton, const Trellis& trellis,
              const WaitOptions& options);

  void Consume(const Block& block) override;
  [[nodiscard]] bool reads_marginals() const override { return false; }

  // After the sweep.
  [[nodiscard]] Wait TakeWait();
  [[nodiscard]] const Moments& moments() const { return moments_; }
  [[nodiscard]] std::vector<Waiting> StillWaiting() const;

 private:
  double Step(const HiddenStep& step);
  double Multiply(AuxiliaryChain::Matrix matrix, const double* probabilities);
  [[nodiscard]] double Total() const;
  void Record(Offset time, double mass);
  void Foresee(double hazard, Offset at);
  void CheckListed(Offset end) const;

  std::shared_ptr<const Automaton> automaton_;
  const Trellis* trellis_;
  WaitOptions options_;
  Offset first_time_;             // that of offset 0
  double share_;                  // of the tolerance, for one automaton state at one offset
  const Layer* layer_ = nullptr;  // of the chain's slots; null at the root
  AuxiliaryChain chain_;
  std::vector<double> waiting_ = {1};  // [state]: psi_t
  std::vector<double> next_;
  double work_ = 0;
  Wait wait_;
  Wait block_;  // the endings and dropped mass of this block, which round less when summed apart
  Moments moments_;
  double ended_ = 0;
  double hazard_ = 0;  // the share of the waiting mass that ended in one step of the last block
};

}  // namespace sojourn
