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
      products_(static_cast<std::size_t>(features) * features),
      distances_(features) {}

// West's update.
void Summary::Add(std::span<const double> features, double weight) {
  constexpr double kFarthest = 0x1p100;
  const double before = weight_;
  weight_ += weight;
  const double share = weight / weight_;
  for (int i = 0; i < size_; ++i) {
    const double distance = features[i] - means_[i];
    means_[i] += distance * share;
    if (before == 0) continue;
    if (std::abs(distance * scales_[i]) > kFarthest) Rescale(i, distance);
    distances_[i] = distance * scales_[i];
    for (int j = 0; j <= i; ++j) {
      products_[i * size_ + j] += before * distances_[i] * (distances_[j] * share);
    }
  }
}

void Summary::Rescale(int feature, double distance) {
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
