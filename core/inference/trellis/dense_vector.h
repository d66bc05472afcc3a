// The small vectors that the dense kernels work on. Every loop over slots must be unrolled, or they
// leave the registers, which makes a kernel three times slower.
#pragma once

#include <array>
#include <type_traits>

#include "base/simd.h"
#include "inference/trellis/dense_tables.h"

namespace sojourn {

// Probabilities, which the backward pass sums, and their logarithms, which decoding maximises.
struct Sums {
  static Pair Add(Pair a, Pair b) { return a + b; }
  static Pair Times(Pair a, Pair b) { return a * b; }
};
struct Maxima {
  static Pair Add(Pair a, Pair b) { return Larger(a, b); }
  static Pair Times(Pair a, Pair b) { return a + b; }
};

// A value for each slot. An odd width leaves half a pair over, which may hold anything.
template <int Width, class Semiring>
struct DenseVector {
  static constexpr int kPairs = Padded(Width) / 2;
  static constexpr int kMatrix = Width * Padded(Width);
  using Pairs = std::array<Pair, kPairs>;
  using Terms = std::array<Pairs, Width>;

  [[gnu::always_inline]] explicit DenseVector(const double* values) {
#pragma GCC unroll 8
    for (int p = 0; p < kPairs; ++p) {
      pairs[p] = 2 * p + 1 < Width ? LoadPair(values + 2 * p) : Splat(values[2 * p]);
    }
  }

  [[gnu::always_inline]] double operator[](int slot) const {
    const Pair pair = pairs[slot / 2];
    return slot % 2 == 0 ? pair[0] : pair[1];
  }

  // Becomes its product with a matrix, and returns the terms of that, by row.
  [[gnu::always_inline]] Terms Multiply(const double* matrix, int row_size = Padded(Width)) {
    Terms terms;
#pragma GCC unroll 8
    for (int row = 0; row < Width; ++row) {
      const Pair value = Splat((*this)[row]);
#pragma GCC unroll 8
      for (int p = 0; p < kPairs; ++p) {
        terms[row][p] = Semiring::Times(LoadPair(matrix + (row * row_size + 2 * p)), value);
      }
    }
#pragma GCC unroll 8
    for (int p = 0; p < kPairs; ++p) pairs[p] = Sum<0, Width>(terms, p);
    return terms;
  }

  // Slot by slot. Reads a whole number of pairs.
  [[gnu::always_inline]] void Weigh(const double* weights) {
#pragma GCC unroll 8
    for (int p = 0; p < kPairs; ++p) {
      pairs[p] = Semiring::Times(pairs[p], LoadPair(weights + 2 * p));
    }
  }

  [[gnu::always_inline]] void Store(double* values) const {
#pragma GCC unroll 8
    for (int p = 0; p < Width / 2; ++p) StorePair(values + 2 * p, pairs[p]);
    if (Width % 2 == 1) values[Width - 1] = (*this)[Width - 1];
  }

  Pairs pairs{};

 private:
  // By halves, since the next step has to wait for it.
  template <int Begin, int End>
  [[gnu::always_inline]] static Pair Sum(const Terms& terms, int p) {
    constexpr int kMiddle = (Begin + End + 1) / 2;
    if constexpr (End - Begin == 1) {
      return terms[Begin][p];
    } else {
      return Semiring::Add(Sum<Begin, kMiddle>(terms, p), Sum<kMiddle, End>(terms, p));
    }
  }
};

// Calls kernel(width, by_pairs), with both as compile-time constants.
template <class Kernel>
auto WithTables(const DenseTables& tables, const Kernel& kernel) {
  return WithWidth(tables.width, [&](auto width) {
    return tables.by_pairs ? kernel(width, std::true_type()) : kernel(width, std::false_type());
  });
}

}  // namespace sojourn
