// Where every position leaves the same few slots live, a step is a small whole matrix, and the
// kernels are compiled for each width. A step is
//   - in a first-order DNA model, one of 16 matrices, by its pair of bases;
//   - under k-mer scores and in a series, the transition matrix times the position's emissions.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <type_traits>
#include <vector>

#include "inference/trellis/state_space.h"

namespace sojourn {

inline constexpr int kWidestDense = 6;

// How many steps the tables of strides take at once.
inline constexpr int kStride = 3;

// A matrix is `width` rows, each padded to a whole number of pairs.
constexpr int Padded(int width) { return (width + 1) / 2 * 2; }

struct DenseTables {
  int width = 0;
  bool by_pairs = false;  // else there is one matrix and one link, and a slot is its state
  std::array<const Link*, 16> links{};  // [PairIndex]

  // [matrix][to][from]; by pairs they include the emission. Their products [StrideIndex][to][from].
  std::vector<double> weights;
  std::vector<double> stride_weights;
  double least_weight = 1;  // of those above 0
  bool mixes = true;        // none is 0

  // Their logarithms, and the best of each stride. [index][from][to]; the padding is -infinity.
  std::vector<double> scores;
  std::vector<double> stride_scores;

  // [StrideIndex][slot]: the score of keeping the slot.
  std::vector<double> stride_stays;

  // The emissions of k-mers or of symbols, and their logarithms: [code][slot], and one more.
  int kmer_length = 0;
  std::vector<double> emission_weights;
  std::vector<double> emission_scores;
  double emission_spread = 0;  // the greatest magnitude of a score
};

// Of the step from bases[0] to bases[1].
inline int PairIndex(const std::uint8_t* bases) { return bases[0] * 4 + bases[1]; }

// Of the steps from bases[0] to bases[kStride].
inline int StrideIndex(const std::uint8_t* bases) {
  return PairIndex(bases) * 16 + PairIndex(bases + 2);
}

// Whether the chain's nodes are its states, its steps never vary, and the emissions suit a kernel.
bool MayBeDense(const StateSpace& space);

// Null if the model is not of this kind.
std::unique_ptr<const DenseTables> MakeDenseTables(const StateSpace& space);

// Calls kernel(width), with the width as a compile-time constant.
template <int Width = 2, class Kernel>
auto WithWidth(int width, const Kernel& kernel) {
  if constexpr (Width < kWidestDense) {
    if (width != Width) return WithWidth<Width + 1>(width, kernel);
  }
  return kernel(std::integral_constant<int, Width>());
}

}  // namespace sojourn
