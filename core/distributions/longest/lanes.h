// P(longest run < k) for a band of lengths k. Each lane carries the mass v that has had no such
// run:
//
//   start_t = v_{t-1} x (the steps by which a run begins)
//   done_t  = start_{t-k+1} x (the k - 1 steps by which it goes on)
//   v_t     = v_{t-1} x step_t - done_t
#pragma once

#include <vector>

#include "base/interval.h"
#include "distributions/runs/products.h"
#include "distributions/runs/splitter.h"
#include "inference/posterior/posterior_chain.h"

namespace sojourn {

// The lengths first, first + spacing, ...
struct Band {
  static constexpr int kGroup = 4;  // lanes that go through the kernel together

  Offset first;
  Offset spacing;
  int lanes;  // a multiple of kGroup

  [[nodiscard]] Offset Length(int lane) const { return first + lane * spacing; }
  [[nodiscard]] Offset last() const { return Length(lanes - 1); }
};

struct Lane {
  std::vector<double> mass = {1};  // [slot]: v
  double done = 0;                 // P(a run of length k so far)
  std::vector<double> starts;      // [step][slot inside]: the last ones

  [[nodiscard]] double survival() const;
};

// Takes lanes through stretches of the chain.
class LaneKernel {
 public:
  LaneKernel(PosteriorChain& chain, const RunShape& run) : chain_(chain), splitter_(run) {}

  // Over the offsets of `span`. The lanes' starts are those of the `history` offsets before it, and
  // become those of the last `keep` offsets.
  void Advance(const Band& band, Interval span, int history, int keep, std::vector<Lane>& lanes);

  // The same where no start matters, nor the slot afterwards: only `done` and the survival are
  // kept.
  void Close(const Band& band, Interval span, int history, std::vector<Lane>& lanes);

  // [step][slot inside]: P(a run starts there).
  std::vector<double> Starts(Interval span);

  // [lane]: P(a run of its length lies in `span`), where two are out of the question. That is the
  // sum over where it starts, with no recursion.
  std::vector<double> SingleRuns(const Band& band, Interval span);

 private:
  [[nodiscard]] Matrices GoingOn() const;
  [[nodiscard]] std::vector<double> GatheredStarts(Interval span);
  template <int In>
  std::vector<double> SumStarts(const Band& band, std::vector<double> starts);
  void Gather(Interval span);
  [[nodiscard]] std::vector<int> Places(const Layer& layer);

  // Lays out the windows and starts of each lane in turn, and then calls visit(lane).
  template <int In, class Visit>
  void ForEachLane(const Band& band, const std::vector<Lane>& lanes, const Visit& visit);
  template <int In, int Out>
  void AdvanceGroup(const Band& band, int first_lane, Lane* lanes);

  PosteriorChain& chain_;
  Splitter splitter_;
  Shape shape_;
  int history_ = 0;
  int size_ = 0;
  std::vector<int> places_before_;  // [slot]: its place in the matrices
  std::vector<int> places_after_;
  std::vector<double> steps_;                 // from the start of the history
  std::vector<double> continuing_;            // for a cycle: the parts by which a run goes on
  std::vector<double> spacers_;               // products over `spacing` steps
  std::vector<std::vector<double>> windows_;  // [lane of the group]
  std::vector<std::vector<double>> starts_;   // [lane of the group], after `band.last()` steps of 0
  std::vector<double> scratch_;
};

}  // namespace sojourn
