// Two doubles in one register, natively and in wasm.
#pragma once

#include <cstdint>
#include <cstring>

namespace sojourn {

using Pair = double __attribute__((vector_size(16)));

inline Pair Splat(double value) { return Pair{value, value}; }

inline Pair LoadPair(const double* from) {
  Pair pair;
  std::memcpy(&pair, from, sizeof pair);
  return pair;
}

inline void StorePair(double* to, Pair pair) { std::memcpy(to, &pair, sizeof pair); }

// In this form the maximum is one instruction.
inline Pair Larger(Pair a, Pair b) { return a < b ? b : a; }

inline Pair Magnitude(Pair pair) { return Pair{__builtin_fabs(pair[0]), __builtin_fabs(pair[1])}; }

// e^x to an ulp or two, for x from -700 to 700: 2^k times Taylor's series at what is left.
inline Pair Exp(Pair x) {
  using Bits = std::uint64_t __attribute__((vector_size(16)));
  constexpr double kRounder = 0x1.8p52 + 1023;  // a sum with it has k + 1023 as its last bits
  const Pair biased = x * 0x1.71547652b82fep0 + kRounder;
  const Pair k = biased - kRounder;
  const Pair r = x - k * 0x1.62e42fee00000p-1 - k * 0x1.a39ef35793c76p-33;
  const Pair r2 = r * r;
  const Pair r4 = r2 * r2;
  const auto four = [&](double first, double n) {  // the terms from r^n / n! on, without r^n
    const double third = first / (n + 1) / (n + 2);
    return (first + r * (first / (n + 1))) + r2 * (third + r * (third / (n + 3)));
  };
  const Pair tail = four(0.5, 2) + r4 * (four(1.0 / 720, 6) + r4 * four(1.0 / 3'628'800, 10));
  return (1 + (r + r2 * tail)) * __builtin_bit_cast(Pair, __builtin_bit_cast(Bits, biased) << 52);
}

// Arithmetic on subnormal numbers is many times slower, and wasm cannot switch them off. So loops
// in which mass decays now and then set what is below this to 0.
inline constexpr double kNegligible = 1e-100;

inline double Flushed(double value) {
  return value < kNegligible && value > -kNegligible ? 0 : value;
}

inline Pair Flushed(Pair pair) { return Pair{Flushed(pair[0]), Flushed(pair[1])}; }

}  // namespace sojourn
