#include "inference/sampling/sampler.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace sojourn {
namespace {

int DrawEdge(const Block& block, int step, int slot, Random& random) {
  const double* steps = block.steps(step);
  if (block.dense != nullptr) {
    const int first = slot * block.dense->width;
    return first + random.Choose({steps + first, static_cast<std::size_t>(block.dense->width)});
  }
  const Link& link = block.link(step);
  const auto [begin, end] =
      std::equal_range(link.edges.begin(), link.edges.end(), Link::Edge{slot, 0},
                       [](const Link::Edge& a, const Link::Edge& b) { return a.from < b.from; });
  const auto first = static_cast<int>(begin - link.edges.begin());
  return first + random.Choose({steps + first, static_cast<std::size_t>(end - begin)});
}

}  // namespace

std::vector<Random> PathGenerators(std::uint64_t seed, const Record& record, int count) {
  constexpr Offset kRead = 4096;  // enough observations to tell records apart
  Random random = Random(seed).Branch(record.size());
  for (Offset at = 0; at < std::min(record.bases.size(), kRead); ++at) {
    random = random.Branch(record.bases[at]);
  }
  for (std::size_t i = 0; i < std::min<std::size_t>(record.values.size(), kRead); ++i) {
    // NaN and zero each have several bit patterns.
    const double value = record.values[i];
    random = random.Branch(std::isnan(value) ? 1 : __builtin_bit_cast(std::uint64_t, value + 0.0));
  }
  std::vector<Random> generators;
  generators.reserve(count);
  for (int path = 0; path < count; ++path) generators.push_back(random.Branch(path));
  return generators;
}

void SamplePaths(PosteriorChain& chain, Interval window, std::span<Random> generators,
                 const std::function<void(const SampledSteps&)>& take, const Progress& progress) {
  if (window.size() <= 0) return;
  std::vector<int> slots(generators.size());
  std::vector<int> edges;
  const int first_block = chain.BlockAt(window.begin);
  for (int index = first_block; index < chain.block_count(); ++index) {
    const Block& block = chain.Load(index);
    if (block.begin >= window.end) break;
    const auto first = static_cast<int>(std::max<Offset>(window.begin - block.begin, 0));
    const auto end = static_cast<int>(std::min<Offset>(window.end - block.begin, block.size));
    for (int path = 0; path < static_cast<int>(slots.size()); ++path) {
      Random& random = generators[path];
      int& slot = slots[path];
      if (index == first_block || block.opens_segment) {
        slot = random.Choose({block.marginals(first - 1), block.link(first).from->nodes.size()});
      }
      edges.clear();
      for (int i = first; i < end; ++i) {
        edges.push_back(DrawEdge(block, i, slot, random));
        slot = block.link(i).edges[edges.back()].to;
      }
      take({path, &block, first, edges});
    }
    const Offset done = block.begin + end - window.begin;
    progress(static_cast<double>(done) / static_cast<double>(window.size()));
    if (done == window.size()) break;
  }
}

}  // namespace sojourn
