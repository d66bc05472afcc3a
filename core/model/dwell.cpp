#include "model/dwell.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace sojourn {
namespace {

// P(length = k + 1) / P(length = k).
double MassRatio(const Dwell& dwell, double k) {
  const double count_mean = dwell.mean - 1;
  if (dwell.type == Dwell::Type::kPoisson) return count_mean / k;
  return (k - 1 + dwell.size) / k * (count_mean / (count_mean + dwell.size));
}

// log(1 + e^x).
double Softplus(double x) { return std::max(x, 0.0) + std::log1p(std::exp(-std::abs(x))); }

// log P(length = k | length >= k), by summing the masses from k on.
double LogLeaveAt(const Dwell& dwell, double k) {
  constexpr double kMostTerms = 1e7;
  constexpr double kLarge = 1e200;
  double sum = 1;
  double term = 1;
  double ratio = 0;
  double log_scale = 0;
  for (const double end = k + kMostTerms; term > 1e-17 * sum && k < end; ++k) {
    ratio = MassRatio(dwell, k);
    sum += term *= ratio;
    if (sum < kLarge) continue;
    sum /= kLarge;
    term /= kLarge;
    log_scale += std::log(kLarge);
  }
  if (ratio < 1) sum += term * ratio / (1 - ratio);  // the rest is all but geometric
  return -log_scale - std::log(sum);
}

}  // namespace

std::vector<Hazard> Hazards(const Dwell& dwell, int ages) {
  std::vector<Hazard> hazards(ages, {0, -std::numeric_limits<double>::infinity()});
  if (dwell.type == Dwell::Type::kTable) {
    double longer = 0;
    for (auto k = static_cast<int>(dwell.probabilities.size()); k > 0; --k) {
      const double reached = longer + dwell.probabilities[k - 1];
      if (k <= ages && reached > 0) {
        hazards[k - 1] = {std::log(dwell.probabilities[k - 1] / reached),
                          std::log(longer / reached)};
      }
      longer = reached;
    }
    return hazards;
  }
  double log_leave = LogLeaveAt(dwell, ages + 1);
  for (int k = ages; k > 0; --k) {
    const double log_odds = std::log(MassRatio(dwell, k)) - log_leave;  // of staying
    log_leave = -Softplus(log_odds);
    hazards[k - 1] = {log_leave, -Softplus(-log_odds)};
  }
  return hazards;
}

double MeanLength(const Dwell& dwell) {
  if (dwell.type != Dwell::Type::kTable) return dwell.mean;
  double mean = 0;
  double length = 0;
  for (const double probability : dwell.probabilities) mean += ++length * probability;
  return mean;
}

}  // namespace sojourn
