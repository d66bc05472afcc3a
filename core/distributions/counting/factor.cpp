#include "distributions/counting/factor.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace sojourn {
namespace {

double Dot(const double* a, const double* b, int size) {
  Pair sum = {};
  for (int i = 0; i < size; i += 2) sum += LoadPair(a + i) * LoadPair(b + i);
  return sum[0] + sum[1];
}

void Subtract(double weight, const double* part, int size, double* from) {
  for (int i = 0; i < size; i += 2)
    StorePair(from + i, LoadPair(from + i) - Splat(weight) * LoadPair(part + i));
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

}  // namespace

std::optional<double> DivideOut(CountTable& table, std::span<const double> law, int taps,
                                double allowance) {
  const int terms = table.terms + taps;
  const int size = terms + taps;
  Multiple once(size);
  std::copy(law.begin(), law.end(), once.begin());
  once[terms] = 1;
  const std::vector<Multiple> corrections = Corrections(once, terms, taps);

  // Least squares, row by row. What is taken from a row's terms piles up, negated, in its taps.
  std::vector<double> quotients(static_cast<std::size_t>(table.rows) * taps);
  Multiple rest(size);
  double residue = 0;
  for (int row = table.rows - 1; row >= 0; --row) {
    Pair mass = {};
    for (int i = 0; i < size; i += 2) {
      const Pair cells = i < table.terms ? LoadPair(table.Row(row) + i) : Pair{};
      StorePair(&rest[i], cells);
      mass += cells;
    }
    Subtract(mass[0] + mass[1], once.data(), size, rest.data());
    for (const Multiple& correction : corrections) {
      Subtract(Dot(rest.data(), correction.data(), terms), correction.data(), size, rest.data());
    }
    Pair left = {};
    for (int i = 0; i < terms; i += 2) left += Magnitude(LoadPair(&rest[i]));
    residue += (left[0] + left[1]) / 2;
    if (residue > allowance) return std::nullopt;
    for (int tap = 0; tap < taps; ++tap) quotients[row * taps + tap] = -rest[terms + tap];
  }
  // Large cells of both signs would magnify rounding errors.
  double weight = 0;
  for (const double cell : quotients) weight += std::abs(cell);
  if (weight > 1.01) return std::nullopt;

  table.terms = table.stride = taps;
  table.cells = std::move(quotients);
  return residue;
}

}  // namespace sojourn
