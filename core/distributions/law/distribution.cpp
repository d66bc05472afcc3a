#include "distributions/law/distribution.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>

namespace sojourn {
namespace {

// The mean of f(index) under the listed probabilities.
template <class Function>
double Average(const Distribution& law, const Function& f) {
  double mass = 0;
  double sum = 0;
  for (std::size_t i = 0; i < law.probabilities.size(); ++i) {
    mass += law.probabilities[i];
    sum += law.probabilities[i] * f(static_cast<double>(i));
  }
  return mass > 0 ? sum / mass : std::numeric_limits<double>::quiet_NaN();
}

double MeanIndex(const Distribution& law) {
  return Average(law, [](double index) { return index; });
}

}  // namespace

double Mean(const Distribution& law) {
  const auto width = static_cast<double>(law.bin_width);
  return static_cast<double>(law.offset) + MeanIndex(law) * width + (width - 1) / 2;
}

double StandardDeviation(const Distribution& law) {
  const double mean = MeanIndex(law);
  const double variance =
      Average(law, [&](double index) { return (index - mean) * (index - mean); });
  return std::sqrt(variance) * static_cast<double>(law.bin_width);
}

void Trim(Distribution& law, double mass) {
  std::vector<double>& values = law.probabilities;
  double high = 0;
  for (; !values.empty() && high + std::abs(values.back()) <= mass; values.pop_back()) {
    high += std::abs(values.back());
  }
  double low = 0;
  auto first = values.begin();
  for (; first != values.end() && low + std::abs(*first) <= mass; ++first) low += std::abs(*first);
  law.offset += (first - values.begin()) * law.bin_width;
  values.erase(values.begin(), first);
  law.dropped_mass += low + high;
}

Distribution Convolve(const Distribution& a, const Distribution& b) {
  if (a.probabilities.size() > b.probabilities.size()) return Convolve(b, a);
  Distribution sum = {a.offset + b.offset, {}, a.dropped_mass + b.dropped_mass};
  if (a.probabilities.empty()) return sum;
  const std::size_t size = b.probabilities.size();
  sum.probabilities.resize(a.probabilities.size() + size - 1);
  const double* __restrict from = b.probabilities.data();
  for (std::size_t i = 0; i < a.probabilities.size(); ++i) {
    const double weight = a.probabilities[i];
    double* __restrict to = sum.probabilities.data() + i;
    for (std::size_t j = 0; j < size; ++j) to[j] += weight * from[j];
  }
  return sum;
}

Distribution Binned(const Distribution& law, Offset width) {
  Distribution binned = {law.offset / width * width, {}, law.dropped_mass, width};
  Offset value = law.offset;
  for (const double probability : law.probabilities) {
    binned.probabilities.resize((value - binned.offset) / width + 1);
    binned.probabilities.back() += probability;
    value += law.bin_width;
  }
  return binned;
}

Distribution Maximum(const Distribution& a, const Distribution& b) {
  const Offset width = std::max(a.bin_width, b.bin_width);
  if (a.bin_width != b.bin_width) return Maximum(Binned(a, width), Binned(b, width));
  const auto end = [&](const Distribution& law) {
    return law.offset + static_cast<Offset>(law.probabilities.size()) * width;
  };
  const auto at = [&](const Distribution& law, Offset value) {
    return value < law.offset || value >= end(law)
               ? 0
               : law.probabilities[(value - law.offset) / width];
  };
  Distribution larger = {std::max(a.offset, b.offset), {}, a.dropped_mass + b.dropped_mass, width};
  const auto below = [&](const Distribution& law) {
    const Offset count = (std::min(larger.offset, end(law)) - law.offset) / width;
    return std::accumulate(law.probabilities.data(), law.probabilities.data() + count, 0.0);
  };
  double a_below = below(a);
  double b_below = below(b);
  for (Offset value = larger.offset; value < std::max(end(a), end(b)); value += width) {
    const double a_here = at(a, value);
    const double b_here = at(b, value);
    larger.probabilities.push_back(a_here * (b_below + b_here) + b_here * a_below);
    a_below += a_here;
    b_below += b_here;
  }
  return larger;
}

void AddScaled(Distribution& sum, const Distribution& part, double weight) {
  sum.dropped_mass += weight * part.dropped_mass;
  if (part.probabilities.empty()) return;
  std::vector<double>& values = sum.probabilities;
  if (values.empty()) {
    sum.offset = part.offset;
    sum.bin_width = part.bin_width;
  } else if (part.offset < sum.offset) {
    values.insert(values.begin(), (sum.offset - part.offset) / sum.bin_width, 0);
    sum.offset = part.offset;
  }
  const auto first = static_cast<std::size_t>((part.offset - sum.offset) / sum.bin_width);
  values.resize(std::max(values.size(), first + part.probabilities.size()));
  for (std::size_t i = 0; i < part.probabilities.size(); ++i) {
    values[first + i] += weight * part.probabilities[i];
  }
}

}  // namespace sojourn
