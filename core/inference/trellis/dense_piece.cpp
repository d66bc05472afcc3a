#include "inference/trellis/dense_piece.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace sojourn {
namespace {

constexpr double kLegRange = 240 * std::numbers::ln10;
constexpr double kLongestLeg = 8 * kStride;

void ReadKmers(const Bases& record, Offset begin, DensePiece& piece) {
  const int length = piece.tables->kmer_length;
  const unsigned mask = (1U << 2 * length) - 1;
  const unsigned width = piece.tables->width;
  unsigned kmer = 0;
  for (Offset at = begin - length + 1; at < begin; ++at) kmer = kmer * kPlainBases + record[at];
  piece.rows.resize(piece.size);
  const std::uint8_t* base = piece.bases.data();
  for (std::uint16_t& row : piece.rows) {
    kmer = kmer * kPlainBases + *++base;
    row = static_cast<std::uint16_t>((kmer & mask) * width);
  }
}

// Returns the greatest magnitude of a log emission.
double ReadSeries(const Trellis& trellis, Interval span, DensePiece& piece) {
  const int width = piece.tables->width;
  const int count = piece.size * width;
  std::vector<double>& values = piece.emissions;
  values.resize(Padded(count + 1));
  std::fill(values.begin() + count, values.end(), 0);
  piece.log_scale = trellis.space().emitter().RelativeLogs(trellis.record(), span,
                                                           std::span(values).first(count));
  Pair spread = {};
  for (double* pair = values.data(); pair != values.data() + values.size(); pair += 2) {
    spread = Larger(spread, -LoadPair(pair));
    StorePair(pair, Exp(LoadPair(pair)));
  }
  piece.bases.assign(piece.size + 1, 0);
  piece.rows.resize(piece.size);
  for (int i = 0; i < piece.size; ++i) piece.rows[i] = static_cast<std::uint16_t>(i * width);
  return std::max(spread[0], spread[1]);
}

}  // namespace

void DensePiece::Read(const Trellis& trellis, const Piece& piece) {
  tables = trellis.space().dense();
  size = static_cast<int>(piece.span.size());
  double spread = tables->kmer_spread;
  if (tables->reads_bases()) {
    bases.resize(size + 1);
    trellis.record().bases.Read(piece.span.begin - 1, bases);
    if (!tables->by_pairs) ReadKmers(trellis.record().bases, piece.span.begin, *this);
  } else {
    spread = ReadSeries(trellis, piece.span, *this);
  }
  leg = static_cast<int>(
      std::min(kLongestLeg, kLegRange / (spread - std::log(tables->least_weight))));
  if (tables->by_pairs) leg -= leg % kStride;
}

}  // namespace sojourn
