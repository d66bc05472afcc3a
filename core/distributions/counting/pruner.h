#pragma once

#include "distributions/counting/engine.h"
#include "distributions/counting/table.h"
#include "distributions/law/distribution.h"
#include "distributions/law/independent_sum.h"

namespace sojourn {

// Keeps a table narrow, so that a count costs time linear in the length. It drops terms with no
// mass; sets the count so far aside once it is independent of the present state; and, where that
// never happens, has the table carried as a spectrum.
class CountPruner {
 public:
  CountPruner(double tolerance, Offset horizon);

  // Reviews a flushed table after `steps` more steps. Returns the most steps until the next review.
  Offset Review(CountTable& table, const CountEngine& engine, Offset steps);

  [[nodiscard]] Distribution Close(CountTable table) const;

 private:
  // The size of the rounding errors in a spectrum.
  [[nodiscard]] double Noise() const;
  bool SetAside(CountTable& table);

  double tolerance_;
  double rate_;          // what may be dropped for each step
  double earned_ = 0;    // and so far
  int period_ = 0;       // of the spectrum
  Offset span_ = 0;      // the steps that it serves for
  int rough_until_ = 0;  // up to so many terms a spectrum is not worth another try
  int failures_ = 0;     // of SetAside, in a row
  int rest_ = 0;         // reviews until it tries again
  IndependentSum aside_;
};

}  // namespace sojourn
