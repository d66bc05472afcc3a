#pragma once

#include <vector>

#include "base/progress.h"
#include "inference/decoding/token.h"
#include "inference/posterior/posterior_chain.h"

namespace sojourn {

// Scores the moves of a trellis, offset by offset, so that the objective of a possible path x is
//
//   (1 - blend) log P(x, data) + blend * sum over t of log P(X_t = x_t | data).
class Scorer {
 public:
  static constexpr int kUnrepeated = -1;

  Scorer(PosteriorChain& chain, double blend, Progress progress);

  // The trellis's segments, cut at the end of the observations.
  [[nodiscard]] std::vector<Interval> ObservedSegments() const;

  // The moves into offset `at`. Calls come in order of offset.
  const Link& MoveTo(const Interval& segment, Offset at);

  // Of an edge of the link that MoveTo last returned.
  [[nodiscard]] Score Of(int edge) const {
    const int state = link_->to->states[link_->edges[edge].to];
    const double log_probability = link_->log_priors[edge] + log_emissions_[state];
    if (log_probability == Score{}.objective) return {};
    return {(1 - blend_) * log_probability + bonuses_[state], log_probability};
  }

  // Steps with the same link and code have the same scores, unless the code is kUnrepeated.
  [[nodiscard]] int code() const { return code_; }

  // What the scores leave out of the log-probability of every path, so that an outlier does not
  // round their differences away.
  [[nodiscard]] double shared_log_probability() const { return shared_log_probability_; }

 private:
  void WeighPosterior(Offset at);

  PosteriorChain* chain_;
  double blend_;
  Progress progress_;
  const Block* block_ = nullptr;
  const Link* link_ = nullptr;
  int code_ = kUnrepeated;
  double shared_log_probability_ = 0;
  std::vector<double> log_emissions_;  // [state]
  std::vector<double> marginals_;      // [state]: P(X_t = state | data)
  std::vector<double> bonuses_;        // [state]: blend times its logarithm
};

}  // namespace sojourn
