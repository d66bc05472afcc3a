#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "distributions/law/distribution.h"
#include "inference/posterior/block.h"
#include "inference/trellis/trellis.h"
#include "patterns/automaton.h"
#include "patterns/run_rule.h"

namespace sojourn {

struct CountOptions {
  double tolerance = 0;  // the most that pruning may drop in all
  int curves = 0;        // for how many occurrences to keep a curve
  int curve_points = 0;
};

// probabilities[r - 1][i] = P(the r-th occurrence is complete within the first lengths[i] offsets).
struct Curves {
  std::vector<Offset> lengths;
  std::vector<std::vector<double>> probabilities;
};

// The distribution of a count, given the data (Theorem 3.3), from one sweep of the posterior chain,
// or of a window of it.
class Counter : public BlockSink {
 public:
  // On the general engine: counts the moves of `automaton` that have an output.
  Counter(Automaton automaton, const Trellis& trellis, const CountOptions& options,
          std::optional<Interval> window = {});

  // Counts runs, on the delay-line kernels where they apply.
  Counter(const RunRule& rule, const Trellis& trellis, const CountOptions& options,
          std::optional<Interval> window = {});

  ~Counter() override;

  void Consume(const Block& block) override;
  [[nodiscard]] bool reads_marginals() const override { return reads_marginals_; }

  // After the sweep.
  [[nodiscard]] Distribution distribution() const;
  [[nodiscard]] Curves curves() const;
  [[nodiscard]] bool uses_delay_line() const { return uses_delay_line_; }

 private:
  class Tally;
  class CurveTally;

  template <class MakeEngine>
  void Start(const MakeEngine& make, Interval window, const CountOptions& options);

  bool uses_delay_line_ = false;
  bool reads_marginals_ = false;
  std::unique_ptr<Tally> tally_;
  std::unique_ptr<CurveTally> curve_tally_;
};

}  // namespace sojourn
