// The products of base/sliding_product.h for a whole batch of small dense matrices, which many
// vectors then share. `Size` is their size, or 0 if that is known only when running.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

#include "base/simd.h"
#include "distributions/runs/partition.h"

namespace sojourn {

// A square matrix for each step, which may be a part of a larger one.
struct Matrices {
  const double* data;
  int size;
  int row;   // from one row to the next
  int step;  // from one matrix to the next

  const double* operator[](int t) const { return data + static_cast<std::ptrdiff_t>(t) * step; }
};

// Two vectors over `Size` slots, side by side.
template <int Size>
using Slots = std::array<Pair, Size == 0 ? kLargestShape : Size>;

// out += vector x matrix, for a matrix of `rows` by `columns` whose rows are `row` apart.
[[gnu::always_inline]] inline void AddProduct(const Pair* vector, const double* matrix, int rows,
                                              int columns, int row, Pair* out) {
  for (int i = 0; i < rows; ++i) {
    for (int j = 0; j < columns; ++j) out[j] += vector[i] * Splat(matrix[i * row + j]);
  }
}

// Unlike 0, this can be added to anything for free.
inline constexpr Pair kEmptySum = {-0.0, -0.0};

template <int Size>
class Square {
 public:
  // The identity.
  explicit Square(int size) : size_(size) {
    for (int i = 0; i < area(); ++i) cells_[i] = i % (this->size() + 1) == 0 ? 1 : 0;
  }

  [[nodiscard]] int size() const { return Size == 0 ? size_ : Size; }
  [[nodiscard]] int area() const { return size() * size(); }
  [[nodiscard]] const double* data() const { return cells_.data(); }

  // out = left x right. `out` must be neither.
  [[gnu::always_inline]] void Multiply(const double* left, int left_row, const double* right,
                                       int right_row, double* __restrict out) const {
    const int n = size();
    for (int i = 0; i < n; ++i) {
      for (int j = 0; j < n; ++j) out[i * n + j] = left[i * left_row] * right[j];
      for (int k = 1; k < n; ++k) {
        for (int j = 0; j < n; ++j)
          out[i * n + j] += left[i * left_row + k] * right[k * right_row + j];
      }
    }
  }

  // this = left x right, of which one may be this.
  [[gnu::always_inline]] void Become(const double* left, int left_row, const double* right,
                                     int right_row) {
    Cells product;
    Multiply(left, left_row, right, right_row, product.data());
    for (int i = 0; i < area(); ++i) cells_[i] = product[i];
  }

  void Store(double* out) const {
    for (int i = 0; i < area(); ++i) out[i] = cells_[i];
  }

  void Flush() {
    for (int i = 0; i < area(); ++i) cells_[i] = Flushed(cells_[i]);
  }

 private:
  using Cells = std::array<double, Size == 0 ? kMostSlots * kMostSlots : Size * Size>;

  int size_;
  Cells cells_;
};

inline constexpr int kFlushEvery = 32;  // steps

// out[j] = steps[first + j] x ... x steps[end - 1], for j up to end - first, where it is 1.
template <int Size>
void SuffixProducts(const Matrices& steps, int first, int end, std::vector<double>& out) {
  Square<Size> product(steps.size);
  const std::size_t area = product.area();
  out.resize((end - first + 1) * area);
  product.Store(&out[(end - first) * area]);
  for (int t = end - 1; t >= first; product.Flush()) {
    for (const int stop = std::max(first, t - kFlushEvery); t >= stop; --t) {
      product.Become(steps[t], steps.row, product.data(), product.size());
      product.Store(&out[(t - first) * area]);
    }
  }
}

// out[t] = the product of the `width` steps up to t, or of as many as there are. The steps are cut
// into rounds of `width`, so a window is a suffix of one round times a prefix of the next: there is
// no division, and zeros do no harm.
template <int Size>
void WindowProducts(const Matrices& steps, int count, int width, std::vector<double>& out,
                    std::vector<double>& scratch) {
  const Square<Size> identity(steps.size);
  const int n = identity.size();
  const int row = steps.row;
  const int step = steps.step;
  const std::size_t area = identity.area();
  out.resize(count * area);
  if (width == 0) {
    for (int t = 0; t < count; ++t) identity.Store(&out[t * area]);
    return;
  }
  // The suffixes of a round are made beside its prefixes: neither has to wait for the other.
  const int longest = std::min(width, count);
  scratch.resize(2 * longest * area);
  double* earlier = scratch.data();  // [j]: the round before, from its step j + 1
  double* current = earlier + longest * area;
  for (int j = 0; j < longest; ++j) identity.Store(earlier + j * area);
  for (int first = 0; first < count; first += width) {
    const int size = std::min(width, count - first);
    Square<Size> prefix(n);
    Square<Size> suffix(n);
    const double* forward = steps[first];
    const double* backward = steps[first + size - 1];
    const double* before = earlier;
    double* after = current + (size - 1) * area;
    double* window = &out[first * area];
    for (int left = size; left > 0; left -= kFlushEvery, prefix.Flush(), suffix.Flush()) {
      for (const double* stop = window + std::min(left, kFlushEvery) * area; window != stop;) {
        prefix.Become(prefix.data(), n, forward, row);
        identity.Multiply(before, n, prefix.data(), n, window);
        suffix.Store(after);
        suffix.Become(backward, row, suffix.data(), n);
        forward += step, before += area, window += area;
        backward -= step, after -= area;
      }
    }
    std::swap(earlier, current);
  }
}

}  // namespace sojourn
