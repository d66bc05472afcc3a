#include "distributions/tracking/filtered_chain.h"

#include <algorithm>
#include <utility>

#include "base/error.h"
#include "base/limits.h"

namespace sojourn {
namespace {

// Nobody knows how long the data will go on, so a cell gets a share of the tolerance that 10^12
// steps of a million cells do not use up.
constexpr double kShareOfTolerance = 1e-18;

}  // namespace

FilteredChain::FilteredChain(const Automaton& automaton, int endings, double tolerance)
    : chain_(automaton),
      ways_(1 + endings),
      negligible_(std::max(tolerance * kShareOfTolerance, kNearlySubnormal)),
      table_{{{{0, 1}}}, {1}, std::vector<double>(ways_)} {}

void FilteredChain::Follow(const ForwardFilter& filter, bool reads) {
  std::swap(before_, table_);
  edges_.clear();
  weights_.clear();
  hidden_states_.clear();
  table_.gone.assign(filter.slots().size() * ways_, 0);
  just_ended_.assign(filter.slots().size(), 0);
  for (int slot = 0; slot < filter.slots().size(); ++slot) {
    hidden_states_.push_back(reads ? filter.slots()[slot].state : -1);
    for (const auto [source, weight] : filter.slots()[slot].sources) {
      edges_.push_back({source, slot});
      weights_.push_back(weight);
      for (std::size_t way = 0; way < ways_; ++way) {
        table_.gone[slot * ways_ + way] += weight * before_.gone[source * ways_ + way];
      }
    }
  }
  const AuxiliaryChain::Matrix matrix =
      chain_.Step({edges_, weights_.data(), hidden_states_},
                  [&](int state) { return before_.rows[state].counts.size() > 0; });
  LayOut(matrix);
  Multiply(matrix);
  Prune();
}

// Makes a row of zeros for each state, wide enough for its counts.
void FilteredChain::LayOut(AuxiliaryChain::Matrix matrix) {
  table_.rows.assign(chain_.size(), {});
  for (const auto [from, to, edge, output] : matrix) {
    const Interval source = before_.rows[from].counts;
    if (source.size() == 0 || (output > 0 && ways_ > 1)) continue;
    const Interval moved = {source.begin + output, source.end + output};
    Interval& counts = table_.rows[to].counts;
    if (counts.size() == 0) counts = moved;
    counts = {std::min(counts.begin, moved.begin), std::max(counts.end, moved.end)};
  }
  Offset cells = 0;
  for (Row& row : table_.rows) {
    row.first_cell = cells;
    cells += row.counts.size();
  }
  // Two steps are held, and a caller keeps a copy of both to fall back on.
  CheckLimit(4.0 * sizeof(double) * static_cast<double>(cells), limits::kWorkingBytes,
             "Tracking this query", "bytes", "Use a shorter pattern or a model of lower order.");
  table_.cells.assign(cells, 0);
}

void FilteredChain::Multiply(AuxiliaryChain::Matrix matrix) {
  step_cost_ = 0;
  for (const auto [from, to, edge, output] : matrix) {
    const Row& source = before_.rows[from];
    const auto size = static_cast<std::size_t>(source.counts.size());
    if (size == 0) continue;
    const double* cells = &before_.cells[source.first_cell];
    const double weight = weights_[edge];
    step_cost_ += static_cast<double>(size);
    if (output > 0 && ways_ > 1) {
      table_.gone[edges_[edge].to * ways_ + output] += weight * cells[0];
      just_ended_[edges_[edge].to] += weight * cells[0];
      continue;
    }
    const Row& row = table_.rows[to];
    double* target =
        &table_.cells[row.first_cell] + (source.counts.begin + output - row.counts.begin);
    for (std::size_t i = 0; i < size; ++i) target[i] += weight * cells[i];
  }
}

void FilteredChain::Prune() {
  for (int state = 0; state < chain_.size(); ++state) {
    auto& [counts, first_cell] = table_.rows[state];
    double& dropped = table_.gone[chain_.states()[state].slot * ways_];
    for (; counts.size() > 0 && table_.cells[first_cell] < negligible_; ++counts.begin) {
      dropped += table_.cells[first_cell++];
    }
    const double* cells = table_.cells.data() + first_cell;
    for (; counts.size() > 0 && cells[counts.size() - 1] < negligible_; --counts.end) {
      dropped += cells[counts.size() - 1];
    }
  }
}

std::vector<double> FilteredChain::Gone(const ForwardFilter& filter) const {
  const std::vector<double> weights = filter.Weights();
  std::vector<double> gone(ways_);
  for (std::size_t i = 0; i < table_.gone.size(); ++i) {
    gone[i % ways_] += weights[i / ways_] * table_.gone[i];
  }
  return gone;
}

Distribution FilteredChain::Counts(const ForwardFilter& filter) const {
  const std::vector<double> weights = filter.Weights();
  Distribution law = {0, {}, Gone(filter)[0] + filter.dropped_mass()};
  for (int state = 0; state < chain_.size(); ++state) {
    const auto& [counts, first_cell] = table_.rows[state];
    const double* cells = table_.cells.data() + first_cell;
    AddScaled(law, {counts.begin, {cells, cells + counts.size()}},
              weights[chain_.states()[state].slot]);
  }
  return law;
}

std::vector<double> FilteredChain::Endings(const ForwardFilter& filter) const {
  const std::vector<double> gone = Gone(filter);
  return {gone.begin() + 1, gone.end()};
}

std::vector<Waiting> FilteredChain::StillWaiting(const ForwardFilter& filter) const {
  const std::vector<double> weights = filter.Weights();
  std::vector<Waiting> waiting;
  for (int state = 0; state < chain_.size(); ++state) {
    const auto [slot, progress] = chain_.states()[state];
    const Row& row = table_.rows[state];
    const double mass = row.counts.size() == 0 ? 0 : weights[slot] * table_.cells[row.first_cell];
    if (mass > 0) waiting.push_back({filter.slots()[slot].node, progress, mass});
  }
  return waiting;
}

}  // namespace sojourn
