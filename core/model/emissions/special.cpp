#include "model/emissions/special.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace sojourn {
namespace {

constexpr double kAsymptotic = 16;  // from here on, the series in 1/x are exact to rounding
constexpr double kLargeShape = 1e5;
constexpr int kMostTerms = 20'000;

// 1 / (first + a_1 / (b_1 + a_2 / (b_2 + ...))) by Lentz's method. `term` sets a_i and b_i.
template <class Term>
double ContinuedFraction(double first, const Term& term) {
  const auto nonzero = [](double value) { return value == 0 ? 1e-300 : value; };
  double value = nonzero(first);
  double c = value;
  double d = 0;
  for (int i = 1; i < kMostTerms; ++i) {
    double a = 0;
    double b = 1;
    term(i, a, b);
    d = 1 / nonzero(b + a * d);
    c = nonzero(b + a / c);
    value *= c * d;
    if (std::abs(c * d - 1) < 1e-15) break;
  }
  return 1 / value;
}

// The normal approximation by the signed root of the deviance, with its first correction.
TailAreas SignedRootTails(double excess, double deviance, double skewness) {
  return NormalTails(std::copysign(std::sqrt(2 * deviance), excess) + skewness / 6);
}

}  // namespace

double Deviance(double x, double mean) {
  if (x == 0 || std::isinf(mean)) return mean;
  const double v = (x - mean) / (x + mean);
  if (std::abs(v) > 0.1) {
    const double ratio = x / mean;
    return x * (std::isnormal(ratio) ? std::log(ratio) : std::log(x) - std::log(mean)) + mean - x;
  }
  double series = 0;  // v^2 / 3 + v^4 / 5 + ...
  for (int odd = 17; odd > 1; odd -= 2) series = (series + 1.0 / odd) * v * v;
  return (x - mean) * v + 2 * v * x * series;
}

double StirlingRest(double x) {
  if (x == 0) return 0;
  if (x < kAsymptotic) return std::lgamma(x + 1) - x * std::log(x) + x;
  const double r = 1 / (x * x);
  return kLogRootTwoPi + std::log(x) / 2 +
         (1.0 / 12 - (1.0 / 360 - (1.0 / 1260 - (1.0 / 1680 - r / 1188) * r) * r) * r) / x;
}

double DigammaRest(double x) {
  double shifted = x;
  double rest = 0;
  for (; shifted < kAsymptotic; ++shifted) rest += 1 / shifted;
  if (shifted != x) rest += std::log(x / shifted);
  const double r = 1 / (shifted * shifted);
  return rest + 0.5 / shifted +
         (1.0 / 12 - (1.0 / 120 - (1.0 / 252 - (1.0 / 240 - r / 132) * r) * r) * r) * r;
}

double LogBinomialTerm(double k, double m, double p, double q) {
  const double n = k + m;
  return StirlingRest(n) - StirlingRest(k) - StirlingRest(m) - Deviance(k, n * p) -
         Deviance(m, n * q);
}

TailAreas NormalTails(double z) {
  const double smaller = std::erfc(std::abs(z) / std::numbers::sqrt2) / 2;
  return z < 0 ? TailAreas{smaller, 1 - smaller} : TailAreas{1 - smaller, smaller};
}

TailAreas GammaTails(double shape, double x) {
  if (x <= 0) return {0, 1};
  if (shape == 0 || std::isinf(x)) return {1, 0};
  const double deviance = Deviance(shape, x);
  if (shape > kLargeShape) return SignedRootTails(x - shape, deviance, 2 / std::sqrt(shape));
  const double front = std::exp(-deviance - StirlingRest(shape));  // x^shape e^-x / shape!
  if (x < shape + 1) {
    double sum = 1;
    double term = 1;
    for (int i = 1; term > 1e-17 * sum; ++i) sum += term *= x / (shape + i);
    return {front * sum, 1 - front * sum};
  }
  const double above =
      front * shape * ContinuedFraction(x + 1 - shape, [&](int i, auto& a, auto& b) {
        a = i * (shape - i);
        b = x + 1 - shape + 2 * i;
      });
  return {1 - above, above};
}

TailAreas BetaTails(double a, double b, double x, double y) {
  if (a == 0) return {1, 0};
  if (b == 0 || x <= 0) return {0, 1};
  if (y <= 0) return {1, 0};
  const double n = a + b;
  if (std::min(a, b) > kLargeShape) {
    return SignedRootTails(x * b - y * a, Deviance(a, n * x) + Deviance(b, n * y),
                           2 * (b - a) / std::sqrt(a * b * n));
  }
  const bool mirrored = x * (b + 1) > y * (a + 1);
  if (mirrored) {
    std::swap(a, b);
    std::swap(x, y);
  }
  const double fraction = ContinuedFraction(1, [&](int i, double& numerator, double&) {
    const int m = i / 2;
    numerator = x * (i % 2 == 0 ? m * (b - m) : -(a + m) * (n + m)) / ((a + i - 1) * (a + i));
  });
  const double near = std::exp(LogBinomialTerm(a, b, x, y)) * b / n * fraction;
  return mirrored ? TailAreas{1 - near, near} : TailAreas{near, 1 - near};
}

double SubtractLargest(std::span<double> logs) {
  const double largest = *std::max_element(logs.begin(), logs.end());
  if (!std::isfinite(largest)) return 0;
  for (double& value : logs) value -= largest;
  return largest;
}

}  // namespace sojourn
