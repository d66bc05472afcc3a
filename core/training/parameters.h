// The numbers that training moves, in a form that suits gradient descent.
//
// A state's log score is that of its own weights less that of the background's, so that what the
// other states have in common is learnt once. It is centred on the labelled DNA, and has a bias: a
// change of one weight then does not favour the state at every base. The chain is reversible, and
// so the same on both strands; its stationary law is fixed.
#pragma once

#include <string>
#include <vector>

#include "base/random.h"
#include "model/kmer_table.h"
#include "model/model.h"
#include "training/expectation.h"
#include "training/windows.h"

namespace sojourn {

class Parameters {
 public:
  // Starts from how often pairs of bases, and the rule's islands, lie inside and outside the
  // intervals.
  Parameters(const KmerCodes& kmers, const std::vector<TrainingWindow>& windows, Random& random);

  [[nodiscard]] Potentials ToPotentials() const;

  // With the labelled state as `group`, and numbers short enough to be written down.
  [[nodiscard]] Model ToModel(const std::string& group) const;

  // The weights in the order of KmerCodes, then the rule weights, then the biases, then for each
  // state the logarithms of the rates between it and the states before it.
  std::vector<ByState>& values() { return values_; }
  [[nodiscard]] int rule_index() const { return kmers_->weight_count(); }
  [[nodiscard]] int bias_index() const { return rule_index() + 1; }

  // The derivatives by values(), from those by the potentials.
  [[nodiscard]] std::vector<ByState> Gradient(Uses by_potentials) const;

  // Keeps each transition well above 0, and each stay likely.
  void BoundRates();

 private:
  void StartWeights(const std::vector<double>& outside, Random& random);
  void StartRuleWeights(double outside);
  // [code] outside the rule's islands, and the constant that the centring and the bias add to all
  // but the empty k-mer.
  [[nodiscard]] std::vector<ByState> SumWeights(ByState& constant) const;
  [[nodiscard]] ByMove Transitions() const;
  [[nodiscard]] int RatesIndex(int state) const { return bias_index() + 1 + state; }

  const KmerCodes* kmers_;
  std::vector<double> inside_;  // [code]: its share of the labelled bases
  double in_rule_ = 0;          // the share of them in the rule's islands
  ByState stationary_ = {};
  std::vector<ByState> values_;
};

}  // namespace sojourn
