// Laws on finitely many alternatives.
#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "base/random.h"

namespace sojourn {

inline double SumOf(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

// Scales the weights, of which one is above 0, to that sum.
void ScaleTo(double sum, std::span<double> weights);

// Replaces the logarithms of weights by the law that they give.
void LawFromLogs(std::span<double> logs);

// Draws a law given the counts, from the prior Dirichlet(1/K, ..., 1/K) on the K entries that are
// above 0 in `allowed`.
std::vector<double> DrawLaw(std::span<const double> allowed, std::span<const double> counts,
                            Random& random);

}  // namespace sojourn
