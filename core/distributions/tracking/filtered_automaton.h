#pragma once

#include <cstddef>
#include <vector>

#include "base/interval.h"
#include "distributions/law/distribution.h"
#include "inference/posterior/filter.h"
#include "patterns/automaton.h"

namespace sojourn {

// A tracked probability below this becomes 0, whatever the tolerance.
inline constexpr double kNearlySubnormal = 1e-300;

// An automaton that reads the hidden path alongside a Filter. For each slot of the filter it holds
//
//   P(automaton state, count | slot, data so far).
class FilteredAutomaton {
 public:
  // What a move with an output does.
  enum class Role { kCounts, kEndsWait };

  // What is known given one slot.
  struct Table {
    // The counts from `least` to `least + size - 1` of one automaton state.
    struct Row {
      int state;
      Offset least;
      Offset size;
      std::size_t first_cell;
    };

    std::vector<Row> rows;
    std::vector<double> cells;
    double dropped = 0;
    std::vector<double> ended;  // [output - 1]: the wait has ended that way
    double just_ended = 0;      // in the last step, in any way
  };

  // The automaton must outlive it.
  FilteredAutomaton(const Automaton& automaton, Role role, double tolerance);

  // Call after each Observe and Restart of the filter.
  void Follow(const Filter& filter);

  [[nodiscard]] const Automaton& automaton() const { return *automaton_; }
  [[nodiscard]] const std::vector<Table>& tables() const { return tables_; }

  // These are given the data so far. The law is that of the count on paths that still wait.
  [[nodiscard]] Distribution Counts(const Filter& filter) const;
  [[nodiscard]] std::vector<double> Endings(const Filter& filter) const;

 private:
  [[nodiscard]] Automaton::Move MoveInto(const Filter::Slot& slot, int state) const;
  void LayOut(const Filter::Slot& slot, Table& table);
  void Fill(const Filter::Slot& slot, Table& table) const;
  void Prune(Table& table);

  const Automaton* automaton_;
  Role role_;
  double negligible_;
  std::vector<Table> tables_;  // [slot]
  std::vector<Table> before_;
  std::vector<int> row_of_state_;  // in the table being made; else -1
};

}  // namespace sojourn
