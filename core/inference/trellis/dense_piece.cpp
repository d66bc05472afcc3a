#include "inference/trellis/dense_piece.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <numbers>

#include "inference/trellis/kmer_rows.h"
#include "inference/trellis/scaled.h"
#include "model/kmer_table.h"

namespace sojourn {
namespace {

constexpr double kLongestLeg = 32 * kStride;

// Within a leg, a probability changes by less than this factor.
constexpr double kLegRange = 240 * std::numbers::ln10;

// If every state leads to every other, no emission can bring a slot further down than the least
// transition does. Legs of this range then lose only what is below 1e-240 of its sum.
constexpr double kMixingLegRange = 30 * std::numbers::ln10;

// Eight at a time. Each starts as the longest k-mer, whose older bases are masked out.
void ReadKmerRows(const Bases& record, Offset begin, DensePiece& piece) {
  using Bytes = std::uint8_t __attribute__((vector_size(8)));
  using Rows8 = std::uint16_t __attribute__((vector_size(16)));
  const int length = piece.tables->kmer_length;
  const auto mask = static_cast<std::uint16_t>((1U << 2 * length) - 1);
  const auto width = static_cast<std::uint16_t>(piece.tables->width);
  std::array<std::uint8_t, kLongestKmer + Trellis::kPieceSize + sizeof(Bytes)> bases{};
  record.Read(begin - length + 1,
              std::span(bases).subspan(kLongestKmer - length, length - 1 + piece.size));
  piece.rows.resize(piece.size + sizeof(Bytes));
  std::uint16_t* rows = piece.rows.data();
  for (const std::uint8_t *at = bases.data(), *end = at + piece.size; at < end;) {
    Rows8 kmers = {};
#pragma GCC unroll 8
    for (int k = 0; k < kLongestKmer; ++k) {
      Bytes next;
      std::memcpy(&next, at + k, sizeof next);
      kmers = (kmers << 2) + __builtin_convertvector(next, Rows8);
    }
    kmers = (kmers & mask) * width;
    std::memcpy(rows, &kmers, sizeof kmers);
    at += sizeof(Bytes);
    rows += sizeof(Bytes);
  }
}

}  // namespace

void DensePiece::ReadScores(const Trellis& trellis, const Piece& piece) {
  const Record& record = trellis.record();
  const Emitter& emitter = trellis.space().emitter();
  tables = trellis.space().dense();
  size = static_cast<int>(piece.span.size());
  bases.resize(size + 1);
  const int width = tables->width;
  if (tables->by_pairs) {
    record.bases.Read(piece.span.begin - 1, bases);
  } else if (tables->kmer_length > 0) {
    ReadKmerRows(record.bases, piece.span.begin, *this);
    ShiftRuleRows(*emitter.kmer_table(), record.bases, piece.span, rows);
  } else if (emitter.is_categorical()) {
    rows.resize(size);
    for (int i = 0; i < size; ++i) rows[i] = emitter.CodeAt(record, piece.span.begin + i) * width;
  } else {
    const int count = size * width;
    densities.resize(count + 1);
    densities.back() = 0;
    log_scale = emitter.RelativeLogs(record, piece.span, std::span(densities).first(count));
    rows.resize(size);
    for (int i = 0; i < size; ++i) rows[i] = static_cast<std::uint16_t>(i * width);
  }
}

void DensePiece::ReadWeights(const Trellis& trellis, const Piece& piece) {
  ReadScores(trellis, piece);
  const double spread = densities.empty() ? tables->emission_spread : -Exponentiate(densities);
  const double fall = -std::log(tables->least_weight);
  double steps = kLegRange / (spread + fall);
  if (!densities.empty() && tables->mixes) steps = std::max(steps, kMixingLegRange / fall - 1);
  leg = static_cast<int>(std::min(kLongestLeg, steps));
  if (tables->by_pairs) leg -= leg % kStride;
}

}  // namespace sojourn
