#pragma once

#include <cstdint>
#include <span>

namespace sojourn {

// Seeded random numbers that are the same on every platform, which those of the standard library's
// distributions are not. The generator is SplitMix64 (Steele, Lea & Flood 2014).
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  // An unrelated generator for each key. This one does not advance.
  [[nodiscard]] Random Branch(std::uint64_t key) const;

  // In the open interval (0, 1).
  double Uniform();

  // An index, drawn in proportion to `weights`, of which at least one is above 0.
  int Choose(std::span<const double> weights);

  // With mean 0 and variance 1.
  double Normal();

  // With scale 1. The logarithm is returned, since a small shape gives values that underflow.
  double LogGamma(double shape);

  // Whole numbers, in time that grows with the logarithm of the mean.
  double Poisson(double mean);
  double Binomial(double trials, double probability);

 private:
  std::uint64_t Next();

  std::uint64_t state_;
};

}  // namespace sojourn
