#pragma once

#include <optional>
#include <span>
#include <vector>

#include "inference/trellis/covariate_steps.h"
#include "inference/trellis/trellis.h"

namespace sojourn {

// The moves of one piece with their probabilities, for the passes that take any model. Step i leads
// to offset begin() + i.
class Moves {
 public:
  // [edge of the step's link]: the transition probabilities. A logarithm holds where the other
  // has underflowed.
  struct Priors {
    const double* values;
    const double* logs;
  };

  explicit Moves(const Trellis& trellis);

  void Read(const Piece& piece);

  [[nodiscard]] const Trellis& trellis() const { return *trellis_; }
  [[nodiscard]] Offset begin() const { return begin_; }
  [[nodiscard]] int size() const { return static_cast<int>(links_.size()); }
  [[nodiscard]] const std::vector<const Link*>& links() const { return links_; }

  // [context]: log P(observation | context), less a term that is the same for all contexts.
  [[nodiscard]] const double* LogEmissions(int i) const { return &log_emissions_[i * contexts_]; }
  // [step][context]: all of them.
  [[nodiscard]] const std::vector<double>& log_emissions() const { return log_emissions_; }
  // The sum of those terms.
  [[nodiscard]] double log_scale() const { return log_scale_; }

  // Whether the priors depend on the step, and not just on its link.
  [[nodiscard]] bool varies() const { return covariates_.has_value(); }

  // Valid until the next call.
  Priors PriorsOf(int i) {
    return covariates_ ? VaryingPriors(i)
                       : Priors{links_[i]->priors.data(), links_[i]->log_priors.data()};
  }

 private:
  Priors VaryingPriors(int i);

  const Trellis* trellis_;
  std::size_t contexts_;
  Offset begin_ = 0;
  std::vector<const Link*> links_;
  std::vector<double> log_emissions_;
  double log_scale_ = 0;
  std::optional<CovariateSteps> covariates_;
  std::vector<double> priors_;
  std::vector<double> log_priors_;
};

}  // namespace sojourn
