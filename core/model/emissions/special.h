// Special functions, in forms whose terms do not cancel at large arguments (Loader 2000).
#pragma once

#include <span>

namespace sojourn {

inline constexpr double kLogRootTwoPi = 0.91893853320467274178;

// P(Y < y) and P(Y > y), each with its own digits. What is left is P(Y = y).
struct TailAreas {
  double below;
  double above;
};

// x log(x / mean) + mean - x, for both from 0.
double Deviance(double x, double mean);

// log x! - (x log x - x), for x from 0.
double StirlingRest(double x);

// log x - digamma(x), for x above 0.
double DigammaRest(double x);

// log of C(k + m, k) p^k q^m with q = 1 - p, for k and m from 0, whole or not.
double LogBinomialTerm(double k, double m, double p, double q);

TailAreas NormalTails(double z);

// Of a gamma law with scale 1, and of a beta law at x = 1 - y. Where a shape (of the beta law,
// each) is above 100,000, these are approximations that are good to about 1e-6.
TailAreas GammaTails(double shape, double x);
TailAreas BetaTails(double a, double b, double x, double y);

// Subtracts the largest value, if it is finite, and returns what was subtracted.
double SubtractLargest(std::span<double> logs);

}  // namespace sojourn
