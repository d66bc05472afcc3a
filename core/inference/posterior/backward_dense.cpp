#include <algorithm>
#include <array>
#include <numbers>

#include "base/simd.h"
#include "inference/posterior/backward.h"

namespace sojourn {
namespace {

// Steps between rescalings. With the least weight of DenseTables and kLeastShare, all values stay
// normal numbers.
constexpr int kLeg = 4 * kStride;
constexpr double kLeastShare = 1e-60;

template <int Width>
struct Vector {
  static constexpr int kPairs = Padded(Width) / 2;
  static constexpr int kMatrix = Width * Padded(Width);

  explicit Vector(const double* values) {
    for (int slot = 0; slot < Width; ++slot) pairs[slot / 2][slot % 2] = values[slot];
  }

  double operator[](int slot) const { return pairs[slot / 2][slot % 2]; }

  // [to][pair of from]: the terms of a product with a table's matrix.
  using Terms = std::array<std::array<Pair, kPairs>, Width>;

  Terms Multiply(const double* matrix) {
    Terms terms;
    for (int to = 0; to < Width; ++to) {
      const Pair value = Splat((*this)[to]);
      for (int p = 0; p < kPairs; ++p, matrix += 2) terms[to][p] = LoadPair(matrix) * value;
    }
    pairs = terms[0];
    for (int to = 1; to < Width; ++to) {
      for (int p = 0; p < kPairs; ++p) pairs[p] += terms[to][p];
    }
    return terms;
  }

  // Brings slot 0 to between 1 and 2, exactly, and returns the power of 2 that was taken out.
  int Rescale() {
    const std::uint64_t biased = __builtin_bit_cast(std::uint64_t, (*this)[0]) >> 52;
    const Pair scale = Splat(__builtin_bit_cast(double, (2046 - biased) << 52));
    for (Pair& pair : pairs) pair *= scale;
    return static_cast<int>(biased) - 1023;
  }

  [[nodiscard]] bool Balanced() const {
    bool balanced = true;
    for (int slot = 0; slot < Width; ++slot) {
      balanced = balanced && (*this)[slot] > kLeastShare && (*this)[slot] < 1 / kLeastShare;
    }
    return balanced;
  }

  std::array<Pair, kPairs> pairs{};
};

template <int Width>
std::optional<double> Stride(const DenseTables& tables, std::span<const std::uint8_t> bases,
                             std::vector<double>& values) {
  constexpr int kMatrix = Vector<Width>::kMatrix;
  Vector<Width> beta(values.data());
  int exponent = 0;
  int i = static_cast<int>(bases.size()) - 1;
  while (beta.Balanced() && i > 0) {
    const int stop = std::max(i - kLeg, 0);
    for (; i - kStride >= stop; i -= kStride) {
      beta.Multiply(&tables.stride_weights[StrideIndex(&bases[i - kStride]) * kMatrix]);
    }
    for (; i > stop; --i) beta.Multiply(&tables.weights[PairIndex(&bases[i - 1]) * kMatrix]);
    exponent += beta.Rescale();
  }
  if (!beta.Balanced()) return std::nullopt;
  for (int slot = 0; slot < Width; ++slot) values[slot] = beta[slot];
  return exponent * std::numbers::ln2;
}

template <int Width>
void FillSteps(const Beta& at_end, Block& block) {
  constexpr int kPairs = Vector<Width>::kPairs;
  Vector<Width> beta(at_end.values.data());
  const double* weights = block.dense->weights.data();
  const std::uint8_t* bases = block.bases.data();
  double* steps = block.step_values.data() + block.step_values.size();
  for (int i = block.size; i > 0; beta.Rescale()) {
    for (const int stop = std::max(i - kLeg, 0); i > stop; --i) {
      steps -= Width * Width;
      const auto terms = beta.Multiply(weights + PairIndex(bases + i - 1) * Vector<Width>::kMatrix);
      for (int p = 0; p < kPairs; ++p) {
        const Pair share = Splat(1) / beta.pairs[p];
        double* const low = steps + 2 * p * Width;
        const bool has_high = 2 * p + 1 < Width;
        for (int to = 0; to + 1 < Width; to += 2) {
          const Pair left = terms[to][p] * share;
          const Pair right = terms[to + 1][p] * share;
          StorePair(low + to, Pair{left[0], right[0]});
          if (has_high) StorePair(low + Width + to, Pair{left[1], right[1]});
        }
        if (Width % 2 == 0) continue;
        const Pair last = terms[Width - 1][p] * share;
        low[Width - 1] = last[0];
        if (has_high) low[2 * Width - 1] = last[1];
      }
    }
  }
}

template <int Width>
void FillMarginals(const double* before, Block& block) {
  constexpr int kPairs = Vector<Width>::kPairs;
  Vector<Width> now(before);
  const double* steps = block.step_values.data();
  double* out = std::copy_n(before, Width, block.marginal_values.data());
  for (int left = block.size; left > 0; left -= 64) {
    for (const double* stop = out + std::min(left, 64) * Width; out != stop; out += Width) {
      std::array<Pair, kPairs> next{};
      for (int from = 0; from < Width; ++from, steps += Width) {
        for (int p = 0; p < kPairs; ++p) {
          const Pair step = 2 * p + 1 < Width ? LoadPair(steps + 2 * p) : Splat(steps[2 * p]);
          next[p] = from == 0 ? Splat(now[0]) * step : next[p] + Splat(now[from]) * step;
        }
      }
      now.pairs = next;
      for (int slot = 0; slot + 1 < Width; slot += 2) StorePair(out + slot, next[slot / 2]);
      if (Width % 2 == 1) out[Width - 1] = now[Width - 1];
    }
    for (Pair& pair : now.pairs) pair = pair < Splat(1e-290) ? Pair{} : pair;  // not subnormal
  }
}

}  // namespace

std::optional<double> DenseBackward(const DenseTables& tables, std::span<const std::uint8_t> bases,
                                    Beta& beta) {
  if (beta.logs) return std::nullopt;
  return WithWidth(tables.width,
                   [&](auto width) { return Stride<width>(tables, bases, beta.values); });
}

void FillDense(const Beta& at_end, std::span<const double> marginals_before, Block& block) {
  const std::size_t slots = block.dense->width;
  block.step_values.resize(block.size * slots * slots);
  block.marginal_values.resize((block.size + 1) * slots);
  WithWidth(block.dense->width, [&](auto width) {
    FillSteps<width>(at_end, block);
    FillMarginals<width>(marginals_before.data(), block);
  });
}

}  // namespace sojourn
