#include "training/expectation.h"

namespace sojourn {
namespace {

ByState RowTimes(ByState row, const ByMove& matrix) {
  return (matrix[0] * row[0] + matrix[1] * row[1]) + (matrix[2] * row[2] + matrix[3] * row[3]);
}

}  // namespace

// The chain is stationary, so `initial` is also its law before the first offset.
std::span<const float> Expectation::Add(const Potentials& potentials,
                                        std::span<const std::uint16_t> codes,
                                        std::span<const ByState> factors, float weight,
                                        Uses& uses) {
  const std::size_t size = codes.size();
  before_.resize(size);
  scaled_.resize(size);
  labelled_.resize(size);
  const ByMove forward = potentials.transitions;
  ByMove backward = {};
  for (int from = 0; from < kTrainedStates; ++from) {
    for (int to = 0; to < kTrainedStates; ++to) backward[to][from] = forward[from][to];
  }

  ByState alpha = potentials.initial;
  for (std::size_t at = 0; at < size; ++at) {
    const ByState scaled = potentials.scores[codes[at]] * factors[at] / SumOfStates(alpha);
    before_[at] = alpha;
    scaled_[at] = scaled;
    alpha = RowTimes(alpha, forward) * scaled;
  }

  ByState beta = kAllStates / SumOfStates(alpha);
  ByMove moves = {};
  for (std::size_t at = size; at-- > 0;) {
    const ByState marginals = alpha * beta;
    labelled_[at] = marginals[kLabelledState];
    uses.scores[codes[at]] += marginals * weight;
    const ByState ahead = beta * scaled_[at];
    alpha = before_[at];
    for (int from = 0; from < kTrainedStates; ++from) moves[from] += ahead * alpha[from];
    beta = RowTimes(ahead, backward);
  }
  for (int from = 0; from < kTrainedStates; ++from) uses.transitions[from] += moves[from] * weight;
  return labelled_;
}

}  // namespace sojourn
