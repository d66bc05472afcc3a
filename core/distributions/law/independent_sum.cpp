#include "distributions/law/independent_sum.h"

#include <utility>

#include "distributions/law/fourier.h"
#include "distributions/law/tolerance.h"

namespace sojourn {

void IndependentSum::Add(Distribution term) {
  for (Offset digits = terms_++; digits % 2 == 1; digits /= 2) {
    term = Join(partial_.back(), term);
    partial_.pop_back();
  }
  partial_.push_back(std::move(term));
}

Distribution IndependentSum::law() const {
  Distribution sum = {0, {1}};
  for (auto part = partial_.rbegin(); part != partial_.rend(); ++part) sum = Join(*part, sum);
  return sum;
}

Distribution IndependentSum::Join(const Distribution& a, const Distribution& b) const {
  const double work =
      static_cast<double>(a.probabilities.size()) * static_cast<double>(b.probabilities.size());
  if (work > 1e8 && AllowsFourier(tolerance_)) return ConvolveByFourier(a, b);
  Distribution sum = Convolve(a, b);
  Trim(sum, tolerance_ * 1e-9);
  return sum;
}

}  // namespace sojourn
