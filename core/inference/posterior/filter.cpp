#include "inference/posterior/filter.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>

namespace sojourn {
namespace {

constexpr double kImpossible = -std::numeric_limits<double>::infinity();

}  // namespace

Filter::Filter(const Chain& chain) : chain_(&chain), slot_of_node_(chain.nodes.size(), -1) {}

// Makes the new slots, with transition probabilities as the weights of their sources.
void Filter::GatherSources(std::span<const double> log_emissions) {
  std::size_t count = 0;
  for (int from = 0; from < static_cast<int>(before_.size()); ++from) {
    for (const Chain::Edge& edge : chain_->nodes[before_[from].node].edges) {
      const int state = chain_->nodes[edge.to].state;
      if (log_emissions[state] == kImpossible) continue;
      int& to = slot_of_node_[edge.to];
      if (to < 0) {
        to = static_cast<int>(count++);
        slots_.resize(std::max(slots_.size(), count));
        slots_[to].node = edge.to;
        slots_[to].state = state;
        slots_[to].sources.clear();
      }
      slots_[to].sources.push_back({from, edge.probability});
    }
  }
  slots_.resize(count);
  for (const Slot& slot : slots_) slot_of_node_[slot.node] = -1;
}

void Filter::WeighSources(Slot& slot) const {
  double heaviest = kImpossible;
  for (const Source& source : slot.sources) {
    heaviest = std::max(heaviest, before_[source.slot].log_weight);
  }
  double total = 0;
  for (Source& source : slot.sources) {
    source.weight *= std::exp(before_[source.slot].log_weight - heaviest);
    total += source.weight;
  }
  for (Source& source : slot.sources) source.weight /= total;
  slot.log_weight = heaviest + std::log(total);
}

bool Filter::Observe(std::span<const double> log_emissions, double log_scale) {
  before_.swap(slots_);
  GatherSources(log_emissions);
  if (slots_.empty()) return false;

  // An outlier's log-density is so large that adding it whole would round the weights away.
  double best_emission = kImpossible;
  for (const Slot& slot : slots_)
    best_emission = std::max(best_emission, log_emissions[slot.state]);
  double heaviest = kImpossible;
  for (Slot& slot : slots_) {
    WeighSources(slot);
    slot.log_weight += log_emissions[slot.state] - best_emission;
    heaviest = std::max(heaviest, slot.log_weight);
  }
  double total = 0;
  for (const Slot& slot : slots_) total += std::exp(slot.log_weight - heaviest);
  const double log_total = std::log(total);
  for (Slot& slot : slots_) slot.log_weight = (slot.log_weight - heaviest) - log_total;
  log_likelihood_ += log_scale + best_emission + heaviest + log_total;
  return true;
}

void Filter::Restart() {
  Slot root;
  for (const double weight : Weights()) {
    root.sources.push_back({static_cast<int>(root.sources.size()), weight});
  }
  slots_ = {root};
}

std::vector<double> Filter::Weights() const {
  std::vector<double> weights;
  weights.reserve(slots_.size());
  for (const Slot& slot : slots_) weights.push_back(std::exp(slot.log_weight));
  return weights;
}

}  // namespace sojourn
