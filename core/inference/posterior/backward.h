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
#include "inference/trellis/scaled.h"

namespace sojourn {

// [slot]: P(the data after an offset | slot), up to a factor. Where slots differ by more than a
// double can hold, as they can in a chain with no way back, each has a power of 2 of its own.
struct Beta {
  std::vector<double> values;
  std::vector<double> exponents;  // or empty
  Blurring blurring;
};

// Takes `beta` from the last offset of a piece to the one before it, and returns the logarithm of
// the factor that was taken out. Unless it is null, `steps` gets the steps: [step][edge]. Refuses
// an outlier that leaves no digits to tell paths apart.
double Backward(Moves& moves, Beta& beta, std::vector<double>* steps);

// The same for a dense piece. Returns nothing, and leaves `beta` alone, if the slots drift so far
// apart that the piece needs Backward.
std::optional<double> DenseBackward(const DensePiece& piece, Beta& beta);

// Fills the steps of a block whose piece passed DenseBackward.
void FillDenseSteps(const DensePiece& piece, const Beta& at_end, Block& block);

// Fills the marginals of a dense block from its steps.
void FillDenseMarginals(std::span<const double> before, Block& block);

}  // namespace sojourn
