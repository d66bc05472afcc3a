#include "inference/trellis/forward_filter.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <utility>

namespace sojourn {

ForwardFilter::ForwardFilter(const StateSpace& space, Sources sources)
    : keeps_sources_(sources == Sources::kKept),
      given_(&space),
      space_(&space),
      slot_of_node_(space.chain().nodes.size(), -1),
      log_emissions_(space.emitter().context_count()),
      emissions_(log_emissions_.size()) {
  if (!space.model().covariates.empty()) covariates_.emplace(space);
}

bool ForwardFilter::Observe(const Record& record, Offset at) {
  const Emitter& emitter = space_->emitter();
  log_likelihood_ += emitter.RelativeLogs(record, at, log_emissions_);
  if (covariates_) covariates_->MoveTo(record, at, slots_[0].node == Chain::kRoot);
  before_.swap(slots_);
  GatherTerms();
  if (slots_.empty()) return false;
  WeighSources();
  if (!Emit(emitter.Row(emitter.CodeAt(record, at)))) RefuseOutlier(emitter, record, {0, at + 1});
  if (!space_->model().dwell.empty()) DropOldStays();
  return true;
}

// Makes the new slots. Each has as its weight the power of 2 of its heaviest term.
void ForwardFilter::GatherTerms() {
  const Chain& chain = space_->chain();
  std::size_t count = 0;
  terms_.clear();
  for (int from = 0; from < static_cast<int>(before_.size()); ++from) {
    const int node = before_[from].node;
    for (const Chain::Edge& edge : chain.nodes[node].edges) {
      const Chain::Node& next = chain.nodes[edge.to];
      const int context = space_->ContextOf(next);
      if (log_emissions_[context] == kLogZero) continue;
      const Scaled prior =
          covariates_ ? Scaled::Exp(covariates_->LogOf(chain, node, edge.to, edge.log_probability))
                      : Scaled::Either(edge.probability, edge.log_probability);
      if (prior.mantissa == 0) continue;
      int& to = slot_of_node_[edge.to];
      if (to < 0) {
        to = static_cast<int>(count++);
        if (count > slots_.size()) slots_.emplace_back();
        slots_[to].node = edge.to;
        slots_[to].state = next.state;
        slots_[to].context = context;
        slots_[to].weight = {};
        slots_[to].sources.clear();
      }
      const Scaled term = before_[from].weight * prior;
      terms_.push_back({from, to, term});
      slots_[to].weight.exponent = std::max(slots_[to].weight.exponent, term.exponent);
    }
  }
  slots_.resize(count);
  for (const Slot& slot : slots_) slot_of_node_[slot.node] = -1;
}

void ForwardFilter::WeighSources() {
  for (const auto& [from, to, weight] : terms_) {
    Scaled& sum = slots_[to].weight;
    sum.mantissa += blurring_.TermIn(weight, sum);
  }
  if (!keeps_sources_) return;
  for (const auto& [from, to, weight] : terms_) {
    Slot& slot = slots_[to];
    slot.sources.push_back({from, weight.In(slot.weight.exponent) / slot.weight.mantissa});
  }
}

// False if the weights are lost to rounding.
bool ForwardFilter::Emit(std::span<const double> row) {
  // An outlier's log-density is so large that taking it whole would round the weights away.
  const bool categorical = space_->emitter().is_categorical();
  double best = categorical ? 0 : kLogZero;
  for (const Slot& slot : slots_) best = std::max(best, log_emissions_[slot.context]);
  for (std::size_t i = 0; i < row.size(); ++i) {
    emissions_[i] = categorical ? Scaled::Of(row[i]) : Scaled::Exp(log_emissions_[i] - best);
  }
  Scaled total;
  for (Slot& slot : slots_) {
    slot.weight = slot.weight * emissions_[slot.context];
    total.exponent = std::max(total.exponent, slot.weight.exponent);
  }
  for (const Slot& slot : slots_) total.mantissa += blurring_.TermIn(slot.weight, total);
  if (blurring_.Spoils(total.exponent)) return false;
  for (Slot& slot : slots_) {
    Scaled& weight = slot.weight;
    weight = Scaled::Of(weight.mantissa / total.mantissa, weight.exponent - total.exponent);
  }
  log_likelihood_ += best + total.Log();
  return true;
}

// Two stays with the same history meet the same emissions and the same future, and differ only in
// the law of what is left of them. With hazard h, each length that is left is at most
//
//   max(1, older age / size) / h(younger age)
//
// times as likely for the older, where `size` is that of a negative binomial law. So an older stay
// whose weight is small enough beside a younger one's stays so, whatever is observed.
void ForwardFilter::DropOldStays() {
  struct Rival {
    double log_worth = kLogZero;  // at most that of weight x hazard
    int age = 0;
  };
  const Chain& chain = space_->chain();
  const double log_negligible = std::log(space_->negligible());
  std::vector<Rival> rivals(chain.nodes.back().history + 1);  // [history]
  for (const Slot& slot : slots_) {
    const Chain::Node& node = chain.nodes[slot.node];
    if (node.age == 0 || !chain.ages[node.state].cut || chain.IsCutoff(node)) continue;
    const double log_worth = (slot.weight.exponent - 1) * std::numbers::ln2 +
                             chain.ages[node.state].hazards[node.age - 1].log_leave;
    if (log_worth > rivals[node.history].log_worth) rivals[node.history] = {log_worth, node.age};
  }
  std::size_t kept = 0;
  for (Slot& slot : slots_) {
    const Chain::Node& node = chain.nodes[slot.node];
    const Rival& rival = rivals[node.history];
    const double log_share = slot.weight.exponent * std::numbers::ln2 - rival.log_worth;
    if (node.age > rival.age && log_share < log_negligible) {
      const Dwell& dwell = *space_->model().DwellOf(node.state);
      const double slack = dwell.type == Dwell::Type::kPoisson ? 1 : node.age / dwell.size;
      const double share = std::exp(log_share) * std::max(slack, 1.0);
      if (share < space_->negligible()) {
        dropped_mass_ += share;
        continue;
      }
    }
    if (&slots_[kept] != &slot) slots_[kept] = std::move(slot);
    ++kept;
  }
  slots_.resize(kept);
  for (const Slot& slot : slots_) {
    if (space_->chain().IsCutoff(space_->chain().nodes[slot.node])) CountMoreAges(slot.state);
  }
}

void ForwardFilter::CountMoreAges(int state) {
  const Chain& before = space_->chain();
  std::vector<int> ages;
  ages.reserve(before.ages.size());
  for (const Chain::Ages& of : before.ages) ages.push_back(of.count());
  ages[state] += ages[state] / 2 + 1;
  space_ = &given_->WithAges(ages);
  for (Slot& slot : slots_) slot.node = space_->chain().Find(before.nodes[slot.node]);
  slot_of_node_.resize(space_->chain().nodes.size(), -1);
}

void ForwardFilter::PrepareForecast() {
  const auto overrun = [&](int state) {
    double sum = 0;
    for (const Slot& slot : slots_) {
      if (slot.state != state) continue;
      const Chain& chain = space_->chain();
      sum += slot.weight.In(0) * chain.ages[state].overrun[chain.nodes[slot.node].age - 1];
    }
    return sum;
  };
  for (const Dwell& dwell : given_->model().dwell) {
    while (overrun(dwell.state) > space_->negligible()) CountMoreAges(dwell.state);
  }
}

void ForwardFilter::Restart() {
  Slot root;
  for (const double weight : Weights()) {
    root.sources.push_back({static_cast<int>(root.sources.size()), weight});
  }
  slots_ = {root};
  blurring_ = {};
}

std::vector<double> ForwardFilter::Weights() const {
  std::vector<double> weights;
  weights.reserve(slots_.size());
  for (const Slot& slot : slots_) weights.push_back(slot.weight.In(0));
  return weights;
}

}  // namespace sojourn
