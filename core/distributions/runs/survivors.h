// The paths that have had no run of length k so far, in O(1) a position. With v their mass:
//
//   start_t = v_{t-1} x (the steps by which a run begins)
//   due_t   = start_{t-k+1} x (the k - 1 steps by which it goes on: the start's window)
//   v_t     = v_{t-1} x step_t - due_t
//
// What will be due is known when the run starts, and waits in a delay line. Its sum is the
// probability that a run of length k has started, with no subtraction.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "base/interval.h"
#include "distributions/runs/run_steps.h"

namespace sojourn {

// A few such recursions side by side, each with its own length and its own beginning.
class Survivors {
 public:
  static constexpr int kMembers = 4;

  template <class Value>
  using Each = std::array<Value, kMembers>;

  // All masses are 0. Only steps into `span` will be taken.
  Survivors(Each<Offset> lengths, Interval span);

  [[nodiscard]] const Each<Offset>& lengths() const { return lengths_; }
  [[nodiscard]] Interval span() const { return span_; }

  // A member's state before the step into `at`: its mass by place in a matrix, and then, negated,
  // what that step and the next k - 1 will first take from the slots inside. It sums to the mass of
  // the paths on which no run of length k has started. Load also takes the mass alone.
  void Save(int member, Offset at, std::vector<double>& state);
  void Load(int member, Offset at, Shape shape, std::span<const double> state);

  // Lets in the runs that start in `span` and are known from elsewhere. `starts` is
  // [offset][slot inside].
  void Enter(int member, Interval span, Shape shape, const double* starts, const double* windows);

  // Takes the steps into `span`. The windows are those of the starts at its offsets.
  void Advance(const RunSteps& steps, Interval span, Each<const double*> windows);

  // P(a run of length k has started), summed by Enter and Advance.
  double& started(int member) { return started_[member]; }

  // The sum of v, with what is yet to be taken from it.
  [[nodiscard]] double Mass(int member) const;

  // Multiplies a member's mass and delay line.
  void Scale(int member, double factor);

 private:
  static constexpr int kLeg = 64;  // steps between flushes

  [[nodiscard]] int RowOf(Offset at) const { return static_cast<int>((at - span_.begin) % rows_); }
  double* Row(int row) { return line_.data() + std::ptrdiff_t{row} * shape_.inside * kMembers; }
  void Reshape(Shape shape);

  // Calls visit(cell) for the line's cells of one member, from step `at` for so many steps.
  template <class Visit>
  void ForEachDue(int member, Offset at, Offset steps, const Visit& visit);

  template <int In, int Out>
  void Recur(const RunSteps& steps, Interval span, Each<const double*> windows);

  Each<Offset> lengths_;
  Interval span_;
  Shape shape_ = {0, 0};
  int rows_;
  Each<double> started_ = {};
  std::vector<double> mass_;  // [place][member]

  // A ring, [offset][slot inside][member]; then kLeg rows for what is due too late to matter.
  std::vector<double> line_;
};

}  // namespace sojourn
