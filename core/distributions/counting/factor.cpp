#include "distributions/counting/factor.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace sojourn {
namespace {

[[gnu::always_inline]] inline double Dot(const double* a, const double* b, int size) {
  Pair sum = LoadPair(a) * LoadPair(b);
  for (int i = 2; i < size; i += 2) sum += LoadPair(a + i) * LoadPair(b + i);
  return sum[0] + sum[1];
}

[[gnu::always_inline]] inline void Subtract(double weight, const double* part, int size,
                                            double* from) {
  for (int i = 0; i < size; i += 2)
    StorePair(from + i, LoadPair(from + i) - Splat(weight) * LoadPair(part + i));
}

constexpr int kMostTaps = 6;

// The likelier an occurrence nearby, the more terms a quotient needs. But under a wide law its high
// terms are lost in rounding.
constexpr int TapsFor(int terms) {
  if (terms <= 4) return 2;
  return terms > 10 && terms <= 64 ? kMostTaps : 4;
}

// A multiple of the law: first its terms, then the taps of the other factor.
using Multiple = std::vector<double>;

// Orthonormal multiples of law x (z - 1), which change no row's mass.
std::vector<Multiple> Corrections(Multiple multiple, int terms, int taps) {
  const int size = terms + taps;
  std::vector<Multiple> basis;
  for (int degree = 1; degree < taps; ++degree) {
    for (int i = size - 1; i >= 0; --i) multiple[i] = (i == 0 ? 0 : multiple[i - 1]) - multiple[i];
    Multiple next = multiple;
    for (const Multiple& earlier : basis) {
      Subtract(Dot(next.data(), earlier.data(), terms), earlier.data(), size, next.data());
    }
    const double norm = std::sqrt(Dot(next.data(), next.data(), terms));
    for (double& value : next) value /= norm;
    basis.push_back(std::move(next));
  }
  return basis;
}

// Least squares, row by row. What is taken from a row's terms piles up, negated, in its taps.
// `Terms` is those of the table, if it is known when compiling.
template <int Terms>
std::optional<double> DivideRows(CountTable& table, std::span<const double> law, double allowance) {
  const int given = Terms == 0 ? table.terms : Terms;
  const int taps = TapsFor(given);
  const int terms = given + taps;
  const int size = terms + taps;
  Multiple once(size);
  std::copy(law.begin(), law.end(), once.begin());
  once[terms] = 1;
  const std::vector<Multiple> corrections = Corrections(once, terms, taps);

  std::vector<double> quotients(static_cast<std::size_t>(table.rows) * given);
  std::array<double, (Terms == 0 ? kWidestDivided : Terms) + 2 * kMostTaps> rest;
  double residue = 0;
  Pair weight = {};
  for (int row = table.rows - 1; row >= 0; --row) {
    Pair mass = {};
    for (int i = 0; i < size; i += 2) {
      const Pair cells = i < given ? LoadPair(table.Row(row) + i) : Pair{};
      StorePair(&rest[i], cells);
      if (i < given) mass += cells;
    }
    Subtract(mass[0] + mass[1], once.data(), size, rest.data());
    for (int degree = 1; degree < taps; ++degree) {
      const double* correction = corrections[degree - 1].data();
      Subtract(Dot(rest.data(), correction, terms), correction, size, rest.data());
    }
    Pair left = {};
    for (int i = 0; i < terms; i += 2) left += Magnitude(LoadPair(&rest[i]));
    residue += (left[0] + left[1]) / 2;
    if (residue > allowance) return std::nullopt;
    for (int tap = 0; tap < taps; tap += 2) {
      StorePair(&quotients[row * given + tap], -LoadPair(&rest[terms + tap]));
      weight += Magnitude(LoadPair(&rest[terms + tap]));
    }
  }
  // Large cells of both signs would magnify rounding errors.
  if (weight[0] + weight[1] > 1.01) return std::nullopt;

  table.terms = taps;
  table.stride = given;
  table.cells = std::move(quotients);
  return residue;
}

}  // namespace

std::optional<double> DivideOut(CountTable& table, std::span<const double> law, double allowance) {
  if (table.terms == 4) return DivideRows<4>(table, law, allowance);
  if (table.terms == 6) return DivideRows<6>(table, law, allowance);
  return DivideRows<0>(table, law, allowance);
}

}  // namespace sojourn
