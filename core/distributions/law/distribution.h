#pragma once

#include <vector>

#include "base/interval.h"

namespace sojourn {

// A law on whole numbers: probabilities[i] = P(value = offset + i). With a bin_width w above 1 it
// is P(offset + i w <= value < offset + (i + 1) w).
struct Distribution {
  Offset offset = 0;
  std::vector<double> probabilities;
  double dropped_mass = 0;  // a bound on the probability that pruning removed or misplaced
  Offset bin_width = 1;
};

// Mean and standard deviation, given that the value is one of those listed; NaN if none is. A bin
// stands for its middle.
double Mean(const Distribution& law);
double StandardDeviation(const Distribution& law);

// Removes values from each end while they sum to at most `mass`, which is booked as dropped.
void Trim(Distribution& law, double mass);

// The law of the sum of two independent values.
Distribution Convolve(const Distribution& a, const Distribution& b);

// The law of the larger of two independent values. The wider bins must be a multiple of the other.
Distribution Maximum(const Distribution& a, const Distribution& b);

// The same law in bins of `width`, a multiple of its own, which start at multiples of it.
Distribution Binned(const Distribution& law, Offset width);

// sum += weight * part, value by value.
void AddScaled(Distribution& sum, const Distribution& part, double weight);

}  // namespace sojourn
