#include "distributions/auxiliary_chain/auxiliary_chain.h"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "base/error.h"
#include "base/limits.h"

namespace sojourn {
namespace {

constexpr int kGapLetter = -1;

}  // namespace

AuxiliaryChain::AuxiliaryChain(const Automaton& automaton)
    : automaton_(&automaton), state_of_progress_(automaton.size(), -1) {}

AuxiliaryChain::Matrix AuxiliaryChain::Restart() {
  moves_.clear();
  const int slots = states_.empty() ? 0 : states_.back().slot + 1;
  for (int slot = 0; slot < slots; ++slot) moves_.push_back({0, slot, 0, kGapLetter});
  holds_.assign(size(), 1);
  Fill();
  return entries_;
}

bool AuxiliaryChain::ReadMoves(const HiddenStep& step) {
  const std::size_t known = moves_.size();
  moves_.resize(step.edges.size());
  bool same = true;
  std::size_t count = 0;
  for (int edge = 0; edge < step.edges.size(); ++edge) {
    if (step.probabilities[edge] == 0) continue;
    const auto [from, to] = step.edges[edge];
    const int state = step.states[to];
    const Move move = {to, from, edge, state < 0 ? kGapLetter : automaton_->letter_of[state]};
    same = same && moves_[count] == move;
    moves_[count++] = move;
  }
  moves_.resize(count);
  return same && count == known;
}

void AuxiliaryChain::Fill() {
  before_.swap(states_);
  states_.clear();
  const int slots = before_.empty() ? 0 : before_.back().slot + 1;
  first_of_slot_.assign(slots + 1, 0);
  for (const State& state : before_) ++first_of_slot_[state.slot + 1];
  double room = 0;
  arriving_.clear();
  for (const Move& move : moves_) {
    if (move.from >= slots) continue;
    arriving_.push_back(move);
    room += first_of_slot_[move.from + 1];
  }
  std::partial_sum(first_of_slot_.begin(), first_of_slot_.end(), first_of_slot_.begin());
  std::sort(arriving_.begin(), arriving_.end(), [](const Move& a, const Move& b) {
    return std::tie(a.to, a.edge) < std::tie(b.to, b.edge);
  });
  CheckLimit(4 * room * sizeof(Entry), limits::kWorkingBytes, "The auxiliary chain", "bytes",
             "Use a smaller pattern or a model of lower order.");
  entries_.resize(static_cast<std::size_t>(room));

  Entry* entry = entries_.data();
  int first = 0;  // the first state of the slot at hand: lower ones are those of earlier slots
  for (const Move& move : arriving_) {
    if (first < size() && states_[first].slot != move.to) first = size();
    for (int from = first_of_slot_[move.from]; from < first_of_slot_[move.from + 1]; ++from) {
      if (holds_[from] == 0) continue;
      const int progress = before_[from].progress;
      const auto [next, output] =
          move.letter == kGapLetter
              ? Automaton::Move{automaton_->restart[progress], 0}
              : automaton_->moves[progress * automaton_->letters + move.letter];
      int& to = state_of_progress_[next];
      if (to < first) {
        to = size();
        states_.push_back({move.to, next});
      }
      *entry++ = {from, to, move.edge, output};
    }
  }
  entries_.resize(entry - entries_.data());
  for (const State& state : states_) state_of_progress_[state.progress] = -1;

  closed_ = states_ == before_;
  rows_ = static_cast<int>(std::count(holds_.begin(), holds_.end(), 1));
  has_row_.swap(holds_);
  has_row_.resize(size());
  holds_.resize(size());
}

}  // namespace sojourn
