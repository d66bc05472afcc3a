#pragma once

#include <functional>
#include <vector>

#include "base/interval.h"
#include "distributions/auxiliary_chain/auxiliary_chain.h"
#include "inference/posterior/block.h"
#include "inference/trellis/trellis.h"

namespace sojourn {

inline constexpr double kMostUnrolledStates = 200;
inline constexpr double kMostUnrolledPositions = 1000;

// A small auxiliary chain written out as in the paper, to be shown: one list of states, and every
// M_t. Nothing is pruned. An assembly gap is one step.
class UnrolledChain final : public BlockSink {
 public:
  struct State {
    int node;
    int progress;

    bool operator==(const State&) const = default;
  };
  struct Entry {
    int from;
    int to;
    double probability;
    bool counts;
  };
  struct Step {
    Offset at;
    std::vector<Entry> matrix;
  };
  using Law = std::vector<std::vector<double>>;  // Psi_t: [count][state]

  // With `endings` above 0 the automaton's outputs lead to so many absorbing states; else they
  // count. The automaton must outlive it.
  UnrolledChain(const Automaton& automaton, int endings, const Trellis& trellis);

  void Consume(const Block& block) override;

  // After the sweep. The absorbing states are numbered after these.
  [[nodiscard]] const std::vector<State>& states() const { return states_; }

  // Calls visit(step, the law after it) for each step.
  void Walk(const std::function<void(const Step&, const Law&)>& visit) const;

 private:
  void Note(Offset at, AuxiliaryChain::Matrix matrix, const double* probabilities,
            const Layer& layer);
  int IndexOf(State state);

  AuxiliaryChain chain_;
  int endings_;
  const Trellis* trellis_;
  std::vector<State> states_ = {{Chain::kRoot, 0}};
  std::vector<int> index_ = {0};  // [state of chain_]: in states_, or -1 if no mass can be there
  std::vector<Step> steps_;       // the absorbing states are here -1, -2, ...
};

}  // namespace sojourn
