#include "inference/posterior/block.h"

#include <algorithm>
#include <array>

namespace sojourn {
namespace {

template <int Width>
void ReadDense(const Block& block, const StateSet& of, double* out) {
  std::array<std::array<double, Width>, kPlainBases> inside{};
  for (int base = 0; base < kPlainBases; ++base) {
    const Layer& layer = *block.dense->links[base]->to;
    for (int slot = 0; slot < Width; ++slot) inside[base][slot] = of[layer.states[slot]] ? 1 : 0;
  }
  const double* marginals = block.marginals(0);
  const std::uint8_t* bases = block.bases.data() + 1;
  for (int i = 0; i < block.size; ++i, marginals += Width) {
    double sum = 0;
#pragma GCC unroll 8
    for (int slot = 0; slot < Width; ++slot) sum += inside[bases[i]][slot] * marginals[slot];
    out[i] = std::min(sum, 1.0);
  }
}

}  // namespace

void ReadMarginals(const Block& block, const StateSet& of, std::vector<double>& out) {
  out.resize(block.size);
  if (block.dense != nullptr) {
    WithWidth(block.dense->width, [&](auto width) { ReadDense<width>(block, of, out.data()); });
    return;
  }
  for (int i = 0; i < block.size; ++i) {
    const Layer& layer = *block.link(i).to;
    const double* marginals = block.marginals(i);
    double sum = 0;
    for (int slot = 0; slot < layer.size(); ++slot) {
      if (of[layer.states[slot]]) sum += marginals[slot];
    }
    out[i] = std::min(sum, 1.0);
  }
}

}  // namespace sojourn
