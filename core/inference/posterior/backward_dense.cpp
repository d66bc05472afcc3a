#include <algorithm>
#include <array>
#include <numbers>

#include "base/simd.h"
#include "inference/posterior/backward.h"

namespace sojourn {
namespace {

// While the slots are so close after each leg of DensePiece, all values stay normal numbers.
constexpr double kLeastShare = 1e-60;

template <int Width, bool ByPairs>
class DenseBeta : public DenseVector<Width, Sums> {
 public:
  using Vector = DenseVector<Width, Sums>;

  DenseBeta(const DensePiece& piece, const Beta& beta)
      : Vector(beta.values.data()),
        weights_(piece.tables->weights.data()),
        emissions_(piece.tables->reads_bases() ? piece.tables->kmer_weights.data()
                                               : piece.emissions.data()),
        bases_(piece.bases.data()),
        rows_(piece.rows.data()) {}

  // Goes back over step i, and returns the terms as [to][pair of from].
  [[gnu::always_inline]] auto Step(int i) {
    if (ByPairs) return this->Multiply(weights_ + PairIndex(bases_ + i) * Vector::kMatrix);
    this->Weigh(emissions_ + rows_[i]);
    return this->Multiply(weights_);
  }

  // Brings slot 0 to between 1 and 2, exactly, and returns the power of 2 that was taken out.
  int Rescale() {
    const std::uint64_t biased = __builtin_bit_cast(std::uint64_t, (*this)[0]) >> 52;
    const Pair scale = Splat(__builtin_bit_cast(double, (2046 - biased) << 52));
    for (Pair& pair : this->pairs) pair *= scale;
    return static_cast<int>(biased) - 1023;
  }

  [[nodiscard]] bool Balanced() const {
    bool balanced = true;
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
std::optional<double> BackwardByLegs(const DensePiece& piece, Beta& values) {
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
void FillSteps(const DensePiece& piece, const Beta& at_end, double* steps) {
  DenseBeta<Width, ByPairs> beta(piece, at_end);
  steps += piece.size * Width * Width;
  for (int i = piece.size; i > 0; beta.Rescale()) {
    for (const int stop = std::max(i - piece.leg, 0); i > stop;) {
      steps -= Width * Width;
      const auto terms = beta.Step(--i);
      for (int p = 0; p < beta.kPairs; ++p) {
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
  DenseVector<Width, Sums> now(before);
  const double* steps = block.step_values.data();
  double* out = std::copy_n(before, Width, block.marginal_values.data());
  for (int left = block.size; left > 0; left -= 64) {
    for (const double* stop = out + std::min(left, 64) * Width; out != stop; out += Width) {
      decltype(now.pairs) next{};
      for (int from = 0; from < Width; ++from, steps += Width) {
        for (int p = 0; p < now.kPairs; ++p) {
          const Pair step = 2 * p + 1 < Width ? LoadPair(steps + 2 * p) : Splat(steps[2 * p]);
          next[p] = from == 0 ? Splat(now[0]) * step : next[p] + Splat(now[from]) * step;
        }
      }
      now.pairs = next;
      now.Store(out);
    }
    for (Pair& pair : now.pairs) pair = pair < Splat(1e-290) ? Pair{} : pair;  // not subnormal
  }
}

}  // namespace

std::optional<double> DenseBackward(const DensePiece& piece, Beta& beta) {
  if (!beta.exponents.empty() || piece.leg == 0) return std::nullopt;
  return WithTables(*piece.tables, [&](auto width, auto by_pairs) {
    return BackwardByLegs<width, by_pairs>(piece, beta);
  });
}

void FillDense(const DensePiece& piece, const Beta& at_end,
               std::span<const double> marginals_before, Block& block) {
  const std::size_t slots = piece.tables->width;
  block.bases = piece.bases;
  block.step_values.resize(block.size * slots * slots);
  block.marginal_values.resize((block.size + 1) * slots);
  WithTables(*piece.tables, [&](auto width, auto by_pairs) {
    FillSteps<width, by_pairs>(piece, at_end, block.step_values.data());
  });
  WithWidth(piece.tables->width,
            [&](auto width) { FillMarginals<width>(marginals_before.data(), block); });
}

}  // namespace sojourn
