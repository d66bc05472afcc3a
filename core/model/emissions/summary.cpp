#include "model/emissions/summary.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace sojourn {

Summary::Summary(int features)
    : size_(features),
      means_(features),
      scales_(features, 0x1p1000),
      products_(static_cast<std::size_t>(features) * features) {}

// The moments of the new positions by themselves, in two passes, and then Chan's rule to join them.
void Summary::Add(std::span<const double> features, std::span<const double> weights) {
  const double added = std::accumulate(weights.begin(), weights.end(), 0.0);
  if (added == 0) return;
  const auto count = static_cast<int>(weights.size());
  const auto heaviest = std::max_element(weights.begin(), weights.end()) - weights.begin();
  const double before = std::exchange(weight_, weight_ + added);
  std::vector<double> centres(size_);
  std::vector<double> apart(size_);
  for (int i = 0; i < size_; ++i) {
    const double origin = features[heaviest * size_ + i];  // so a constant has exactly no spread
    double sum = 0;
    double farthest = 0;
    for (int at = 0; at < count; ++at) {
      const double term = weights[at] * (features[at * size_ + i] - origin);
      sum += term;
      farthest = std::max(farthest, std::abs(term));
    }
    centres[i] = origin + sum / added;
    const double distance = before > 0 ? centres[i] - means_[i] : 0;
    means_[i] = added > before ? centres[i] - distance * (before / weight_)
                               : means_[i] + distance * (added / weight_);
    Admit(i, std::max(farthest, std::abs(distance) * std::min(before, added)));
    apart[i] = distance * scales_[i];
    for (int j = 0; j <= i; ++j) {
      double product = before * (added / weight_) * apart[i] * apart[j];
      for (int at = 0; at < count; ++at) {
        if (weights[at] == 0) continue;
        const double* row = &features[static_cast<std::size_t>(at) * size_];
        product += weights[at] * ((row[i] - centres[i]) * scales_[i]) *
                   ((row[j] - centres[j]) * scales_[j]);
      }
      products_[i * size_ + j] += product;
    }
  }
}

void Summary::Admit(int feature, double distance) {
  constexpr double kFarthest = 0x1p100;
  if (!std::isfinite(distance) || distance * scales_[feature] <= kFarthest) return;
  const int shift = -std::ilogb(distance) - std::ilogb(scales_[feature]);
  scales_[feature] = std::ldexp(scales_[feature], shift);
  for (int other = 0; other < size_; ++other) {
    for (const int cell : {feature * size_ + other, other * size_ + feature}) {
      products_[cell] = std::ldexp(products_[cell], shift);
    }
  }
}

double Summary::Sd(int feature) const {
  return std::sqrt(products_[feature * size_ + feature] / weight_) / scales_[feature];
}

double Summary::Correlation(int first, int second) const {
  const double spread =
      std::sqrt(products_[first * size_ + first]) * std::sqrt(products_[second * size_ + second]);
  return spread > 0 ? products_[std::max(first, second) * size_ + std::min(first, second)] / spread
                    : 0;
}

void Summary::SetCounts(std::vector<double> counts) {
  counts_ = std::move(counts);
  weight_ = std::accumulate(counts_.begin(), counts_.end(), 0.0);
}

}  // namespace sojourn
