#pragma once

#include <vector>

namespace sojourn {

// The law of the length of a stay in a semi-Markov state. A length is 1 + a count.
struct Dwell {
  enum class Type { kPoisson, kNegativeBinomial, kTable };

  int state = 0;
  Type type = Type::kPoisson;
  double mean = 0;                    // of the length; not of a table
  double size = 0;                    // negative binomial
  std::vector<double> probabilities;  // table: of the lengths 1, 2, ...

  bool operator==(const Dwell&) const = default;
};

// What a stay does after k positions: P(length = k | length >= k), and 1 less that. They are
// logarithms, since data can force a length whose probability underflows.
struct Hazard {
  double log_leave;
  double log_stay;
};

// [k - 1], for k from 1 to `ages`. Past the longest possible stay it is {0, -infinity}.
std::vector<Hazard> Hazards(const Dwell& dwell, int ages);

double MeanLength(const Dwell& dwell);

}  // namespace sojourn
