#include "model/law.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace sojourn {

void ScaleTo(double sum, std::span<double> weights) {
  const double total = SumOf(weights);
  for (double& weight : weights) weight = sum * (weight / total);
}

void LawFromLogs(std::span<double> logs) {
  const double largest = *std::max_element(logs.begin(), logs.end());
  for (double& value : logs) value = std::exp(value - largest);
  ScaleTo(1, logs);
}

std::vector<double> DrawLaw(std::span<const double> allowed, std::span<const double> counts,
                            Random& random) {
  const auto entries = static_cast<double>(
      std::count_if(allowed.begin(), allowed.end(), [](double p) { return p > 0; }));
  std::vector<double> law(allowed.size(), -std::numeric_limits<double>::infinity());
  for (std::size_t i = 0; i < law.size(); ++i) {
    if (allowed[i] > 0) law[i] = random.LogGamma(counts[i] + 1 / entries);
  }
  LawFromLogs(law);
  return law;
}

}  // namespace sojourn
