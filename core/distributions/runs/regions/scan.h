#pragma once

#include <optional>
#include <vector>

#include "base/interval.h"
#include "base/state_set.h"
#include "distributions/runs/regions/walk.h"
#include "inference/posterior/posterior_chain.h"

namespace sojourn {

// The share by which a probability may fall short of a threshold and still meet it, so that
// rounding does not decide an exact tie.
inline constexpr double kThresholdSlack = 1e-10;

// Exact answers about the long runs, those of at least `min_length`, near one place. Each reads the
// chain only around that place. Every span lies within one segment.
class LongRunScan {
 public:
  // The outer end of the long runs that overlap a span: the first offset of the first of them, or
  // the last offset of the last.
  struct OuterEnd {
    double probability = 0;  // that there are any; the offsets are quantiles, given that there are
    Offset outer = 0;
    Offset median = 0;
    Offset inner = 0;
  };

  LongRunScan(PosteriorChain& chain, const StateSet& of, Offset min_length)
      : min_length_(min_length), walk_(chain, of) {}

  // Appends the stretches of `span` in which each offset lies in a long run with at least the given
  // probability.
  void FindCovered(Interval span, double threshold, std::vector<Interval>& out);

  // The end that is met first when walking in `direction`, with the quantiles that leave `tail` on
  // either side. A long run must be able to overlap the span. Giving the probability, if it is
  // known, shortens the walk.
  OuterEnd FindOuterEnd(Interval span, ChainWalk::Direction direction, double tail,
                        std::optional<double> probability = {});

  // P(a long run overlaps the span).
  double OverlapProbability(Interval span);

  // About how many multiplications all scans so far have taken.
  [[nodiscard]] double work() const { return work_; }

 private:
  // P(the first window of `min_length` offsets inside begins at `begin` or before), where it rises.
  struct Rise {
    Offset begin;
    double so_far;
  };

  // The offset from which a window can overlap the span, walking in `direction`.
  [[nodiscard]] Offset Outermost(Interval span, ChainWalk::Direction direction) const;

  // The law of the first window that overlaps the span, until it has reached `enough`.
  std::vector<Rise> FirstWindow(Interval span, ChainWalk::Direction direction, double enough);

  // Start and Advance leave in reached_ the mass whose run has just become long. A run that is
  // under way at the start is taken to begin there.
  void Start(Offset at, ChainWalk::Direction direction);
  bool Advance();

  // Keeps the part of `mass` that stayed inside in the walk's last step.
  void KeepStaying(Masses& mass) { mass.Advance(walk_.stays(), walk_.inside(), scratch_); }

  Offset min_length_;
  ChainWalk walk_;
  std::optional<DelayLine<SumProduct>> delay_;
  double work_ = 0;
  Masses mass_;     // [slot]
  Masses reached_;  // [slot inside]
  Masses scratch_;
};

}  // namespace sojourn
