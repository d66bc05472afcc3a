#include "distributions/runs/run_lengths.h"

#include <algorithm>
#include <cstddef>

#include "base/error.h"
#include "base/simd.h"
#include "distributions/law/tolerance.h"

namespace sojourn {
namespace {

constexpr double kRunLengthsWork = 2e11;  // multiplications
constexpr int kIn = Partition::kInside;

}  // namespace

void RunLengths::Ages::Add(const Ages& other, Offset by, double weight) {
  if (other.masses.empty() || weight == 0) return;
  const Offset first = other.first_age + by;
  const std::size_t size = other.masses.size();
  const double* __restrict from = other.masses.data();
  if (masses.empty()) first_age = first;
  if (first < first_age) {
    masses.insert(masses.begin(), first_age - first, 0);
    first_age = first;
  }
  masses.resize(std::max<std::size_t>(masses.size(), first - first_age + size));
  double* __restrict to = masses.data() + (first - first_age);
  for (std::size_t i = 0; i < size; ++i) to[i] += weight * from[i];
}

RunLengths::RunLengths(const StateSet& of, const Trellis& trellis, double tolerance)
    : partition_(of),
      horizon_(trellis.horizon()),
      allowance_(AllowancePerPosition(tolerance, horizon_) / 3),
      floor_(tolerance > 1e-50 ? kNegligible : 1e-290) {}

// Past the data a run's length does not depend on when it starts, unless the horizon can cut it.
// So all the earlier starts there are summed, and followed once.
void RunLengths::Consume(const Block& block) {
  for (int i = 0; i < block.size; ++i) {
    const Link& link = block.link(i);
    const Partition::Moves& moves = partition_.Of(link);
    const double* steps = block.steps(i);
    const Offset at = block.begin + i;
    if (block.steady && release_at_ < 0)
      release_at_ = horizon_ - LongestStay(moves, steps, horizon_ - at);
    starts_.resize(moves.to->sizes[kIn]);
    for (const Partition::Move& move : moves.crossing[kIn])
      starts_[move.to] += block.marginals(i - 1)[link.edges[move.edge].from] * steps[move.edge];
    Step(moves, steps, at >= release_at_);
  }
  CheckLimit(work_, kRunLengthsWork, "The list of run lengths", "multiplications or more",
             "The runs are very long: pick a shorter region or horizon.");
  if (!block.closes_segment) return;
  for (const Ages& ages : runs_) ended_.Add(ages, 0, 1);
  runs_.clear();
}

void RunLengths::Step(const Partition::Moves& moves, const double* steps, bool releases) {
  next_.resize(starts_.size());
  for (std::size_t slot = 0; slot < starts_.size(); ++slot) {
    next_[slot].first_age = 0;
    next_[slot].masses.clear();
    if (!releases || starts_[slot] == 0) continue;
    next_[slot].masses.push_back(starts_[slot]);
    starts_[slot] = 0;
  }
  const std::vector<Partition::Move>& exits = moves.crossing[Partition::kOutside];
  std::size_t work = 0;
  double leaving = 0;  // the exits from one slot are adjacent
  for (std::size_t i = 0; i < exits.size(); ++i) {
    leaving += steps[exits[i].edge];
    if (i + 1 < exits.size() && exits[i + 1].from == exits[i].from) continue;
    ended_.Add(runs_[exits[i].from], 0, leaving);
    work += runs_[exits[i].from].masses.size();
    leaving = 0;
  }
  for (const auto [edge, from, to] : moves.staying[kIn]) {
    next_[to].Add(runs_[from], 1, steps[edge]);
    work += runs_[from].masses.size();
  }
  work_ += static_cast<double>(work);
  runs_.swap(next_);
  const bool flushes = ++steps_ % 16 == 0;
  for (Ages& ages : runs_) Prune(ages, allowance_ / static_cast<double>(runs_.size()), flushes);
}

void RunLengths::Prune(Ages& ages, double allowance, bool flushes) const {
  std::vector<double>& masses = ages.masses;
  for (; !masses.empty() && masses.back() <= allowance; masses.pop_back())
    allowance -= masses.back();
  if (!flushes) return;
  for (double& mass : masses) mass = mass < floor_ ? 0 : mass;
}

Offset RunLengths::LongestStay(const Partition::Moves& moves, const double* steps,
                               Offset most) const {
  std::vector<double> staying(moves.to->sizes[kIn], 1);  // [slot]: P(so many more steps inside)
  std::vector<double> longer;
  for (Offset length = 1; length < most; ++length) {
    longer.assign(staying.size(), 0);
    for (const auto [edge, from, to] : moves.staying[kIn])
      longer[from] += staying[to] < floor_ ? 0 : steps[edge] * staying[to];
    staying.swap(longer);
    if (std::all_of(staying.begin(), staying.end(), [&](double p) { return p <= allowance_; }))
      return length;
  }
  return most;
}

std::vector<double> RunLengths::Counts() const {
  Ages counts = {0, {0}};
  counts.Add(ended_, 0, 1);
  Prune(counts, allowance_ * static_cast<double>(horizon_), false);
  return counts.masses;
}

}  // namespace sojourn
