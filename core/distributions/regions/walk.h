#pragma once

#include <array>
#include <span>
#include <unordered_map>
#include <vector>

#include "base/interval.h"
#include "base/state_set.h"
#include "distributions/regions/masses.h"
#include "inference/posterior/posterior_chain.h"

namespace sojourn {

// Reads the posterior chain step by step from any offset, in either direction: backward in time it
// is a Markov chain too. Slots are renumbered so that those inside a set of states come first.
class ChainWalk {
 public:
  enum Direction { kBackward = -1, kForward = 1 };

  struct Move {
    int from;
    int to;
    double probability;
  };

  // Nothing else may call the chain between Start and the last Advance.
  ChainWalk(PosteriorChain& chain, StateSet of) : chain_(&chain), of_(std::move(of)) {}

  // Goes to offset `at` of `segment`, and gives P(slot | data) there.
  void Start(Interval segment, Offset at, Direction direction, Masses& marginals);

  // Takes a step; false at the end of the segment.
  bool Advance();

  // How many slots there are at the present offset, and how many of them are inside.
  [[nodiscard]] int width() const { return static_cast<int>(here_->ranks.size()); }
  [[nodiscard]] int inside() const { return here_->inside; }

  // The moves of the last step: from inside to inside, and all others.
  [[nodiscard]] std::span<const Move> stays() const { return {moves_.data(), stay_count_}; }
  [[nodiscard]] std::span<const Move> others() const {
    return std::span<const Move>(moves_).subspan(stay_count_);
  }

 private:
  struct Numbering {
    std::vector<int> ranks;  // [slot]
    int inside = 0;
  };
  struct Edge {
    int index;
    Link::Edge slots;
    Link::Edge ranks;
  };
  struct Plan {
    Numbering from;
    Numbering to;
    std::vector<Edge> edges;  // the stays first
    std::size_t stay_count = 0;
  };

  [[nodiscard]] Numbering Number(const Layer& layer) const;
  const Plan& PlanOf(const Link& link);
  const Plan& PlanAt(int step);
  // Loads the block that holds the step into offset `at`, and gives the step's index there.
  int Seek(Offset at);

  PosteriorChain* chain_;
  StateSet of_;
  std::unordered_map<const Link*, Plan> plans_;
  std::array<const Plan*, 16> dense_plans_ = {};  // [PairIndex], to spare the look-up

  Interval segment_;
  Offset at_ = 0;
  Direction direction_ = kForward;
  const Block* block_ = nullptr;
  const Numbering* here_ = nullptr;
  std::vector<Move> moves_;
  std::size_t stay_count_ = 0;
};

// after += before x moves
inline void AddMoved(const double* before, std::span<const ChainWalk::Move> moves, double* after) {
  for (const auto& [from, to, probability] : moves) {
    after[to] += UnlessNegligible(before[from] * probability);
  }
}

}  // namespace sojourn
