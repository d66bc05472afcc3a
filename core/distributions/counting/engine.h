#pragma once

#include "distributions/counting/table.h"
#include "inference/posterior/block.h"

namespace sojourn {

// Pushes one table of counts along the posterior chain. The rows are the engine's own affair.
class CountEngine {
 public:
  virtual ~CountEngine() = default;

  // Puts the chain at its root and the automaton at its start. The count stays.
  virtual void Restart(CountTable& table) = 0;

  // Takes `count` steps of a block from step `first`. They may wait until Flush.
  virtual void Feed(const Block& block, int first, int count, CountTable& table) = 0;
  virtual void Flush(CountTable& table) = 0;

  // How many steps make a look at the whole table worth its cost.
  [[nodiscard]] virtual int batch() const = 0;

  // The least distance from one occurrence to the next.
  [[nodiscard]] virtual Offset spacing() const = 0;

  // The multiplications that the last step took for each term.
  [[nodiscard]] virtual double step_cost() const = 0;
};

}  // namespace sojourn
