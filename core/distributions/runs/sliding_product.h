// Products over a sliding window, for a whole batch of small dense matrices. Unlike
// base/delay_line.h, which takes one vector along sparse steps over any semiring, they are made
// once and shared by many vectors. `Size` is their size, or 0 if that is known only when running.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstring>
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

// Batches differ in length, and a buffer that shrank would be cleared as it grew again.
template <class Value>
void GrowTo(std::vector<Value>& buffer, std::size_t size) {
  if (buffer.size() < size) buffer.resize(size);
}

inline constexpr int kFlushEvery = 32;  // steps

// A product of square matrices, which starts as the identity. With Pair as the `Cell` it is two of
// them side by side. A factor is a function of the row and the column.
template <int Size, class Cell>
class Square {
 public:
  explicit Square(int size) : size_(size) {
    for (int i = 0; i < area(); ++i) cells_[i] = Cell{} + (i % (this->size() + 1) == 0 ? 1.0 : 0.0);
  }

  [[nodiscard]] int size() const { return Size == 0 ? size_ : Size; }
  [[nodiscard]] int area() const { return size() * size(); }
  Cell operator()(int row, int column) const { return cells_[row * size() + column]; }

  // Calls take(index, cell) for each cell of left x right.
  template <class Left, class Right, class Take>
  [[gnu::always_inline]] void Multiply(const Left& left, const Right& right,
                                       const Take& take) const {
    for (int i = 0; i < size(); ++i) {
      for (int j = 0; j < size(); ++j) {
        Cell sum = left(i, 0) * right(0, j);
        for (int k = 1; k < size(); ++k) sum += left(i, k) * right(k, j);
        take(i * size() + j, sum);
      }
    }
  }

  // this = left x right, of which one may be this.
  template <class Left, class Right>
  [[gnu::always_inline]] void Become(const Left& left, const Right& right) {
    Cells product;
    Multiply(left, right, [&](int index, Cell cell) { product[index] = cell; });
    for (int i = 0; i < area(); ++i) cells_[i] = product[i];
  }

  void Store(double* out) const {
    for (int i = 0; i < area(); ++i)
      std::memcpy(out + i * (sizeof(Cell) / sizeof(double)), &cells_[i], sizeof(Cell));
  }

  void Flush() {
    for (int i = 0; i < area(); ++i) cells_[i] = cells_[i] < kNegligible ? Cell{} : cells_[i];
  }

 private:
  using Cells = std::array<Cell, Size == 0 ? kMostSlots * kMostSlots : Size * Size>;

  int size_;
  Cells cells_;
};

// out[j] = steps[first + j] x ... x steps[end - 1], for j up to end - first, where it is 1.
template <int Size>
void SuffixProducts(const Matrices& steps, int first, int end, std::vector<double>& out) {
  Square<Size, double> product(steps.size);
  const std::size_t area = product.area();
  const int row = steps.row;
  GrowTo(out, (end - first + 1) * area);
  product.Store(&out[(end - first) * area]);
  for (int t = end - 1; t >= first; product.Flush()) {
    for (const int stop = std::max(first, t - kFlushEvery); t >= stop; --t) {
      product.Become([&, matrix = steps[t]](int i, int j) { return matrix[i * row + j]; }, product);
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
  const int n = Size == 0 ? steps.size : Size;
  const int area = n * n;
  const int row = steps.row;
  const int step = steps.step;
  GrowTo(out, static_cast<std::size_t>(count) * area);
  if (width == 0) {
    const Square<Size, double> identity(n);
    for (int t = 0; t < count; ++t) identity.Store(&out[t * area]);
    return;
  }

  // Two overlapping halves of the batch go side by side. The first windows of the second are too
  // short, and the first half overwrites them.
  const int half = std::min(count, (count + width) / 2);
  const int ahead = count - half;
  const double* matrix = nullptr;
  double* suffix = nullptr;  // in scratch[j]: the round before, from its step j + 1
  const auto both = [&](int i, int j) {
    return Pair{matrix[i * row + j], matrix[ahead * step + i * row + j]};
  };
  const std::size_t room = std::size_t{2} * std::min(width, half) * area;
  GrowTo(scratch, room);
  const Square<Size, Pair> identity(n);
  for (std::size_t at = 0; at < room; at += std::size_t{2} * area) identity.Store(&scratch[at]);
  for (int first = 0; first < half; first += width) {
    const int size = std::min(width, half - first);
    matrix = steps[first];
    suffix = scratch.data();
    double* window = &out[first * area];
    Square<Size, Pair> product(n);
    for (int left = size; left > 0; left -= kFlushEvery, product.Flush()) {
      for (const double* stop = window + std::min(left, kFlushEvery) * area; window != stop;) {
        product.Become(product, both);
        product.Multiply([&](int i, int j) { return LoadPair(suffix + 2 * (i * n + j)); }, product,
                         [&](int index, Pair cell) {
                           window[ahead * area + index] = cell[1];
                           window[index] = cell[0];
                         });
        matrix += step, suffix += 2 * area, window += area;
      }
    }
    if (first + size == half) break;
    Square<Size, Pair> rest(n);
    for (int left = size; left > 0; left -= kFlushEvery, rest.Flush()) {
      for (const double* stop = suffix - 2 * std::min(left, kFlushEvery) * area; suffix != stop;) {
        matrix -= step, suffix -= 2 * area;
        rest.Store(suffix);
        rest.Become(both, rest);
      }
    }
  }
}

}  // namespace sojourn
