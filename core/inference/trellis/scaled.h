// Numbers for recursions that run over millions of positions. A logarithm that is summed along them
// loses more digits the larger it grows; these do not.
#pragma once

#include <cmath>
#include <cstdint>
#include <limits>
#include <numbers>
#include <span>

namespace sojourn {

inline constexpr double kLogZero = -std::numeric_limits<double>::infinity();

// mantissa x 2^exponent, with a mantissa near 1. The default is 0.
struct Scaled {
  double mantissa = 0;
  double exponent = kLogZero;  // a whole number

  // value x 2^exponent
  static Scaled Of(double value, double exponent = 0) {
    if (value < std::numeric_limits<double>::min()) {
      if (value <= 0) return {};
      value *= 0x1p64;
      exponent -= 64;
    }
    const auto bits = __builtin_bit_cast(std::uint64_t, value);
    return {__builtin_bit_cast(double, bits << 12 >> 12 | std::uint64_t{1022} << 52),
            exponent + (static_cast<int>(bits >> 52) - 1022)};
  }

  static Scaled Exp(double log) {
    constexpr double kLn2High = 0x1.62e42fee00000p-1;  // its product with an exponent is exact
    constexpr double kLn2Low = 0x1.a39ef35793c76p-33;
    if (log == kLogZero) return {};
    const double exponent = std::nearbyint(log * std::numbers::log2e);
    if (std::abs(log) > 1e15) return {1, exponent};  // which has no digits left for a mantissa
    return {std::exp(log - exponent * kLn2High - exponent * kLn2Low), exponent};
  }

  // A probability that is given both ways, since the first may have underflowed.
  static Scaled Either(double value, double log) { return value > 1e-300 ? Of(value) : Exp(log); }

  Scaled operator*(const Scaled& other) const {
    return {mantissa * other.mantissa, exponent + other.exponent};
  }

  // In units of 2^unit, which is not far below it; 0 where that would be nearly subnormal.
  [[nodiscard]] double In(double unit) const {
    const double shift = exponent - unit;
    if (mantissa == 0 || shift < -1010) return 0;
    const auto biased = static_cast<std::uint64_t>(std::int64_t{static_cast<int>(shift)} + 1023);
    return mantissa * __builtin_bit_cast(double, biased << 52);
  }

  [[nodiscard]] double Log() const { return std::log(mantissa) + exponent * std::numbers::ln2; }
};

// An outlier can put a path so far behind that its exponent has no room for ordinary factors. That
// does no harm while the path stays behind, or has no rival that paid as much. This watches a
// recursion's sums for the case that is left.
class Blurring {
 public:
  static constexpr double kExponent = -0x1p50;  // from here down

  // A term of `sum`, in its units. The sum has its largest term's exponent, and is still growing.
  double TermIn(const Scaled& term, const Scaled& sum) {
    if (sum.exponent > kExponent) return term.In(sum.exponent);
    if (term.mantissa == 0 || term.exponent < sum.exponent * (1 + 1e-12)) return 0;
    has_rivals_ = has_rivals_ || sum.mantissa > 0;
    return term.mantissa;
  }

  // Whether the result is lost, now that the leading path has this exponent.
  [[nodiscard]] bool Spoils(double leading) const { return has_rivals_ && leading <= kExponent; }

 private:
  bool has_rivals_ = false;
};

// Replaces each logarithm, none of which is above 0, by its number; by 0 below 1e-304. Returns the
// least logarithm.
double Exponentiate(std::span<double> logs);

// What rounding took from sum = a + b (Knuth's two-sum); NaN if the sum is not finite.
inline double RoundingOf(double sum, double a, double b) {
  const double part = sum - a;
  return (a - (sum - part)) + (b - part);
}

// A sum that keeps its rounding errors.
class CompensatedSum {
 public:
  void operator+=(double term) {
    const double sum = sum_ + term;
    rounding_ += RoundingOf(sum, sum_, term);
    sum_ = sum;
  }

  [[nodiscard]] double value() const { return std::isfinite(sum_) ? sum_ + rounding_ : sum_; }

 private:
  double sum_ = 0;
  double rounding_ = 0;
};

}  // namespace sojourn
