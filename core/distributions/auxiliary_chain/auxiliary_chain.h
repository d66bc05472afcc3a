// The auxiliary chain Z (Aston & Martin 2007, section 2.4). Its state is a slot of the hidden chain
// together with the pattern's progress, which is a state of the automaton. Each step of the hidden
// chain gives a matrix M_t, and whoever holds a law over the states of Z carries it on as
//
//   psi_t = psi_{t-1} M_t
#pragma once

#include <span>
#include <vector>

#include "inference/posterior/block.h"
#include "patterns/automaton.h"

namespace sojourn {

// The most multiplications that one count, wait or tracked forecast may take.
inline constexpr double kMostChainWork = 1e12;

// The probability of the one edge of AuxiliaryChain::Restart.
inline constexpr double kCertain = 1;

// One step of the hidden chain.
struct HiddenStep {
  std::span<const Link::Edge> edges;
  const double* probabilities;  // [edge]
  std::span<const int> states;  // [slot after it]; where negative, progress is wiped as by a gap

  static HiddenStep Of(const Block& block, int i) {
    const Link& link = block.link(i);
    return {link.edges, block.steps(i), link.to->states};
  }
};

// Lists only the states that mass can have reached, so a large automaton costs what is used of it.
class AuxiliaryChain {
 public:
  struct State {
    int slot = 0;
    int progress = 0;

    bool operator==(const State&) const = default;
  };

  // M_t[from][to] is the probability of `edge`.
  struct Entry {
    int from;    // in states() before the step
    int to;      // in states() after it
    int edge;    // of the hidden step
    int output;  // of the automaton: an occurrence, or the absorbing state that ends a wait
  };
  using Matrix = std::span<const Entry>;

  // Z_0: the root, and no progress. The automaton must outlive the chain.
  explicit AuxiliaryChain(const Automaton& automaton);

  [[nodiscard]] const Automaton& automaton() const { return *automaton_; }
  [[nodiscard]] const std::vector<State>& states() const { return states_; }  // by slot
  [[nodiscard]] int size() const { return static_cast<int>(states_.size()); }

  // Goes on to the next position. Calls holds_mass(state) once for each state; the matrix may lack
  // the rows of those that hold none. It is valid until the next step.
  template <class HoldsMass>
  Matrix Step(const HiddenStep& step, const HoldsMass& holds_mass) {
    int held = 0;
    bool covered = true;
    for (int state = 0; state < size(); ++state) {
      const bool holds = holds_mass(state);
      holds_[state] = holds ? 1 : 0;
      held += holds ? 1 : 0;
      covered = covered && (!holds || has_row_[state] != 0);
    }
    // Filling M_t took nearly all of the paper's time. Its places seldom change, so they are kept.
    if (!(ReadMoves(step) && closed_ && covered && rows_ <= 2 * held)) Fill();
    return entries_;
  }

  // An assembly gap: a sure step to the root.
  Matrix Restart();

 private:
  // An edge that can be taken, and the letter that the automaton then reads.
  struct Move {
    int to;
    int from;
    int edge;
    int letter;

    bool operator==(const Move&) const = default;
  };

  // Returns whether the moves are those of the step before.
  bool ReadMoves(const HiddenStep& step);
  void Fill();

  const Automaton* automaton_;
  std::vector<State> states_ = {State{}};
  std::vector<Move> moves_;
  std::vector<Entry> entries_;
  std::vector<char> holds_ = {1};    // [state]
  std::vector<char> has_row_ = {0};  // [state], if closed_
  int rows_ = 0;
  bool closed_ = false;  // the last step led to the states that it left

  // For Fill.
  std::vector<State> before_;
  std::vector<int> first_of_slot_;
  std::vector<Move> arriving_;
  std::vector<int> state_of_progress_;
};

}  // namespace sojourn
