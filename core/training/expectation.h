// The forward-backward pass of training. Unlike that of inference it has a fixed number of states,
// in single precision, and gives what a gradient needs: the expected uses of each score and move.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace sojourn {

// The state that is labelled, the background, and decoys, which look labelled but are not.
inline constexpr int kTrainedStates = 4;
inline constexpr int kLabelledState = 0;
inline constexpr int kBackgroundState = 1;

// A number for each state, in one register.
using ByState = float __attribute__((vector_size(4 * kTrainedStates)));
using ByMove = std::array<ByState, kTrainedStates>;  // [from][to]

inline constexpr ByState kAllStates = {1, 1, 1, 1};

inline float SumOfStates(ByState values) {
  return (values[0] + values[1]) + (values[2] + values[3]);
}

// A path's weight is initial x transitions x scores.
struct Potentials {
  ByState initial = {};
  ByMove transitions = {};
  std::vector<ByState> scores;  // [code, as TrainingWindow::ReadCodes gives it]
};

// Derivatives of the logarithm of the sum over all paths.
struct Uses {
  std::vector<ByState> scores;  // by the log score: how often each state meets each k-mer
  ByMove transitions = {};      // by the probability itself
};

class Expectation {
 public:
  // Weighs the paths along `codes`, each offset's state with its further factor. Adds `weight`
  // times their expected uses to `uses`, and returns P(the labelled state) at each offset.
  std::span<const float> Add(const Potentials& potentials, std::span<const std::uint16_t> codes,
                             std::span<const ByState> factors, float weight, Uses& uses);

 private:
  std::vector<ByState> before_;  // [offset]: the forward vector at the offset before
  std::vector<ByState> scaled_;  // [offset]: score x factor, over the sum of that vector
  std::vector<float> labelled_;
};

}  // namespace sojourn
