#include <algorithm>
#include <array>
#include <numbers>

#include "inference/posterior/backward.h"
#include "inference/trellis/dense_vector.h"

namespace sojourn {
namespace {

template <int Width>
constexpr int kPairsOf = Padded(Width) / 2;

// While the slots are so close after each leg of DensePiece, all values stay normal numbers.
constexpr double kLeastShare = 1e-60;

template <int Width, bool ByPairs>
class DenseBeta : public DenseVector<Width, Sums> {
 public:
  using Vector = DenseVector<Width, Sums>;

  [[gnu::always_inline]] DenseBeta(const DensePiece& piece, const Beta& beta)
      : Vector(beta.values.data()),
        weights_(piece.tables->weights.data()),
        emissions_(piece.weights()),
        bases_(piece.bases.data()),
        rows_(piece.rows.data()) {}

  // Goes back over step i, and returns the terms as [to][pair of from].
  [[gnu::always_inline]] auto Step(int i) {
    if (ByPairs) return this->Multiply(weights_ + PairIndex(bases_ + i) * Vector::kMatrix);
    this->Weigh(emissions_ + rows_[i]);
    return this->Multiply(weights_);
  }

  // Brings slot 0 to between 1 and 2, exactly, and returns the power of 2 that was taken out.
  [[gnu::always_inline]] int Rescale() {
    const std::uint64_t biased = __builtin_bit_cast(std::uint64_t, (*this)[0]) >> 52;
    const Pair scale = Splat(__builtin_bit_cast(double, (2046 - biased) << 52));
#pragma GCC unroll 8
    for (int p = 0; p < Vector::kPairs; ++p) this->pairs[p] *= scale;
    return static_cast<int>(biased) - 1023;
  }

  [[nodiscard, gnu::always_inline]] bool Balanced() const {
    bool balanced = true;
#pragma GCC unroll 8
    for (int slot = 0; slot < Width; ++slot) {
      balanced = balanced && (*this)[slot] > kLeastShare && (*this)[slot] < 1 / kLeastShare;
    }
    return balanced;
  }

 private:
  const double* weights_;
  const double* emissions_;
  const std::uint8_t* bases_;
  const std::uint16_t* rows_;
};

template <int Width, bool ByPairs>
[[gnu::noinline]] std::optional<double> BackwardByLegs(const DensePiece& piece, Beta& values) {
  DenseBeta<Width, ByPairs> beta(piece, values);
  const double* strides = piece.tables->stride_weights.data();
  const std::uint8_t* bases = piece.bases.data();
  int exponent = 0;
  for (int i = piece.size; beta.Balanced() && i > 0; exponent += beta.Rescale()) {
    const int stop = std::max(i - piece.leg, 0);
    for (; ByPairs && i - kStride >= stop; i -= kStride) {
      beta.Multiply(strides + StrideIndex(bases + i - kStride) * beta.kMatrix);
    }
    while (i > stop) beta.Step(--i);
  }
  if (!beta.Balanced()) return std::nullopt;
  beta.Store(values.values.data());
  return piece.log_scale + exponent * std::numbers::ln2;
}

template <int Width, bool ByPairs>
[[gnu::noinline]] void FillSteps(const DensePiece& piece, const Beta& at_end, double* steps) {
  DenseBeta<Width, ByPairs> beta(piece, at_end);
  const int leg = piece.leg;
  for (int i = piece.size; i > 0; beta.Rescale()) {
    for (const int stop = std::max(i - leg, 0); i > stop;) {
      const auto terms = beta.Step(--i);
      double* const step = steps + static_cast<std::ptrdiff_t>(i) * Width * Width;
#pragma GCC unroll 8
      for (int p = 0; p < kPairsOf<Width>; ++p) {
        const Pair share = Splat(1) / beta.pairs[p];
        double* const low = step + 2 * p * Width;
        const bool has_high = 2 * p + 1 < Width;
#pragma GCC unroll 8
        for (int to = 0; to < Width - 1; to += 2) {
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
[[gnu::noinline]] void FillMarginals(const double* before, Block& block) {
  constexpr int kFlushEvery = 64;
  DenseVector<Width, Sums> now(before);
  const double* steps = block.step_values.data();
  double* out = std::copy_n(before, Width, block.marginal_values.data());
  for (int left = block.size; left > 0; left -= kFlushEvery) {
    for (const double* stop = out + std::min(left, kFlushEvery) * Width; out != stop;) {
      now.Multiply(steps, Width);
      now.Store(out);
      steps += Width * Width;
      out += Width;
    }
#pragma GCC unroll 8
    for (int p = 0; p < kPairsOf<Width>; ++p) {
      now.pairs[p] = now.pairs[p] < Splat(1e-290) ? Pair{} : now.pairs[p];  // not subnormal
    }
  }
}

}  // namespace

std::optional<double> DenseBackward(const DensePiece& piece, Beta& beta) {
  if (!beta.exponents.empty() || piece.leg == 0) return std::nullopt;
  return WithTables(*piece.tables, [&](auto width, auto by_pairs) {
    return BackwardByLegs<width, by_pairs>(piece, beta);
  });
}

void FillDenseSteps(const DensePiece& piece, const Beta& at_end, Block& block) {
  const std::size_t slots = piece.tables->width;
  block.bases = piece.bases;
  block.step_values.resize(block.size * slots * slots + 1);  // the last may be read as a pair
  WithTables(*piece.tables, [&](auto width, auto by_pairs) {
    FillSteps<width, by_pairs>(piece, at_end, block.step_values.data());
  });
}

void FillDenseMarginals(std::span<const double> before, Block& block) {
  block.marginal_values.resize((block.size + 1) * before.size());
  WithWidth(block.dense->width, [&](auto width) { FillMarginals<width>(before.data(), block); });
}

}  // namespace sojourn
