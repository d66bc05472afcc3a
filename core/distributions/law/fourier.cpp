#include "distributions/law/fourier.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace sojourn {

int FourierLength(int least) {
  for (int unit = 4;; unit *= 2) {
    for (const int factor : {8, 9, 10, 12, 15}) {
      if (unit * factor >= least) return unit * factor;
    }
  }
}

Spectrum Fourier::Forward(std::span<const double> values) {
  std::fill(std::copy(values.begin(), values.end(), padded_.begin()), padded_.end(), 0);
  Spectrum spectrum(frequencies());
  fft_.fwd(spectrum.data(), padded_.data(), static_cast<int>(padded_.size()));
  return spectrum;
}

void Fourier::Inverse(const Spectrum& spectrum, double* out) {
  fft_.inv(out, spectrum.data(), static_cast<int>(padded_.size()));
}

std::pair<int, int> AboveRipple(const std::vector<double>& values, double noise, double& dropped) {
  const auto size = static_cast<int>(values.size());
  const double ripple = 32 * noise / size;
  int first = 0;
  int end = size;
  while (end > 2 && values[end - 1] < ripple && values[end - 2] < ripple) end -= 2;
  while (first + 2 < end && values[first] < ripple && values[first + 1] < ripple) first += 2;
  dropped += std::abs(std::accumulate(values.begin(), values.begin() + first, 0.0) +
                      std::accumulate(values.begin() + end, values.end(), 0.0));
  return {first, end};
}

Distribution ConvolveByFourier(const Distribution& a, const Distribution& b) {
  const int period =
      FourierLength(static_cast<int>(a.probabilities.size() + b.probabilities.size()));
  Fourier fourier(period);
  Spectrum product = fourier.Forward(a.probabilities);
  const Spectrum other = fourier.Forward(b.probabilities);
  for (std::size_t j = 0; j < product.size(); ++j) product[j] *= other[j];
  std::vector<double> values(period);
  fourier.Inverse(product, values.data());

  Distribution sum = {a.offset + b.offset, {}, a.dropped_mass + b.dropped_mass};
  const auto [first, end] = AboveRipple(values, 1e-15, sum.dropped_mass);
  sum.offset += first;
  sum.probabilities.assign(values.begin() + first, values.begin() + end);
  return sum;
}

}  // namespace sojourn
