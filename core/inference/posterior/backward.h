// The backward pass over one piece, and the posterior steps that it gives (Lemma 3.1):
//
//   beta_{t-1}(i) = sum over j of p(i, j) e_t(j) beta_t(j)
//   step_t(i, j)  = p(i, j) e_t(j) beta_t(j) / beta_{t-1}(i)
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "inference/posterior/block.h"
#include "inference/trellis/trellis.h"

namespace sojourn {

// [slot]: P(the data after an offset | slot), up to a factor. Where slots differ by more than a
// double can hold, as they can in a chain with no way back, these are logarithms.
struct Beta {
  std::vector<double> values;
  bool logs = false;
};

// Takes `beta` from the last offset of a piece to the one before it, and returns the logarithm of
// the factor that was taken out. With a block, which must have the piece's links, fills its steps.
double Backward(const Trellis& trellis, const Piece& piece, std::span<const Link* const> links,
                Beta& beta, Block* block);

// The same for a dense piece. Returns nothing, and leaves `beta` alone, if the slots drift so far
// apart that the piece needs Backward.
std::optional<double> DenseBackward(const DenseTables& tables, std::span<const std::uint8_t> bases,
                                    Beta& beta);

// Fills the steps and marginals of a block whose bases passed DenseBackward.
void FillDense(const Beta& at_end, std::span<const double> marginals_before, Block& block);

}  // namespace sojourn
