#include "distributions/tracking/stream.h"

#include <cstddef>
#include <numeric>
#include <utility>

#include "inference/posterior/posterior_chain.h"
#include "inference/trellis/trellis.h"

namespace sojourn {

Stream::Stream(const StateSpace& space, double tolerance)
    : space_(&space),
      tolerance_(tolerance),
      filter_(space.chain()),
      log_emissions_(space.model().states.size()) {}

int Stream::Add(const Automaton& automaton, FilteredAutomaton::Role role) {
  followers_.push_back({FilteredAutomaton(automaton, role, tolerance_), std::nullopt});
  if (role == FilteredAutomaton::Role::kEndsWait) followers_.back().end_times.emplace();
  return static_cast<int>(followers_.size()) - 1;
}

void Stream::Append(const Record& part) {
  for (Offset at = 0; at < part.size(); ++at) {
    if (part.bases.size() > 0 && part.bases[at] == kBaseN) {
      HoldN();
    } else {
      ReleaseNs();
      Observe(part, at);
    }
  }
}

void Stream::Forecast(Offset count) {
  if (followers_.empty()) return;  // the likelihood stays as it is
  ReleaseNs();
  const Record none;
  for (; count > 0; --count) Observe(none, 0);
}

Stream Stream::Settled(Offset horizon) const {
  Stream settled = *this;
  settled.Forecast(horizon - length_);
  return settled;
}

void Stream::Observe(const Record& part, Offset at) {
  const double log_scale = space_->emitter().RelativeLogs(part, at, log_emissions_);
  if (!filter_.Observe(log_emissions_, log_scale)) RefuseImpossibleData(part, length_);
  ++length_;
  Follow();
}

void Stream::HoldN() {
  ++length_;
  if (++trailing_ns_ != kLeastAssemblyGap) return;
  filter_.Restart();
  Follow();
}

void Stream::ReleaseNs() {
  const Offset held = std::exchange(trailing_ns_, 0);
  if (held == 0 || held >= kLeastAssemblyGap) return;
  length_ -= held;
  const Record none;
  for (Offset i = 0; i < held; ++i) Observe(none, 0);
}

void Stream::Follow() {
  for (auto& [automaton, end_times] : followers_) {
    automaton.Follow(filter_);
    if (end_times) end_times->Follow(filter_, automaton, length_);
  }
}

Distribution Stream::Count(int automaton) const {
  return followers_[automaton].automaton.Counts(filter_);
}

Wait Stream::WaitSoFar(int automaton, int endings, Offset shift) const {
  const Follower& follower = followers_[automaton];
  const Distribution waiting = follower.automaton.Counts(filter_);
  Wait wait = {follower.end_times ? follower.end_times->Law(filter_) : Distribution(),
               std::accumulate(waiting.probabilities.begin(), waiting.probabilities.end(), 0.0),
               follower.automaton.Endings(filter_)};
  wait.law.offset += wait.law.probabilities.empty() ? 0 : shift;
  wait.law.dropped_mass = waiting.dropped_mass;
  wait.endings.resize(endings);
  return wait;
}

UnboundedWait Stream::WaitWithoutEnd(int automaton, int endings, Offset shift) const {
  const Wait wait = WaitSoFar(automaton, endings, shift);
  UnboundedWait so_far = {{}, 0, wait.endings};
  Offset time = wait.law.offset;
  for (const double mass : wait.law.probabilities) {
    so_far.time.Pool({mass, static_cast<double>(time++), 0});
  }
  const FilteredAutomaton& filtered = followers_[automaton].automaton;
  const std::vector<double> weights = filter_.Weights();
  std::vector<Waiting> waiting;
  for (std::size_t slot = 0; slot < weights.size(); ++slot) {
    const FilteredAutomaton::Table& table = filtered.tables()[slot];
    for (const FilteredAutomaton::Table::Row& row : table.rows) {
      const double mass = weights[slot] * table.cells[row.first_cell];
      if (mass > 0) waiting.push_back({filter_.slots()[slot].node, row.state, mass});
    }
  }
  return WaitForever(space_->chain(), filtered.automaton(), so_far, length_ + shift, waiting);
}

}  // namespace sojourn
