#include "distributions/runs/regeneration.h"

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "base/simd.h"
#include "distributions/runs/run_steps.h"

namespace sojourn {
namespace {

// The joint law of the slot at one offset and the slot now, less the product of their marginals.
class Dependence {
 public:
  Dependence(const double* marginals, int slots)
      : pairs_((slots + 1) / 2), excess_(slots * pairs_) {
    for (int slot = 0; slot < slots; ++slot)
      excess_[slot / 2 * slots + slot][slot % 2] = marginals[slot];
  }

  void Step(const Link& link, const double* steps) {
    const std::size_t before = link.from->size();
    const std::size_t after = link.to->size();
    next_.resize(pairs_ * after);
    for (std::size_t pair = 0; pair < pairs_; ++pair) {
      const Pair* from_row = &excess_[pair * before];
      Pair* to_row = &next_[pair * after];
      const double* step = steps;
      for (const auto [from, to] : link.edges) to_row[to] += from_row[from] * Splat(*step++);
    }
    excess_.swap(next_);
    next_.clear();
  }

  // At first this takes away the product; later, only what rounding has let in.
  double Distance(const double* marginals) {
    const std::size_t slots = excess_.size() / pairs_;
    Pair distance = {};
    for (Pair* row = excess_.data(); row != excess_.data() + excess_.size(); row += slots) {
      Pair total = {};
      for (std::size_t slot = 0; slot < slots; ++slot) total += row[slot];
      for (std::size_t slot = 0; slot < slots; ++slot) {
        row[slot] = Flushed(row[slot] - total * Splat(marginals[slot]));
        distance += Magnitude(row[slot]);
      }
    }
    return (distance[0] + distance[1]) / 2;
  }

 private:
  std::size_t pairs_;
  std::vector<Pair> excess_;  // [pair of slots then][slot now]
  std::vector<Pair> next_;
};

// A bound on how much the slots on the two sides of `between` depend on each other. The search
// ends once it is within `enough`.
double DependenceAcross(PosteriorChain& chain, Interval between, double enough) {
  constexpr int kCheckEvery = 32;  // steps
  const Block& before = chain.Load(chain.BlockAt(between.begin - 1));
  const auto last = static_cast<int>(between.begin - 1 - before.begin);
  Dependence dependence(before.marginals(last), before.link(last).to->size());
  double distance = dependence.Distance(before.marginals(last));
  ForEachPart(chain, {between.begin, between.end + 1}, [&](const Block& block, int i, int count) {
    for (const int end = i + count; i < end && distance > enough; ++i) {
      dependence.Step(block.link(i), block.steps(i));
      if (i % kCheckEvery == 0 || i + 1 == end) distance = dependence.Distance(block.marginals(i));
    }
    return distance > enough;
  });
  return distance;
}

}  // namespace

std::vector<Interval> IndependentStretches(PosteriorChain& chain,
                                           std::span<const Interval> stretches, double allowance,
                                           double& dropped) {
  const double share = allowance / static_cast<double>(stretches.size() + 1);
  std::vector<Interval> joined;
  for (const Interval& stretch : stretches) {
    const Interval segment = chain.trellis().pieces()[chain.BlockAt(stretch.begin)].segment;
    if (!joined.empty() && joined.back().end > segment.begin) {
      const double dependence =
          share > kNegligible ? DependenceAcross(chain, {joined.back().end, stretch.begin}, share)
                              : 1;
      if (dependence > share) {
        joined.back().end = stretch.end;
        continue;
      }
      dropped += dependence;
    }
    joined.push_back(stretch);
  }
  return joined;
}

}  // namespace sojourn
