#include "base/random.h"

#include <cmath>
#include <numeric>

namespace sojourn {
namespace {

constexpr double kFewEvents = 16;  // so many are drawn one by one

}  // namespace

std::uint64_t Random::Next() {
  state_ += 0x9e3779b97f4a7c15U;
  std::uint64_t bits = state_;
  bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
  return bits ^ (bits >> 31U);
}

Random Random::Branch(std::uint64_t key) const {
  return Random(Random(Random(state_).Next() ^ key).Next());
}

double Random::Uniform() { return (static_cast<double>(Next() >> 12U) + 0.5) * 0x1p-52; }

int Random::Choose(std::span<const double> weights) {
  double left = Uniform() * std::accumulate(weights.begin(), weights.end(), 0.0);
  int chosen = 0;
  for (int i = 0; i < static_cast<int>(weights.size()) && left >= 0; ++i) {
    if (weights[i] > 0) chosen = i;
    left -= weights[i];
  }
  return chosen;
}

// Marsaglia's polar method.
double Random::Normal() {
  while (true) {
    const double x = 2 * Uniform() - 1;
    const double y = 2 * Uniform() - 1;
    const double square = x * x + y * y;
    if (square < 1) return x * std::sqrt(-2 * std::log(square) / square);
  }
}

// Marsaglia & Tsang (2000), with Gamma(a) = Gamma(a + 1) U^(1/a) for a shape below 1.
double Random::LogGamma(double shape) {
  const double boost = shape < 1 ? std::log(Uniform()) / shape : 0;
  const double d = (shape < 1 ? shape + 1 : shape) - 1.0 / 3;
  while (true) {
    const double x = Normal();
    const double root = 1 + x / std::sqrt(9 * d);
    if (root <= 0) continue;
    const double v = root * root * root;
    if (std::log(Uniform()) < x * x / 2 + d * (1 - v + std::log(v))) return std::log(d * v) + boost;
  }
}

// Counts the arrivals of a unit process before `mean`, and skips most of them with one gamma draw
// (Ahrens & Dieter 1974).
double Random::Poisson(double mean) {
  double count = 0;
  while (mean > kFewEvents) {
    const double skipped = std::floor(0.875 * mean);
    const double time = std::exp(LogGamma(skipped));
    if (time > mean) return count + Binomial(skipped - 1, mean / time);
    count += skipped;
    mean -= time;
  }
  for (mean += std::log(Uniform()); mean > 0; mean += std::log(Uniform())) ++count;
  return count;
}

// Counts the uniform numbers below `probability`, and halves them by drawing their median.
double Random::Binomial(double trials, double probability) {
  double count = 0;
  while (trials > kFewEvents) {
    const double rank = std::floor(trials / 2) + 1;
    const double log_below = LogGamma(rank);
    const double median = 1 / (1 + std::exp(LogGamma(trials + 1 - rank) - log_below));
    if (median >= probability) {
      trials = rank - 1;
      probability /= median;
    } else {
      count += rank;
      trials -= rank;
      probability = (probability - median) / (1 - median);
    }
  }
  for (int trial = 0; trial < trials; ++trial) count += Uniform() < probability ? 1 : 0;
  return count;
}

}  // namespace sojourn
