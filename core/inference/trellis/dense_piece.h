// What the dense kernels read of one piece, and the small vectors that they work on.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "base/simd.h"
#include "inference/trellis/dense_tables.h"
#include "inference/trellis/trellis.h"

namespace sojourn {

struct DensePiece {
  void Read(const Trellis& trellis, const Piece& piece);

  const DenseTables* tables = nullptr;
  int size = 0;
  std::vector<std::uint8_t> bases;  // from the offset before the piece; all 0 in a series
  std::vector<std::uint16_t> rows;  // [step], unless by pairs: where its emissions start
  std::vector<double> emissions;    // of a series: [step][slot], and one more
  double log_scale = 0;             // the logarithm of the factor that they leave out

  // How many steps change a probability by less than a factor of 1e240; 0 if not even one does.
  int leg = 0;
};

// Probabilities, which the backward pass sums, and their logarithms, which decoding maximises.
struct Sums {
  static Pair Add(Pair a, Pair b) { return a + b; }
  static Pair Times(Pair a, Pair b) { return a * b; }
};
struct Maxima {
  static Pair Add(Pair a, Pair b) { return Larger(a, b); }
  static Pair Times(Pair a, Pair b) { return a + b; }
};

// A value for each slot, in registers.
template <int Width, class Semiring>
struct DenseVector {
  static constexpr int kPairs = Padded(Width) / 2;
  static constexpr int kMatrix = Width * Padded(Width);
  using Pairs = std::array<Pair, kPairs>;

  explicit DenseVector(const double* values) {
    for (int slot = 0; slot < Width; ++slot) pairs[slot / 2][slot % 2] = values[slot];
  }

  double operator[](int slot) const { return pairs[slot / 2][slot % 2]; }

  // Becomes its product with a table's matrix, and returns the terms of that, by row.
  [[gnu::always_inline]] std::array<Pairs, Width> Multiply(const double* matrix) {
    std::array<Pairs, Width> terms;
    for (int row = 0; row < Width; ++row) {
      const Pair value = Splat((*this)[row]);
      for (int p = 0; p < kPairs; ++p, matrix += 2) {
        terms[row][p] = Semiring::Times(LoadPair(matrix), value);
      }
    }
    pairs = terms[0];
    for (int row = 1; row < Width; ++row) {
      for (int p = 0; p < kPairs; ++p) pairs[p] = Semiring::Add(pairs[p], terms[row][p]);
    }
    return terms;
  }

  // Slot by slot. Reads a whole number of pairs.
  [[gnu::always_inline]] void Weigh(const double* weights) {
    for (int p = 0; p < kPairs; ++p)
      pairs[p] = Semiring::Times(pairs[p], LoadPair(weights + 2 * p));
  }

  void Store(double* values) const {
    for (int slot = 0; slot + 1 < Width; slot += 2) StorePair(values + slot, pairs[slot / 2]);
    if (Width % 2 == 1) values[Width - 1] = (*this)[Width - 1];
  }

  Pairs pairs{};
};

// Calls kernel(width, by_pairs), with both as compile-time constants.
template <class Kernel>
auto WithTables(const DenseTables& tables, const Kernel& kernel) {
  return WithWidth(tables.width, [&](auto width) {
    return tables.by_pairs ? kernel(width, std::true_type()) : kernel(width, std::false_type());
  });
}

}  // namespace sojourn
