#pragma once

#include <cstddef>
#include <vector>

#include "base/interval.h"
#include "distributions/auxiliary_chain/auxiliary_chain.h"
#include "distributions/auxiliary_chain/waiting_time.h"
#include "distributions/law/distribution.h"
#include "inference/trellis/forward_filter.h"

namespace sojourn {

// A tracked probability below this becomes 0, whatever the tolerance.
inline constexpr double kNearlySubnormal = 1e-300;

// The auxiliary chain alongside a ForwardFilter. Later data change the law of the slot, so it holds
//
//   P(progress, count | slot, data so far),
//
// and its steps are the filter's weights of sources.
class FilteredChain {
 public:
  // With `endings` above 0, the automaton's outputs end a wait in so many ways; else they count.
  // The automaton must outlive it.
  FilteredChain(const Automaton& automaton, int endings, double tolerance);

  // Call after each Observe and Restart of the filter. Unless it `reads`, progress is wiped.
  void Follow(const ForwardFilter& filter, bool reads);

  [[nodiscard]] const Automaton& automaton() const { return chain_.automaton(); }
  [[nodiscard]] double step_cost() const { return step_cost_; }

  // [slot]: P(the wait ended in the last step | slot, data so far).
  [[nodiscard]] const std::vector<double>& just_ended() const { return just_ended_; }

  // These are given the data so far. The law is that of the count on paths that still wait.
  [[nodiscard]] Distribution Counts(const ForwardFilter& filter) const;
  [[nodiscard]] std::vector<double> Endings(const ForwardFilter& filter) const;
  [[nodiscard]] std::vector<Waiting> StillWaiting(const ForwardFilter& filter) const;

 private:
  // The counts that a state of the chain may have, and where their probabilities are. Given the
  // slot these can lie far apart, so each has a range of its own.
  struct Row {
    Interval counts;
    std::size_t first_cell = 0;
  };
  struct Table {
    std::vector<Row> rows;  // [state]
    std::vector<double> cells;
    std::vector<double> gone;  // [slot][0 for dropped, else the ending]
  };

  void LayOut(AuxiliaryChain::Matrix matrix);
  void Multiply(AuxiliaryChain::Matrix matrix);
  void Prune();
  [[nodiscard]] std::vector<double> Gone(const ForwardFilter& filter) const;

  AuxiliaryChain chain_;
  std::size_t ways_;  // of being gone
  double negligible_;
  Table table_;
  Table before_;
  std::vector<double> just_ended_;
  double step_cost_ = 0;

  // The filter's last step.
  std::vector<Link::Edge> edges_;
  std::vector<double> weights_;
  std::vector<int> hidden_states_;
};

}  // namespace sojourn
