// A first pass keeps the best scores at the start of each piece. A second goes back through the
// pieces, recomputes the scores within each and reads the path off them, unless the first pass saw
// that the path keeps one slot throughout.
#include "inference/decoding/viterbi.h"

#include <algorithm>
#include <array>
#include <limits>
#include <utility>

#include "base/simd.h"
#include "inference/trellis/dense_tables.h"

namespace sojourn {
namespace {

using Scores = std::vector<double>;  // [slot]: of the best path that ends there

template <int Width>
struct DenseScores {
  static constexpr int kRow = Padded(Width);

  explicit DenseScores(const Scores& scores) {
    for (int slot = 0; slot < Width; ++slot) pairs[slot / 2][slot % 2] = scores[slot];
  }

  void Step(const double* table, int index) {
    const double* matrix = table + index * Width * kRow;
    std::array<Pair, kRow / 2> best{};
    for (int from = 0; from < Width; ++from) {
      const Pair score = Splat(pairs[from / 2][from % 2]);
      for (int p = 0; p < kRow / 2; ++p, matrix += 2) {
        const Pair sum = score + LoadPair(matrix);
        best[p] = from == 0 ? sum : Larger(best[p], sum);
      }
    }
    pairs = best;
  }

  std::array<Pair, kRow / 2> pairs{};
};

class Decoder {
 public:
  explicit Decoder(const Trellis& trellis)
      : trellis_(trellis), logs_(trellis.space().model().states.size()) {}

  // Takes the scores over a piece, and returns what was subtracted from them all. Sets a bit of
  // `kept` for slots whose best path is known to have that slot from before the piece.
  double Advance(const Piece& piece, Scores& scores, unsigned& kept) {
    double subtracted = 0;
    if (piece.dense) {
      kept =
          WithWidth(tables().width, [&](auto width) { return AdvanceDense<width>(piece, scores); });
    } else {
      subtracted = AdvanceSparse(piece, scores);
    }
    return subtracted + Level(scores);
  }

  // Follows the path back through a piece, from `slot` at its last offset, and returns the slot
  // before the piece.
  int Trace(const Piece& piece, Scores scores, unsigned kept, int slot) {
    if (piece.dense && (kept >> slot & 1) != 0) {
      Note(piece.span, slot);
      return slot;
    }
    if (piece.dense) {
      return WithWidth(tables().width,
                       [&](auto width) { return TraceDense<width>(piece, scores, slot); });
    }
    AdvanceSparse(piece, scores);
    std::size_t end = origins_.size();
    for (int i = static_cast<int>(links_.size()) - 1; i >= 0; --i) {
      Note({piece.span.begin + i, piece.span.begin + i + 1}, slot);
      end -= links_[i]->to->size();
      slot = origins_[end + slot];
    }
    return slot;
  }

  [[nodiscard]] Path path() const {
    Path path(trellis_);
    for (auto part = traced_.rbegin(); part != traced_.rend(); ++part) {
      path.Append(part->first, part->second);
    }
    return path;
  }

 private:
  [[nodiscard]] const DenseTables& tables() const { return *trellis_.space().dense(); }

  static double Level(Scores& scores) {
    const double best = *std::max_element(scores.begin(), scores.end());
    for (double& score : scores) score -= best;
    return best;
  }

  void Note(Interval span, int slot) {
    if (!traced_.empty() && traced_.back().second == slot &&
        traced_.back().first.begin == span.end) {
      traced_.back().first.begin = span.begin;
    } else {
      traced_.emplace_back(span, slot);
    }
  }

  double AdvanceSparse(const Piece& piece, Scores& scores) {
    trellis_.ReadLinks(piece, links_);
    origins_.clear();
    double subtracted = 0;
    Offset at = piece.span.begin;
    for (const Link* link : links_) {
      subtracted += trellis_.space().emitter().RelativeLogs(trellis_.record(), at++, logs_);
      const std::size_t first = origins_.size();
      origins_.resize(first + link->to->size());
      within_.assign(link->to->size(), kNoScore);
      for (std::size_t e = 0; e < link->edges.size(); ++e) {
        const auto [from, to] = link->edges[e];
        const double score = scores[from] + link->log_priors[e];
        if (score <= within_[to]) continue;
        within_[to] = score;
        origins_[first + to] = from;
      }
      scores.resize(within_.size());
      for (int slot = 0; slot < link->to->size(); ++slot) {
        scores[slot] = within_[slot] + logs_[link->to->states[slot]];
      }
      subtracted += Level(scores);
    }
    return subtracted;
  }

  template <int Width>
  unsigned AdvanceDense(const Piece& piece, Scores& scores) {
    constexpr int kRow = Padded(Width);
    trellis_.ReadBases(piece, bases_);
    const double* strides = tables().stride_scores.data();
    const double* stays = tables().stride_stays.data();
    const std::uint8_t* bases = bases_.data();
    const std::uint8_t* const end = bases + piece.span.size();
    DenseScores<Width> best(scores);
    DenseScores<Width> staying(scores);  // summed in the same order, so that it can be equal
    for (; bases + kStride <= end; bases += kStride) {
      const int index = StrideIndex(bases);
      best.Step(strides, index);
      for (int p = 0; p < kRow / 2; ++p) staying.pairs[p] += LoadPair(stays + index * kRow + 2 * p);
    }
    for (; bases < end; ++bases) {
      const double* matrix = &tables().scores[PairIndex(bases) * Width * kRow];
      best.Step(matrix, 0);
      for (int slot = 0; slot < Width; ++slot)
        staying.pairs[slot / 2][slot % 2] += matrix[slot * kRow + slot];
    }
    unsigned kept = 0;
    for (int slot = 0; slot < Width; ++slot) {
      scores[slot] = best.pairs[slot / 2][slot % 2];
      if (scores[slot] == staying.pairs[slot / 2][slot % 2]) kept |= 1U << slot;
    }
    return kept;
  }

  template <int Width>
  int TraceDense(const Piece& piece, const Scores& scores, int slot) {
    constexpr int kRow = Padded(Width);
    trellis_.ReadBases(piece, bases_);
    const auto size = static_cast<int>(piece.span.size());
    within_.resize(static_cast<std::size_t>(size) * kRow);
    const double* table = tables().scores.data();
    const std::uint8_t* bases = bases_.data();
    double* before = within_.data();  // the scores before each step
    DenseScores<Width> now(scores);
    for (int i = 0; i < size; ++i) {
      for (int p = 0; p < kRow / 2; ++p, before += 2) StorePair(before, now.pairs[p]);
      now.Step(table, PairIndex(bases + i));
    }
    for (int i = size - 1; i >= 0;) {
      // The slot seldom changes, so no step of this loop has to wait for the one before.
      const int last = i;
      int origin = slot;
      for (; i >= 0 && origin == slot; --i) {
        before -= kRow;
        const double* column = &table[PairIndex(bases + i) * Width * kRow + slot];
        double best = before[0] + column[0];
        origin = 0;
        for (int from = 1; from < Width; ++from) {
          const double score = before[from] + column[from * kRow];
          if (score > best) origin = from;
          best = std::max(best, score);
        }
      }
      Note({piece.span.begin + i + 1, piece.span.begin + last + 1}, slot);
      slot = origin;
    }
    return slot;
  }

  const Trellis& trellis_;
  std::vector<std::pair<Interval, int>> traced_;  // stretches and their slots, the last first
  std::vector<double> logs_;
  std::vector<const Link*> links_;
  std::vector<std::uint8_t> bases_;
  std::vector<double> within_;
  std::vector<int> origins_;  // [step][slot]: the slot before it on its best path
};

}  // namespace

Decoding Viterbi(const Trellis& trellis, const Progress& progress) {
  const Offset observed = trellis.record().size();
  const std::span<const Piece> pieces = trellis.pieces().first(trellis.PieceAt(observed));
  const auto count = static_cast<int>(pieces.size());
  const auto report = [&](int index, double done) {
    if (index % 16 == 0) progress(done / count);
  };
  Decoder decoder(trellis);
  std::vector<Scores> checkpoints(count);
  std::vector<unsigned> kept(count);
  std::vector<int> best_slots(count);  // at the end of each piece
  double log_probability = 0;
  Scores scores;
  for (int index = 0; index < count; ++index) {
    if (pieces[index].span.begin == pieces[index].segment.begin) scores = {0};
    checkpoints[index] = scores;
    log_probability += decoder.Advance(pieces[index], scores, kept[index]);
    best_slots[index] =
        static_cast<int>(std::max_element(scores.begin(), scores.end()) - scores.begin());
    report(index, 0.5 * index);
  }
  int slot = 0;
  for (int index = count - 1; index >= 0; --index) {
    const Piece& piece = pieces[index];
    if (piece.span.end == std::min(piece.segment.end, observed)) slot = best_slots[index];
    slot = decoder.Trace(piece, std::move(checkpoints[index]), kept[index], slot);
    report(index, count - 0.5 * index);
  }
  return {decoder.path(), log_probability};
}

}  // namespace sojourn
