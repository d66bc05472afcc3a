#include "inference/trellis/dense_tables.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace sojourn {
namespace {

// The kernels rescale only every few steps; with smaller weights they could underflow in between.
constexpr double kLeastWeight = 1e-15;

// The products of three tables in a row, under the given sum and product.
template <class Add, class Times>
std::vector<double> Strides(const std::vector<double>& table, int width, bool transposed,
                            double zero, const Add& add, const Times& times) {
  static_assert(kStride == 3);
  const int row = Padded(width);
  const auto cell = [&](int index, int from, int to) {
    return (index * width + (transposed ? to : from)) * row + (transposed ? from : to);
  };
  std::vector<double> strides(table.size() * 16, zero);
  for (int index = 0; index < 256; ++index) {
    for (int path = 0; path < width * width * width * width; ++path) {
      const int a = path % width;
      const int b = path / width % width;
      const int c = path / width / width % width;
      const int d = path / width / width / width;
      const double two = times(table[cell(index / 16, a, b)], table[cell(index / 4 % 16, b, c)]);
      double& sum = strides[cell(index, a, d)];
      sum = add(sum, times(two, table[cell(index % 16, c, d)]));
    }
  }
  return strides;
}

// False if a slot has no way on, or a weight is too small.
bool AddLink(DenseTables& tables, int index, std::span<const double> emissions) {
  const int width = tables.width;
  const Link& link = *tables.links[index];
  for (int from = 0; from < width; ++from) {
    double sum = 0;
    for (int to = 0; to < width; ++to) {
      const double weight = link.priors[from * width + to] * emissions[link.to->states[to]];
      if (weight < kLeastWeight && link.priors[from * width + to] > 0) return false;
      tables.weights[(index * width + to) * Padded(width) + from] = weight;
      tables.scores[(index * width + from) * Padded(width) + to] = std::log(weight);
      sum += weight;
    }
    if (sum == 0) return false;
  }
  return true;
}

}  // namespace

std::unique_ptr<const DenseTables> MakeDenseTables(const StateSpace& space) {
  if (!space.emitter().is_dna() || space.model().order != 1) return nullptr;
  const auto layer = [&](int base) -> const Layer& { return *space.Next(space.root(), base).to; };
  const int width = layer(0).size();
  if (width < 2 || width > kWidestDense) return nullptr;
  for (int base = 0; base < kPlainBases; ++base) {
    if (layer(base).size() != width) return nullptr;
  }

  auto tables = std::make_unique<DenseTables>();
  tables->width = width;
  const int cells = 16 * width * Padded(width);
  tables->weights.assign(cells, 0);
  tables->scores.assign(cells, kNoScore);
  for (int index = 0; index < 16; ++index) {
    tables->links[index] = &space.Next(layer(index / 4), index % 4);
    if (!AddLink(*tables, index, space.emitter().Row(index % 4))) return nullptr;
  }
  const auto plus = [](double a, double b) { return a + b; };
  const auto times = [](double a, double b) { return a * b; };
  const auto larger = [](double a, double b) { return std::max(a, b); };
  tables->stride_weights = Strides(tables->weights, width, true, 0, plus, times);
  tables->stride_scores = Strides(tables->scores, width, false, kNoScore, larger, plus);
  tables->stride_stays.resize(std::size_t{256} * Padded(width));
  for (int index = 0; index < 256; ++index) {
    for (int slot = 0; slot < width; ++slot) {
      const auto stay = [&](int pair) {
        return tables->scores[(pair * width + slot) * Padded(width) + slot];
      };
      tables->stride_stays[index * Padded(width) + slot] =
          stay(index / 16) + stay(index / 4 % 16) + stay(index % 16);
    }
  }
  return tables;
}

}  // namespace sojourn
