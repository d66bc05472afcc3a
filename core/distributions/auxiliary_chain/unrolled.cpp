#include "distributions/auxiliary_chain/unrolled.h"

#include <algorithm>
#include <utility>

#include "base/error.h"
#include "base/limits.h"
#include "patterns/explore.h"

namespace sojourn {

UnrolledChain::UnrolledChain(const Automaton& automaton, int endings, const Trellis& trellis)
    : chain_(automaton), endings_(endings), trellis_(&trellis) {
  CheckLimit(static_cast<double>(trellis.horizon()), kMostUnrolledPositions,
             "Showing the auxiliary chain", "positions", "Use a shorter series or a region.");
}

void UnrolledChain::Consume(const Block& block) {
  for (int i = 0; i < block.size; ++i) {
    const HiddenStep step = HiddenStep::Of(block, i);
    Note(block.begin + i, chain_.Step(step, [&](int state) { return index_[state] >= 0; }),
         step.probabilities, *block.link(i).to);
  }
  const Offset end = block.begin + block.size;
  if (!block.closes_segment || end == trellis_->horizon()) return;
  Note(end, chain_.Restart(), &kCertain, trellis_->space().root());
}

void UnrolledChain::Note(Offset at, AuxiliaryChain::Matrix matrix, const double* probabilities,
                         const Layer& layer) {
  const std::vector<int> before = std::exchange(index_, std::vector<int>(chain_.size(), -1));
  Step step = {at, {}};
  for (const auto [from, to, edge, output] : matrix) {
    if (before[from] < 0) continue;
    if (output > 0 && endings_ > 0) {
      const auto same = [&, row = before[from], column = -output](const Entry& entry) {
        return entry.from == row && entry.to == column;
      };
      auto entry = std::find_if(step.matrix.begin(), step.matrix.end(), same);
      if (entry == step.matrix.end())
        entry = step.matrix.insert(entry, {before[from], -output, 0, false});
      entry->probability += probabilities[edge];
      continue;
    }
    const auto [slot, progress] = chain_.states()[to];
    if (index_[to] < 0) index_[to] = IndexOf({layer.nodes[slot], progress});
    step.matrix.push_back({before[from], index_[to], probabilities[edge], output > 0});
  }
  for (int ending = 1; ending <= endings_; ++ending)
    step.matrix.push_back({-ending, -ending, 1, false});
  steps_.push_back(std::move(step));
}

int UnrolledChain::IndexOf(State state) {
  const auto index = std::find(states_.begin(), states_.end(), state) - states_.begin();
  if (index == states_.size()) states_.push_back(state);
  CheckGrowth(static_cast<double>(states_.size()) + endings_, kMostUnrolledStates,
              "states to show its auxiliary chain", "Use a shorter pattern or a smaller model.");
  return static_cast<int>(index);
}

void UnrolledChain::Walk(const std::function<void(const Step&, const Law&)>& visit) const {
  const auto transient = static_cast<int>(states_.size());
  const std::vector<double> zeros(transient + endings_);
  Law law = {zeros};
  law[0][0] = 1;
  double listed = 0;
  for (Step step : steps_) {
    Law next(law.size() + 1, zeros);
    for (auto& [from, to, probability, counts] : step.matrix) {
      if (from < 0) from = transient - 1 - from;
      if (to < 0) to = transient - 1 - to;
      for (std::size_t count = 0; count < law.size(); ++count) {
        next[count + (counts ? 1 : 0)][to] += law[count][from] * probability;
      }
    }
    while (next.size() > 1 && next.back() == zeros) next.pop_back();
    law = std::move(next);
    listed += static_cast<double>(4 * step.matrix.size() + law.size() * zeros.size());
    CheckGrowth(listed, limits::kListedValues, "values to show its auxiliary chain",
                "Use a shorter series or pattern.");
    visit(step, law);
  }
}

}  // namespace sojourn
