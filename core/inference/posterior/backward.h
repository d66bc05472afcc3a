// The backward pass over one piece, and the posterior steps that it gives (Lemma 3.1):
//
//   beta_{t-1}(i) = sum over j of p(i, j) e_t(j) beta_t(j)
//   step_t(i, j)  = p(i, j) e_t(j) beta_t(j) / beta_{t-1}(i)
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "inference/posterior/block.h"
#include "inference/trellis/dense_piece.h"
#include "inference/trellis/moves.h"

namespace sojourn {

// [slot]: P(the data after an offset | slot), up to a factor. Where slots differ by more than a
// double can hold, as they can in a chain with no way back, each has a power of 2 of its own.
struct Beta {
  std::vector<double> values;
  std::vector<double> exponents;  // or empty
};

// Takes `beta` from the last offset of a piece to the one before it, and returns the logarithm of
// the factor that was taken out. With a block, which must have the piece's links, fills its steps.
double Backward(Moves& moves, Beta& beta, Block* block);

// The same for a dense piece. Returns nothing, and leaves `beta` alone, if the slots drift so far
// apart that the piece needs Backward.
std::optional<double> DenseBackward(const DensePiece& piece, Beta& beta);

// Fills the steps and marginals of a block whose piece passed DenseBackward.
void FillDense(const DensePiece& piece, const Beta& at_end,
               std::span<const double> marginals_before, Block& block);

}  // namespace sojourn
