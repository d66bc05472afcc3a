#include "inference/trellis/scaled.h"

#include <algorithm>

#include "base/simd.h"

namespace sojourn {

double Exponentiate(std::span<double> logs) {
  const Pair floor = Splat(-700);
  Pair least = {};
  const auto exponential = [&](Pair log) {
    least = log < least ? log : least;
    return log > floor ? Exp(Larger(log, floor)) : Pair{};
  };
  double* pair = logs.data();
  for (const double* end = pair + logs.size() / 2 * 2; pair != end; pair += 2) {
    StorePair(pair, exponential(LoadPair(pair)));
  }
  if (logs.size() % 2 == 1) *pair = exponential(Splat(*pair))[0];
  return std::min(least[0], least[1]);
}

}  // namespace sojourn
