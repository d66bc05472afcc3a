#pragma once

#include <vector>

#include "distributions/law/distribution.h"

namespace sojourn {

// The law of a sum of many independent values. Terms are convolved in pairs, then pairs of pairs,
// which keeps most convolutions narrow.
class IndependentSum {
 public:
  explicit IndependentSum(double tolerance) : tolerance_(tolerance) {}

  void Add(Distribution term);
  [[nodiscard]] Distribution law() const;

 private:
  [[nodiscard]] Distribution Join(const Distribution& a, const Distribution& b) const;

  double tolerance_;
  Offset terms_ = 0;
  std::vector<Distribution> partial_;  // one for each binary digit 1 of terms_
};

}  // namespace sojourn
