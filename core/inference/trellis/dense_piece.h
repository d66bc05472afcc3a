#pragma once

#include <cstdint>
#include <vector>

#include "inference/trellis/dense_tables.h"
#include "inference/trellis/trellis.h"

namespace sojourn {

// What the dense kernels read of one piece.
struct DensePiece {
  // Reads the emissions as logarithms, for decoding, or as they are.
  void ReadScores(const Trellis& trellis, const Piece& piece);
  void ReadWeights(const Trellis& trellis, const Piece& piece);

  // Those of step i start at rows[i]. By pairs there are none.
  [[nodiscard]] const double* scores() const {
    return (densities.empty() ? tables->emission_scores : densities).data();
  }
  [[nodiscard]] const double* weights() const {
    return (densities.empty() ? tables->emission_weights : densities).data();
  }

  const DenseTables* tables = nullptr;
  int size = 0;
  std::vector<std::uint8_t> bases;  // from the offset before the piece; all 0 unless by pairs
  std::vector<std::uint16_t> rows;
  std::vector<double> densities;  // the emissions that no table has: [step][slot], and one more
  double log_scale = 0;           // the logarithm of the factor that they leave out

  // How many steps the weights may be multiplied between rescalings; 0 if not even one.
  int leg = 0;
};

}  // namespace sojourn
