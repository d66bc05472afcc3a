#include "inference/trellis/dense_tables.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <utility>

#include "inference/trellis/scaled.h"
#include "model/kmer_table.h"

namespace sojourn {
namespace {

// With smaller weights, a stride could underflow.
constexpr double kLeastWeight = 1e-60;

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
bool AddMatrix(DenseTables& tables, int index, std::span<const double> emissions) {
  const int width = tables.width;
  const Link& link = *tables.links[index];
  for (int from = 0; from < width; ++from) {
    double sum = 0;
    for (int to = 0; to < width; ++to) {
      const double weight = link.priors[from * width + to] * emissions[link.to->states[to]];
      const bool possible = link.priors[from * width + to] > 0;
      if (possible) tables.least_weight = std::min(tables.least_weight, weight);
      tables.mixes = tables.mixes && possible;
      tables.weights[(index * width + to) * Padded(width) + from] = weight;
      tables.scores[(index * width + from) * Padded(width) + to] = std::log(weight);
      sum += weight;
    }
    if (sum == 0) return false;
  }
  return tables.least_weight >= kLeastWeight;
}

void AddStrides(DenseTables& tables) {
  const int width = tables.width;
  const auto plus = [](double a, double b) { return a + b; };
  const auto times = [](double a, double b) { return a * b; };
  const auto larger = [](double a, double b) { return std::max(a, b); };
  tables.stride_weights = Strides(tables.weights, width, true, 0, plus, times);
  tables.stride_scores = Strides(tables.scores, width, false, kLogZero, larger, plus);
  tables.stride_stays.resize(std::size_t{256} * Padded(width));
  for (int index = 0; index < 256; ++index) {
    for (int slot = 0; slot < width; ++slot) {
      const auto stay = [&](int pair) {
        return tables.scores[(pair * width + slot) * Padded(width) + slot];
      };
      tables.stride_stays[index * Padded(width) + slot] =
          stay(index / 16) + stay(index / 4 % 16) + stay(index % 16);
    }
  }
}

// False if there are more than DensePiece::rows can tell apart.
bool AddEmissions(DenseTables& tables, const Emitter& emitter) {
  std::vector<double>& weights = tables.emission_weights;
  std::vector<double>& scores = tables.emission_scores;
  if (const KmerTable* kmers = emitter.kmer_table()) {
    tables.kmer_length = kmers->length();
    scores.assign(kmers->logs().begin(), kmers->logs().end());
    for (const double score : scores) weights.push_back(std::exp(score));
  } else {
    for (int code = 0; code < emitter.code_count(); ++code) {
      weights.insert(weights.end(), emitter.Row(code).begin(), emitter.Row(code).end());
    }
    weights.push_back(1);
    for (const double weight : weights) scores.push_back(std::log(weight));
  }
  for (const double score : scores) {
    tables.emission_spread = std::max(tables.emission_spread, std::abs(score));
  }
  return scores.size() <= std::numeric_limits<std::uint16_t>::max();
}

}  // namespace

bool MayBeDense(const StateSpace& space) {
  const Model& model = space.model();
  if (space.chain().memory > 1 || !model.dwell.empty() || !model.covariates.empty()) return false;
  return space.emitter().is_dna() || model.state_count() <= kWidestDense;
}

std::unique_ptr<const DenseTables> MakeDenseTables(const StateSpace& space) {
  if (!MayBeDense(space)) return nullptr;
  const Emitter& emitter = space.emitter();
  auto tables = std::make_unique<DenseTables>();
  tables->by_pairs = emitter.is_dna();
  const auto code = [&](int base) { return tables->by_pairs ? base : emitter.code_count() - 1; };
  const auto layer = [&](int base) -> const Layer& {
    return *space.Next(space.root(), code(base)).to;
  };
  const int width = tables->width = layer(0).size();
  if (width < 2 || width > kWidestDense) return nullptr;
  for (int base = 0; base < kPlainBases; ++base) {
    if (layer(base).size() != width) return nullptr;
  }
  for (int other = 0; !tables->by_pairs && other < emitter.code_count(); ++other) {
    if (space.Next(space.root(), other).to->size() != space.model().state_count()) return nullptr;
  }

  const int matrices = tables->by_pairs ? 16 : 1;
  const int cells = matrices * width * Padded(width);
  tables->weights.assign(cells, 0);
  tables->scores.assign(cells, kLogZero);
  for (int index = 0; index < 16; ++index) {
    tables->links[index] = &space.Next(layer(index / 4), code(index % 4));
    if (index < matrices && !AddMatrix(*tables, index, emitter.Row(code(index % 4))))
      return nullptr;
  }
  if (tables->by_pairs) AddStrides(*tables);
  return tables->by_pairs || AddEmissions(*tables, emitter) ? std::move(tables) : nullptr;
}

}  // namespace sojourn
