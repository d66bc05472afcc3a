// Laws so wide that they are better handled by their frequencies.
#pragma once

#include <complex>
#include <span>
#include <unsupported/Eigen/FFT>
#include <utility>
#include <vector>

#include "distributions/law/distribution.h"

namespace sojourn {

using Spectrum = std::vector<std::complex<double>>;

// A length of at least `least` that the Fourier transform is quick for.
int FourierLength(int least);

// Between `period` real values, padded with zeros, and the half of their spectrum that tells all.
class Fourier {
 public:
  explicit Fourier(int period) : padded_(period) { fft_.SetFlag(Eigen::FFT<double>::HalfSpectrum); }

  [[nodiscard]] int frequencies() const { return static_cast<int>(padded_.size() / 2 + 1); }
  Spectrum Forward(std::span<const double> values);
  void Inverse(const Spectrum& spectrum, double* out);

 private:
  Eigen::FFT<double> fft_;
  std::vector<double> padded_;
};

// Errors of size `noise` in the spectrum ripple through all values. Returns the first and the end
// of those that stand above the ripple, rounded outward to even, and adds the rest to `dropped`.
std::pair<int, int> AboveRipple(const std::vector<double>& values, double noise, double& dropped);

// As Convolve. Tails under the rounding error are dropped.
Distribution ConvolveByFourier(const Distribution& a, const Distribution& b);

}  // namespace sojourn
