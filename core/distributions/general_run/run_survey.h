// Where long runs can lie: a quick pass that spares the lanes most of a long sequence.
#pragma once

#include <functional>
#include <vector>

#include "base/interval.h"
#include "inference/posterior/posterior_chain.h"
#include "patterns/run_shape.h"

namespace sojourn {

struct RunSurvey {
  // Every run lies within one of these, but for dropped_mass. Both ends rise along the list.
  std::vector<Interval> reaches;
  double dropped_mass = 0;

  // For estimates of the work only.
  Offset likely_length = 0;  // of a run that is more likely there than not
  double points = 0;         // the mean number, at one offset, of slots in the cycle
  double edges = 0;          // and of edges

  // Disjoint stretches, each in one segment, that hold every run longer than `length`.
  [[nodiscard]] std::vector<Interval> Holding(Offset length) const;
};

// Calls `check` now and then with the survey so far and the share of the offsets that it covers.
RunSurvey SurveyRuns(PosteriorChain& chain, const RunShape& shape, double tolerance,
                     const std::function<void(const RunSurvey&, double)>& check);

// Joins neighbouring stretches unless the chain forgets, on the way between them, where it was.
// Then what happens in each is independent, up to `tolerance` in all.
std::vector<Interval> IndependentStretches(PosteriorChain& chain,
                                           const std::vector<Interval>& stretches,
                                           double tolerance);

}  // namespace sojourn
