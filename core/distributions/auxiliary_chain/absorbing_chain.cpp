#include "distributions/auxiliary_chain/absorbing_chain.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <unordered_map>
#include <utility>

#include "base/error.h"
#include "base/limits.h"
#include "distributions/transient/transient.h"
#include "patterns/explore.h"

namespace sojourn {
namespace {

// The probability of getting to where a semi-Markov stay is cut off: for one stay, and in all.
constexpr double kOverrunOfStay = 1e-30;
constexpr double kMostOverrun = 1e-12;

// The pairs (node, automaton state) that the waiting mass can reach. Those of `waiting` come first.
struct ProductChain {
  struct Ending {
    int pair;
    double probability;
  };

  std::vector<std::vector<TransientChain::Move>> moves;  // [pair]; a pair may lead to itself
  std::vector<std::vector<Ending>> endings;              // [output - 1]
  std::vector<double> ends;                              // [pair]: P(any ending in the next step)

  [[nodiscard]] int size() const { return static_cast<int>(moves.size()); }
};

ProductChain Multiply(const Chain& chain, const Automaton& automaton, std::size_t endings,
                      std::span<const Waiting> waiting) {
  std::vector<std::pair<int, int>> pairs;
  std::unordered_map<std::int64_t, int> index;
  const auto index_of = [&](int node, int state) {
    const auto key = std::int64_t{node} * automaton.size() + state;
    const auto [entry, added] = index.try_emplace(key, static_cast<int>(pairs.size()));
    if (added) pairs.emplace_back(node, state);
    return entry->second;
  };
  for (const Waiting& start : waiting) index_of(start.node, start.progress);

  ProductChain product;
  product.endings.resize(endings);
  double moves = 0;
  for (int pair = 0; pair < pairs.size(); ++pair) {
    const auto [node, state] = pairs[pair];
    moves += static_cast<double>(chain.nodes[node].edges.size());
    CheckGrowth(moves, limits::kAbsorbingMoves, "moves in its absorbing chain", kUnboundedRemedy);
    product.moves.emplace_back();
    product.ends.push_back(0);
    for (const Chain::Edge& edge : chain.nodes[node].edges) {
      const Automaton::Move& move = automaton.Read(state, chain.nodes[edge.to].state);
      if (move.output == 0) {
        product.moves[pair].push_back({index_of(edge.to, move.next), edge.probability});
      } else {
        product.endings[move.output - 1].push_back({pair, edge.probability});
        product.ends[pair] += edge.probability;
      }
    }
  }
  return product;
}

// [pair]: whether the wait can still end. This is read off the graph, so that no rounding decides
// it. `by_any_move` admits those of probability 0, by which a stay would go on past its cutoff.
std::vector<bool> CanEnd(const ProductChain& product, bool by_any_move) {
  std::vector<std::vector<int>> sources(product.size());
  std::vector<int> stack;
  for (int pair = 0; pair < product.size(); ++pair) {
    for (const TransientChain::Move& move : product.moves[pair]) {
      if (by_any_move || move.probability > 0) sources[move.to].push_back(pair);
    }
  }
  for (const std::vector<ProductChain::Ending>& ways : product.endings) {
    for (const auto [pair, probability] : ways) {
      if (by_any_move || probability > 0) stack.push_back(pair);
    }
  }
  std::vector<bool> can_end(product.size());
  while (!stack.empty()) {
    const int pair = stack.back();
    stack.pop_back();
    if (can_end[pair]) continue;
    can_end[pair] = true;
    stack.insert(stack.end(), sources[pair].begin(), sources[pair].end());
  }
  return can_end;
}

// A pair from which the wait cannot end is absorbed at once, as "never".
TransientChain TransientPart(const ProductChain& product, const std::vector<bool>& can_end) {
  TransientChain transient{decltype(product.moves)(product.size()), product.ends};
  for (int pair = 0; pair < product.size(); ++pair) {
    if (!can_end[pair]) transient.exits[pair] = 1;
    for (const TransientChain::Move& move : product.moves[pair]) {
      if (can_end[pair] && move.to != pair && move.probability > 0)
        transient.moves[pair].push_back(move);
    }
  }
  return transient;
}

// [pair]: the moments of the steps that are left.
std::vector<Moments> TimesLeft(const ProductChain& product, const RewardSolver& solve) {
  constexpr double kLongestMean = 1e300;
  const std::vector<double> chances = solve(product.ends);
  const std::vector<double> sums = solve(chances);  // E[steps; the wait ends]
  std::vector<Moments> left(product.size());
  double unit = 1;  // the longest mean; squares are taken in this unit
  for (int pair = 0; pair < product.size(); ++pair) {
    if (chances[pair] != 0) left[pair] = {chances[pair], sums[pair] / chances[pair], 0};
    if (!(left[pair].mean <= kLongestMean)) {
      throw Error(
          ErrorKind::kTooLarge,
          "The mean wait is beyond 1e300 steps, the limit of the arithmetic. Use a likelier "
          "pattern, or a finite horizon.");
    }
    unit = std::max(unit, left[pair].mean);
  }

  // The variance is the sum of the squared surprises, step by step: exact even if it is 0. But once
  // means are so long that rounding hides a step, the differences are noise. Such a wait is close
  // to a sum of exponentials, whose variance loses little as E[steps^2] - mean^2.
  const bool by_surprises = unit < 1e15;
  std::vector<double> rewards(product.size());
  for (int pair = 0; pair < product.size(); ++pair) {
    const double after_step = left[pair].mean - 1;
    if (by_surprises) {
      rewards[pair] = product.ends[pair] * after_step * after_step;
      for (const auto [to, probability] : product.moves[pair]) {
        const double surprise = left[to].mean - after_step;
        rewards[pair] += probability * chances[to] * surprise * surprise;
      }
    } else {
      rewards[pair] = 2 * sums[pair] - chances[pair];
    }
    rewards[pair] /= unit;
  }
  const std::vector<double> squares = solve(rewards);
  for (int pair = 0; pair < product.size(); ++pair) {
    if (chances[pair] == 0) continue;
    const double mean_squared = by_surprises ? 0 : left[pair].mean / unit * left[pair].mean;
    left[pair].sd =
        std::sqrt(std::max(0.0, squares[pair] / chances[pair] - mean_squared)) * std::sqrt(unit);
  }
  return left;
}

[[noreturn]] void RefuseRareWait() {
  throw Error(ErrorKind::kTooLarge,
              "This wait hangs on stays or moves that are too unlikely to be followed over all "
              "time. Use a likelier pattern, or a finite horizon.");
}

UnboundedWait Absorb(const Chain& chain, const Automaton& automaton, UnboundedWait so_far,
                     Offset now, std::span<const Waiting> waiting) {
  const ProductChain product = Multiply(chain, automaton, so_far.endings.size(), waiting);
  const std::vector<bool> can_end = CanEnd(product, false);
  if (can_end != CanEnd(product, true)) RefuseRareWait();
  const RewardSolver solve = FactorTransient(TransientPart(product, can_end));
  const auto expected_sum = [&](const std::vector<double>& rewards) {
    const std::vector<double> sums = solve(rewards);
    double total = 0;
    for (std::size_t i = 0; i < waiting.size(); ++i) total += waiting[i].mass * sums[i];
    return total;
  };

  const std::vector<Moments> left = TimesLeft(product, solve);
  for (std::size_t i = 0; i < waiting.size(); ++i) {
    so_far.time.Pool(
        {waiting[i].mass * left[i].mass, static_cast<double>(now) + left[i].mean, left[i].sd});
  }
  // At most one stay starts in each step.
  std::vector<double> rewards(product.size(), chain.overrun);
  if (chain.overrun > 0 && expected_sum(rewards) > kMostOverrun) RefuseRareWait();
  for (int pair = 0; pair < product.size(); ++pair) rewards[pair] = can_end[pair] ? 0 : 1;
  so_far.never += expected_sum(rewards);
  for (std::size_t ending = 0; ending < product.endings.size(); ++ending) {
    std::fill(rewards.begin(), rewards.end(), 0);
    for (const auto [pair, probability] : product.endings[ending]) rewards[pair] += probability;
    so_far.endings[ending] += expected_sum(rewards);
  }
  return so_far;
}

}  // namespace

UnboundedWait WaitForever(const StateSpace& space, const Automaton& automaton, UnboundedWait so_far,
                          Offset now, std::vector<Waiting> waiting) {
  if (waiting.empty()) return so_far;
  const Chain& chain = space.chain();
  if (space.model().dwell.empty()) return Absorb(chain, automaton, std::move(so_far), now, waiting);

  // All time holds far more stays than a record does, and the one in hand may be old already.
  std::vector<int> ages;
  for (const Chain::Ages& counted : chain.ages) ages.push_back(2 * counted.count());
  const Chain longer = MakeChain(space.model(), chain.memory, kOverrunOfStay, ages);
  double overrun = 0;
  for (Waiting& start : waiting) {
    const Chain::Node& node = chain.nodes[start.node];
    start.node = longer.Find(node);
    if (node.age > 0) overrun += start.mass * longer.ages[node.state].overrun[node.age - 1];
  }
  if (overrun > kMostOverrun) RefuseRareWait();
  return Absorb(longer, automaton, std::move(so_far), now, waiting);
}

}  // namespace sojourn
