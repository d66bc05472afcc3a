#include "inference/decoding/viterbi_dense.h"

#include <algorithm>
#include <array>

#include "inference/trellis/dense_vector.h"

namespace sojourn {
namespace {

using SlotScores = std::array<double, kWidestDense>;

SlotScores ScoresOf(std::span<const PartialPath> paths) {
  SlotScores scores{};
  for (std::size_t slot = 0; slot < paths.size(); ++slot)
    scores[slot] = paths[slot].score.objective;
  return scores;
}

template <int Width, bool ByPairs>
class DenseScores {
 public:
  using Vector = DenseVector<Width, Maxima>;

  explicit DenseScores(const DensePiece& piece)
      : scores_(piece.tables->scores.data()),
        emissions_(piece.scores()),
        bases_(piece.bases.data()),
        rows_(piece.rows.data()) {}

  [[nodiscard]] const double* Matrix(int i) const {
    return scores_ + (ByPairs ? PairIndex(bases_ + i) * Vector::kMatrix : 0);
  }

  [[gnu::always_inline]] void Emit(int i, Vector& scores) const {
    if (!ByPairs) scores.Weigh(emissions_ + rows_[i]);
  }

 private:
  const double* scores_;
  const double* emissions_;
  const std::uint8_t* bases_;
  const std::uint16_t* rows_;
};

template <int Width, bool ByPairs>
[[gnu::noinline]] unsigned AdvanceScores(const DensePiece& piece, SlotScores& scores) {
  constexpr int kRow = Padded(Width);
  const DenseScores<Width, ByPairs> steps(piece);
  const double* strides = piece.tables->stride_scores.data();
  const double* stays = piece.tables->stride_stays.data();
  const std::uint8_t* bases = piece.bases.data();
  const int size = piece.size;
  DenseVector<Width, Maxima> best(scores.data());
  DenseVector<Width, Maxima> staying = best;  // summed in the same order, so that it can be equal
  int i = 0;
  for (; ByPairs && i + kStride <= size; i += kStride) {
    const int index = StrideIndex(bases + i);
    best.Multiply(strides + index * Width * kRow);
    staying.Weigh(stays + index * kRow);
  }
  for (; i < size; ++i) {
    const double* matrix = steps.Matrix(i);
    std::array<double, kRow> diagonal{};
#pragma GCC unroll 8
    for (int slot = 0; slot < Width; ++slot) diagonal[slot] = matrix[slot * kRow + slot];
    best.Multiply(matrix);
    steps.Emit(i, best);
    staying.Weigh(diagonal.data());
    steps.Emit(i, staying);
  }
  best.Store(scores.data());
  unsigned kept = 0;
#pragma GCC unroll 8
  for (int slot = 0; slot < Width; ++slot) kept |= best[slot] == staying[slot] ? 1U << slot : 0;
  return kept;
}

template <int Width, bool ByPairs>
[[gnu::noinline]] int TraceScores(const DensePiece& piece, Offset begin, const SlotScores& scores,
                                  int slot, std::vector<Path::Stretch>& stretches) {
  constexpr int kRow = Padded(Width);
  const DenseScores<Width, ByPairs> steps(piece);
  const int size = piece.size;
  std::vector<double> all(static_cast<std::size_t>(size) * Width);  // the scores before each step
  double* before = all.data();
  DenseVector<Width, Maxima> now(scores.data());
  for (int i = 0; i < size; ++i, before += Width) {
    now.Store(before);
    now.Multiply(steps.Matrix(i));
    steps.Emit(i, now);
  }
  for (int i = size - 1; i >= 0;) {
    // The slot seldom changes, so no step of this loop has to wait for the one before.
    const int last = i;
    int origin = slot;
    for (; i >= 0 && origin == slot; --i) {
      before -= Width;
      const double* column = steps.Matrix(i) + slot;
      double best = before[0] + column[0];
      origin = 0;
#pragma GCC unroll 8
      for (int from = 1; from < Width; ++from) {
        const double score = before[from] + column[from * kRow];
        if (score > best) origin = from;
        best = std::max(best, score);
      }
    }
    Path::Prepend(stretches, {begin + i + 1, begin + last + 1}, slot);
    slot = origin;
  }
  return slot;
}

}  // namespace

unsigned AdvanceDense(const DensePiece& piece, std::span<PartialPath> paths) {
  SlotScores scores = ScoresOf(paths);
  const unsigned kept = WithTables(*piece.tables, [&](auto width, auto by_pairs) {
    return AdvanceScores<width, by_pairs>(piece, scores);
  });
  for (std::size_t slot = 0; slot < paths.size(); ++slot) paths[slot].score = {scores[slot]};
  return kept;
}

int TraceDense(const DensePiece& piece, Offset begin, std::span<const PartialPath> paths, int slot,
               std::vector<Path::Stretch>& stretches) {
  return WithTables(*piece.tables, [&](auto width, auto by_pairs) {
    return TraceScores<width, by_pairs>(piece, begin, ScoresOf(paths), slot, stretches);
  });
}

}  // namespace sojourn
