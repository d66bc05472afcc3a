#include "model/emissions/cholesky.h"

#include <cmath>

namespace sojourn {

std::optional<Cholesky> Cholesky::Of(std::span<const double> matrix) {
  constexpr double kLeastPivot = 1e-14;  // as a share of its diagonal entry
  Cholesky factor;
  const int n = factor.size_ = static_cast<int>(std::lround(std::sqrt(matrix.size())));
  factor.lower_.resize(matrix.size());
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j <= i; ++j) {
      double rest = matrix[i * n + j];
      for (int k = 0; k < j; ++k) rest -= factor(i, k) * factor(j, k);
      if (j == i && !(rest > kLeastPivot * matrix[i * n + i])) return std::nullopt;
      factor.lower_[i * n + j] = j == i ? std::sqrt(rest) : rest / factor(j, j);
    }
  }
  return factor;
}

void Cholesky::DivideByLower(std::span<double> x) const {
  for (int i = 0; i < size_; ++i) {
    for (int j = 0; j < i; ++j) x[i] -= (*this)(i, j) * x[j];
    x[i] /= (*this)(i, i);
  }
}

void Cholesky::DivideByUpper(std::span<double> x) const {
  for (int i = size_ - 1; i >= 0; --i) {
    for (int j = i + 1; j < size_; ++j) x[i] -= (*this)(j, i) * x[j];
    x[i] /= (*this)(i, i);
  }
}

void Cholesky::Solve(std::span<double> x) const {
  DivideByLower(x);
  DivideByUpper(x);
}

}  // namespace sojourn
