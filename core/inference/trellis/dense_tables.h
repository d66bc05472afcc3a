// In a first-order DNA model whose four bases each leave the same few states live, a step is one of
// 16 small matrices. The kernels that use these tables are compiled for each width.
#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <memory>
#include <type_traits>
#include <vector>

#include "inference/trellis/state_space.h"

namespace sojourn {

inline constexpr double kNoScore = -std::numeric_limits<double>::infinity();

inline constexpr int kWidestDense = 6;

// How many steps the tables of strides take at once.
inline constexpr int kStride = 3;

// A matrix is `width` rows, each padded to a whole number of pairs.
constexpr int Padded(int width) { return (width + 1) / 2 * 2; }

struct DenseTables {
  int width = 0;
  std::array<const Link*, 16> links{};  // [PairIndex]

  // Transition x emission. [PairIndex][to][from], and their products [StrideIndex][to][from].
  std::vector<double> weights;
  std::vector<double> stride_weights;

  // Their logarithms, and the best of each stride. [index][from][to]; the padding is -infinity.
  std::vector<double> scores;
  std::vector<double> stride_scores;

  // [StrideIndex][slot]: the score of keeping the slot.
  std::vector<double> stride_stays;
};

// Of the step from bases[0] to bases[1].
inline int PairIndex(const std::uint8_t* bases) { return bases[0] * 4 + bases[1]; }

// Of the steps from bases[0] to bases[kStride].
inline int StrideIndex(const std::uint8_t* bases) {
  return PairIndex(bases) * 16 + PairIndex(bases + 2);
}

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
