#pragma once

#include <vector>

#include "distributions/law/distribution.h"

namespace sojourn {

// The average of distributions that come one after another from a Markov chain Monte Carlo run.
class Mixture {
 public:
  void Add(const Distribution& part);

  [[nodiscard]] Distribution law() const;

  // Of the mean of law(). It allows for correlation between neighbouring parts, by Geyer's (1992)
  // initial positive sequence. NaN with fewer than two parts, or if there is no mean.
  [[nodiscard]] double StandardError() const;

 private:
  struct Summary {
    double mass;
    double mean;
  };

  Distribution sum_;
  std::vector<Summary> parts_;
};

}  // namespace sojourn
