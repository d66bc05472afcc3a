#pragma once

#include <memory>
#include <vector>

#include "base/interval.h"
#include "distributions/law/distribution.h"
#include "distributions/waiting/moments.h"
#include "inference/posterior/block.h"
#include "inference/trellis/trellis.h"
#include "patterns/automaton.h"

namespace sojourn {

// The probability of still waiting, at one node of the model's chain and one automaton state.
struct Waiting {
  int node = 0;
  int state = 0;
  double mass = 0;
};

// How a wait turned out by the horizon. Its time is a 1-based position in the whole record.
struct Wait {
  Distribution law;             // of the time; sums to 1 - never
  double never = 0;             // summed over the paths that still wait, so it too can be tiny
  std::vector<double> endings;  // [output - 1]
};

struct WaitOptions {
  int endings = 1;       // the automaton's highest output
  double tolerance = 0;  // the most that pruning may drop in all
  Offset bin_width = 1;  // of the law
  Offset shift = 0;      // added to every time
  bool lists = true;     // false keeps the moments of the time in place of its law
};

// The waiting time for an automaton's first output, given the data (Theorem 3.2). It pushes the
// mass that still waits through the posterior chain, visiting only automaton states that hold some.
class Waiter : public BlockSink {
 public:
  Waiter(std::shared_ptr<const Automaton> automaton, const Trellis& trellis,
         const WaitOptions& options);

  void Consume(const Block& block) override;

  // After the sweep.
  [[nodiscard]] Wait TakeWait();
  [[nodiscard]] const Moments& moments() const { return moments_; }
  [[nodiscard]] std::vector<Waiting> StillWaiting() const;

 private:
  // P(automaton state, slot, still waiting | data), for the automaton states that have a row.
  struct Table {
    std::size_t rows = 0;
    std::size_t slots = 0;
    std::size_t room = 0;       // for rows
    std::vector<int> states;    // [row]
    std::vector<double> cells;  // [slot * room + row]

    [[nodiscard]] double* column(std::size_t slot) { return cells.data() + slot * room; }
    [[nodiscard]] const double* column(std::size_t slot) const {
      return cells.data() + slot * room;
    }
    [[nodiscard]] double Total() const;
  };

  double Step(const Link& link, const double* steps);
  double Deliver(std::size_t slot, int hidden_state, double negligible);
  void Restart();
  void Open(std::size_t slots);
  int NextRow(int state);
  void Turn();
  void Rescale(double mass);
  void Record(Offset time, double mass);
  void Foresee(double hazard, Offset at);
  void CheckListed(Offset end) const;

  std::shared_ptr<const Automaton> automaton_;
  const Trellis* trellis_;
  WaitOptions options_;
  Offset first_time_;             // that of offset 0
  double share_;                  // of the tolerance, for one row at one offset
  const Layer* layer_ = nullptr;  // of the table; null at the root
  Table table_;
  Table next_;
  std::vector<int> next_row_;    // [automaton state]: its row in next_, or -1
  std::vector<double> arrived_;  // [slot * rows + row]: before the automaton has moved
  Wait wait_;
  Wait block_;  // the endings and dropped mass of this block, which round less when summed apart
  Moments moments_;
  double ended_ = 0;
  double hazard_ = 0;  // the share of the waiting mass that ended in one step of the last block
};

}  // namespace sojourn
