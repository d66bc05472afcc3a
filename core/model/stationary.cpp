#include "model/stationary.h"

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>

namespace sojourn {
namespace {

using SquareMatrix = std::vector<std::vector<double>>;

// The states that `start` leads to, or those that lead to it.
std::vector<bool> Connected(const SquareMatrix& matrix, std::size_t start, bool onward) {
  std::vector<bool> found(matrix.size());
  found[start] = true;
  for (std::vector<std::size_t> open = {start}; !open.empty();) {
    const std::size_t state = open.back();
    open.pop_back();
    for (std::size_t other = 0; other < matrix.size(); ++other) {
      if (found[other] || (onward ? matrix[state][other] : matrix[other][state]) == 0) continue;
      found[other] = true;
      open.push_back(other);
    }
  }
  return found;
}

// A state that all others lead to.
std::optional<std::size_t> CommonDestination(const SquareMatrix& matrix) {
  for (std::size_t state = 0;;) {
    const std::vector<bool> sources = Connected(matrix, state, false);
    if (std::find(sources.begin(), sources.end(), false) == sources.end()) return state;
    const std::vector<bool> onward = Connected(matrix, state, true);
    state = 0;
    while (state < matrix.size() && (sources[state] || !onward[state])) ++state;
    if (state == matrix.size()) return std::nullopt;
  }
}

}  // namespace

std::optional<std::vector<double>> StationaryLaw(SquareMatrix matrix) {
  const std::optional<std::size_t> kept = CommonDestination(matrix);
  if (!kept) return std::nullopt;
  std::swap(matrix[0], matrix[*kept]);
  for (std::vector<double>& row : matrix) std::swap(row[0], row[*kept]);

  // Each state in turn is taken out, and the moves through it go to those that are left.
  const std::size_t size = matrix.size();
  std::vector<double> leaving(size);
  for (std::size_t last = size - 1; last > 0; --last) {
    double* const onward = matrix[last].data();
    leaving[last] = std::accumulate(onward, onward + last, 0.0);
    if (leaving[last] == 0) return std::nullopt;
    for (std::size_t to = 0; to < last; ++to) onward[to] /= leaving[last];
    for (std::size_t from = 0; from < last; ++from) {
      const double entering = matrix[from][last];
      for (std::size_t to = 0; entering > 0 && to < last; ++to) {
        matrix[from][to] += entering * onward[to];
      }
    }
  }
  std::vector<double> law(size);
  law[0] = 1;
  for (std::size_t state = 1; state < size; ++state) {
    for (std::size_t from = 0; from < state; ++from) law[state] += law[from] * matrix[from][state];
    const double total = leaving[state] + law[state];
    for (std::size_t from = 0; from < state; ++from) law[from] *= leaving[state] / total;
    law[state] /= total;
  }
  std::swap(law[0], law[*kept]);
  return law;
}

}  // namespace sojourn
