// The paths that have had no run of length k so far, in O(1) a position. With v their mass:
//
//   start_t = v_{t-1} x (the steps by which a run begins)
//   due_t   = start_{t-k+1} x (the k - 1 steps by which it goes on)
//   v_t     = v_{t-1} x step_t - due_t
//
// What will be due is known when the run starts, and waits in a delay line. Its sum is the
// probability that a run of length k has started, with no subtraction.
#pragma once

#include <algorithm>
#include <array>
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

  // All masses are 0. Advance will be asked only for steps into `span`.
  Survivors(Each<Offset> lengths, Interval span);

  // Gives a member, at the offset before `at`, the chain's own marginals.
  void Begin(int member, RunSteps& steps, Offset at);

  // Puts into a member's delay line the runs that start in `span` and are known from elsewhere.
  // `starts` is [offset][slot inside], and `windows` has the products that take each to length k.
  void Enter(int member, Interval span, int inside, const double* starts, const double* windows);

  // Takes the steps into `span`. The windows are those of the starts at its offsets.
  void Advance(RunSteps& steps, Interval span, Each<const double*> windows);

  // [slot]: v, but for what has been due since the last step.
  std::vector<double>& mass(int member) { return mass_[member]; }

  // P(a run of length k has started), summed by Advance.
  double& started(int member) { return started_[member]; }

  // What the step into `at` first takes from the mass, by slot inside.
  [[nodiscard]] int inside() const { return inside_; }
  double& Due(int member, Offset at, int rank) { return Row(at)[rank * kMembers + member]; }

  // Multiplies a member's mass and delay line.
  void Scale(int member, double factor);
  void EmptyLines() { std::fill(line_.begin(), line_.end(), 0); }

 private:
  static constexpr Offset kLeg = 64;  // steps between flushes

  double* Row(Offset at) { return line_.data() + at % rows_ * inside_ * kMembers; }
  void Reshape(int inside);

  template <int In, int Out>
  void Recur(RunSteps& steps, Interval span, Each<const double*> windows);

  Each<Offset> lengths_;
  Interval span_;
  Each<std::vector<double>> mass_;
  Each<double> started_ = {};
  Offset rows_;
  int inside_ = 0;

  // A ring, [offset][slot inside][member]; then kLeg rows for what is due too late to matter.
  std::vector<double> line_;
};

}  // namespace sojourn
