#include "inference/fitting/tally.h"

#include <array>
#include <cctype>
#include <cmath>
#include <cstddef>

#include "inference/fitting/openings.h"
#include "sequence/bases.h"

namespace sojourn {
namespace {

bool CodeAllows(int code, const std::string& symbol) {
  const auto letter = static_cast<char>(std::toupper(static_cast<unsigned char>(symbol[0])));
  return (kBaseMasks[code] & kBaseMasks[kBaseLetters.find(letter)]) != 0;
}

// Adds the expected moves of a dense block to sums[pair of bases][from][to].
template <int Width>
void SumDenseMoves(const Block& block, double* __restrict sums) {
  const double* before = block.marginals(-1);
  const double* steps = block.steps(0);
  for (int i = 0; i < block.size; ++i) {
    double* sum = sums + std::ptrdiff_t{PairIndex(&block.bases[i])} * Width * Width;
    for (int from = 0; from < Width; ++from, ++before) {
      for (int to = 0; to < Width; ++to) *sum++ += *before * *steps++;
    }
  }
}

}  // namespace

Tally::Tally(const StateSpace& space)
    : space_(&space),
      short_ends_(space.chain().nodes.size()),
      codes_(space.emitter().code_count(), std::vector<double>(space.model().states.size())),
      emitted_(space.model().states.size()) {}

void Tally::AddExpected(const Record& record, const Block& block) {
  if (block.dense != nullptr && space_->emitter().is_dna()) {
    AddDense(block);
    return;
  }
  for (int i = 0; i < block.size; ++i) {
    const Link& link = block.link(i);
    const double* before = block.marginals(i - 1);
    const double* steps = block.steps(i);
    std::vector<double>& counts = EdgeCounts(link);
    for (std::size_t edge = 0; edge < counts.size(); ++edge) {
      counts[edge] += before[link.edges[edge].from] * steps[edge];
    }
    AddVisits(record, block, i, 0, {block.marginals(i), link.to->states.size()});
  }
}

void Tally::AddDense(const Block& block) {
  const int width = block.dense->width;
  std::vector<double> sums(block.dense->links.size() * width * width);
  WithWidth(width, [&](auto fixed) { SumDenseMoves<fixed>(block, sums.data()); });
  const double* sum = sums.data();
  for (std::size_t pair = 0; pair < block.dense->links.size(); ++pair) {
    const Link& link = *block.dense->links[pair];
    std::vector<double>& counts = EdgeCounts(link);
    for (std::size_t edge = 0; edge < counts.size(); ++edge, ++sum) {
      counts[edge] += *sum;
      codes_[pair % kPlainBases][link.to->states[link.edges[edge].to]] += *sum;
    }
  }
}

void Tally::AddSampled(const Record& record, const SampledSteps& steps) {
  int i = steps.first;
  for (const int edge : steps.edges) {
    const Link& link = steps.block->link(i);
    ++EdgeCounts(link)[edge];
    AddVisits(record, *steps.block, i++, link.edges[edge].to, std::array{1.0});
  }
}

std::vector<double>& Tally::EdgeCounts(const Link& link) {
  if (edges_.empty() || edges_[latest_].first != &link) {
    const auto [place, is_new] = place_of_link_.try_emplace(&link, edges_.size());
    if (is_new) edges_.emplace_back(&link, std::vector<double>(link.edges.size()));
    latest_ = place->second;
  }
  return edges_[latest_].second;
}

void Tally::AddVisits(const Record& record, const Block& block, int step, int first_slot,
                      std::span<const double> weights) {
  const Layer& layer = *block.link(step).to;
  const int* states = &layer.states[first_slot];
  if (block.closes_segment && step == block.size - 1 &&
      space_->chain().nodes[layer.nodes[0]].depth < space_->model().order) {
    for (std::size_t i = 0; i < weights.size(); ++i) {
      short_ends_[layer.nodes[first_slot + i]] += weights[i];
    }
  }
  const Offset at = block.begin + step;
  const EmissionType type = space_->model().emissions.type;
  if (type == EmissionType::kCategorical) {
    std::vector<double>& counts = codes_[space_->emitter().CodeAt(record, at)];
    for (std::size_t i = 0; i < weights.size(); ++i) counts[states[i]] += weights[i];
  } else if (type != EmissionType::kLikelihoods && !std::isnan(record.values[at])) {
    for (std::size_t i = 0; i < weights.size(); ++i) {
      if (weights[i] > 0) emitted_[states[i]].Add(record.values[at], weights[i]);
    }
  }
}

std::vector<std::vector<double>> Tally::Symbols(const Divide& divide) const {
  const Emissions& emissions = space_->model().emissions;
  std::vector<std::vector<double>> symbols(emitted_.size(),
                                           std::vector<double>(emissions.symbols.size()));
  std::vector<double> shares(kPlainBases);
  for (std::size_t state = 0; state < symbols.size(); ++state) {
    if (!space_->emitter().is_dna()) {
      for (std::size_t i = 0; i < symbols[state].size(); ++i) symbols[state][i] = codes_[i][state];
      continue;
    }
    for (int code = 0; code < kBaseN; ++code) {  // N says nothing
      if (codes_[code][state] == 0) continue;
      for (int i = 0; i < kPlainBases; ++i) {
        shares[i] = CodeAllows(code, emissions.symbols[i]) ? emissions.probabilities[state][i] : 0;
      }
      divide(codes_[code][state], shares);
      for (int i = 0; i < kPlainBases; ++i) symbols[state][i] += shares[i];
    }
  }
  return symbols;
}

Statistics Tally::Finish(const Divide& divide) const {
  const Model& model = space_->model();
  const std::vector<Chain::Node>& nodes = space_->chain().nodes;
  Statistics statistics{{}, {}, Symbols(divide), emitted_};
  statistics.transitions.assign(model.transitions.size(), std::vector<double>(model.states.size()));
  std::vector<double> openings = short_ends_;
  for (const auto& [link, counts] : edges_) {
    for (std::size_t edge = 0; edge < counts.size(); ++edge) {
      const Chain::Node& from = nodes[link->from->nodes[link->edges[edge].from]];
      const int to = link->to->nodes[link->edges[edge].to];
      if (from.depth == model.order) {
        statistics.transitions[from.history][nodes[to].state] += counts[edge];
      } else if (nodes[to].depth == model.order) {
        openings[to] += counts[edge];
      }
    }
  }
  AddOpenings(model, space_->chain(), openings, divide, statistics);
  return statistics;
}

}  // namespace sojourn
