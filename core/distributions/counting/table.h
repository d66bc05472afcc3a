#pragma once

#include <cstddef>
#include <limits>
#include <span>
#include <vector>

#include "base/interval.h"
#include "base/simd.h"

namespace sojourn {

// The joint law of a count and the state of the auxiliary chain: the paper's Psi_t, transposed. A
// row is such a state, and holds the terms of a polynomial in z. An occurrence multiplies it by z.
//
// With `turns` the table is a spectrum instead: each pair of terms is the complex value of the
// polynomial at one z on the unit circle.
struct CountTable {
  int rows = 1;
  int terms = 2;   // even; cells past them hold nothing of use
  int stride = 2;  // even
  std::vector<double> cells = {1, 0};
  Offset offset = 0;             // the count of term 0
  std::vector<Pair> turns;       // [pair of terms]: z - 1
  std::vector<int> frequencies;  // [pair of terms]: which root of unity z is

  // Mass that moves past the last term gets new terms if it is more than `spare`, up to
  // `max_terms`.
  double spare = 0;
  int max_terms = std::numeric_limits<int>::max();
  double dropped = 0;

  // What the shortcuts of a kernel may misplace: for each step, and in the rest of this batch.
  double allowance = 0;
  double credit = 0;

  [[nodiscard]] bool is_spectrum() const { return !turns.empty(); }
  [[nodiscard]] bool Keeps(double overflow) const {
    return overflow > spare && overflow > credit / 4 && terms < max_terms;
  }
  void Spend(double mass) {
    dropped += mass;
    credit -= mass;
  }
  double* Row(int row) { return cells.data() + static_cast<std::size_t>(row) * stride; }
  [[nodiscard]] const double* Row(int row) const {
    return cells.data() + static_cast<std::size_t>(row) * stride;
  }

  // All cells 0. Refuses a table that is too large.
  void Clear(int new_rows, int new_terms);
  // Makes the stride at least so long.
  void Reserve(int wanted_terms);
  // Keeps terms first..end-1; both are even.
  void KeepTerms(int first, int end);
  // [term]: the sum over rows.
  [[nodiscard]] std::vector<double> TermSums() const;
  // Moves all mass to one row.
  void Gather(int new_rows, int row);
};

// The sum of f(value), where f takes two values at once and f(0) is 0.
template <class Function>
double SumInPairs(std::span<const double> values, const Function& f) {
  Pair sum = values.size() % 2 == 1 ? f(Pair{values.back(), 0}) : Pair{};
  const double* value = values.data();
#pragma GCC unroll 8
  for (const double* end = value + values.size() / 2 * 2; value != end; value += 2)
    sum += f(LoadPair(value));
  return sum[0] + sum[1];
}

// Writes -0, since 0 would become a call of memset, which is slow in wasm.
inline void Zero(std::span<double> values) {
  double* value = values.data();
  if (values.size() % 2 == 1) *value++ = 0;
#pragma GCC unroll 8
  for (const double* end = values.data() + values.size(); value != end; value += 2)
    StorePair(value, Splat(-0.0));
}

// A complex value times z, given z - 1. That keeps its precision where z is close to 1.
inline Pair Turned(Pair value, Pair turn) {
  return value + (value * Splat(turn[0]) + Pair{value[1], value[0]} * Pair{-turn[1], turn[1]});
}

}  // namespace sojourn
