#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/interval.h"
#include "inference/trellis/state_space.h"
#include "sequence/record.h"

namespace sojourn {

// So many N in a row are an assembly gap.
inline constexpr Offset kLeastAssemblyGap = 10;

// The unit in which passes work, and between which they keep checkpoints. A piece lies within one
// segment, and on one side of the record's end and of Trellis::informed.
struct Piece {
  Interval span;
  Interval segment;
  bool dense = false;  // its bases and the one before are plain, and the model has DenseTables
};

// A model laid along one record: for each offset up to the horizon, the moves that are possible and
// their weights. Offsets past the record have no observation. Both arguments must outlive it.
class Trellis {
 public:
  // The steps of a piece stay in the processor's cache, and make whole strides.
  static constexpr Offset kPieceSize = 2040;

  Trellis(const StateSpace& space, const Record& record, Offset horizon);

  [[nodiscard]] const StateSpace& space() const { return *space_; }
  [[nodiscard]] const Record& record() const { return *record_; }
  [[nodiscard]] Offset horizon() const { return horizon_; }

  // From this offset on nothing is observed, so the posterior steps are the model's own.
  [[nodiscard]] Offset informed() const { return informed_; }

  // The stretches of [0, horizon) between assembly gaps. The chain starts afresh in each.
  [[nodiscard]] std::span<const Interval> segments() const { return segments_; }

  // The segments, cut up.
  [[nodiscard]] std::span<const Piece> pieces() const { return pieces_; }

  // The first piece that ends after offset `at`; pieces().size() if there is none.
  [[nodiscard]] int PieceAt(Offset at) const;

  // The moves into offset `at` of `segment`.
  [[nodiscard]] const Link& LinkAt(const Interval& segment, Offset at) const;

  // The moves into each offset of a piece.
  void ReadLinks(const Piece& piece, std::vector<const Link*>& out) const;

  // The base before a dense piece, then its own.
  void ReadBases(const Piece& piece, std::vector<std::uint8_t>& out) const;

  // out[state] = log P(observation at `at` | state); 0 where there is none.
  void LogEmissions(Offset at, std::span<double> out) const;

 private:
  void CutSegment(const Interval& segment, Offset sparse_size);

  const StateSpace* space_;
  const Record* record_;
  Offset horizon_;
  Offset informed_;
  std::vector<Interval> segments_;
  std::vector<Piece> pieces_;
};

}  // namespace sojourn
