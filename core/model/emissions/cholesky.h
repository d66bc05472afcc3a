#pragma once

#include <optional>
#include <span>
#include <vector>

namespace sojourn {

// A small positive definite matrix as L L', with L lower triangular. Eigen's would add tens of
// kilobytes to the page.
class Cholesky {
 public:
  // `matrix` lies row by row. Nothing if it is not positive definite, to within rounding.
  static std::optional<Cholesky> Of(std::span<const double> matrix);

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] double operator()(int row, int column) const {
    return lower_[row * size_ + column];
  }

  // These replace x by L^-1 x, by L'^-1 x, and by (L L')^-1 x.
  void DivideByLower(std::span<double> x) const;
  void DivideByUpper(std::span<double> x) const;
  void Solve(std::span<double> x) const;

 private:
  int size_ = 0;
  std::vector<double> lower_;
};

}  // namespace sojourn
