#pragma once

#include <memory>

#include "distributions/counting/table.h"
#include "inference/posterior/block.h"
#include "patterns/automaton.h"
#include "patterns/run_rule.h"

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
};

// Any automaton, with no subtraction. A step costs edges x live automaton states x lanes.
std::unique_ptr<CountEngine> MakeGeneralEngine(std::shared_ptr<const Automaton> automaton);

// Runs alone. A step costs slots^2 x lanes, whatever the least length and gap.
std::unique_ptr<CountEngine> MakeDelayLineEngine(const RunRule& rule);

}  // namespace sojourn
