// Viterbi's recursion over a dense piece, on bare scores in registers. It stands beside the one on
// MaxPlus for speed: in wasm a base takes 4 ns and a symbol 20, against 150 for a small chain
// there.
#pragma once

#include <span>
#include <vector>

#include "inference/decoding/max_plus.h"
#include "inference/decoding/path.h"
#include "inference/trellis/dense_piece.h"

namespace sojourn {

// Takes the paths over the piece. Returns a bit for each slot whose best path is known to have had
// that slot since before the piece.
unsigned AdvanceDense(const DensePiece& piece, std::span<PartialPath> paths);

// Follows the path back from `slot` at the last offset of the piece, which starts at `begin` with
// these paths, and returns the slot before it.
int TraceDense(const DensePiece& piece, Offset begin, std::span<const PartialPath> paths, int slot,
               std::vector<Path::Stretch>& stretches);

}  // namespace sojourn
