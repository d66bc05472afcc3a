#pragma once

#include <span>
#include <vector>

#include "model/model.h"

namespace sojourn {

// The hidden process of any model, as a first-order chain on nodes. A node is what has to be
// remembered of X_1..X_t: the last `memory` states, or all while there are fewer, and the age of a
// semi-Markov stay. States before X_1 are summed out, so a path of states has one path of nodes.
// With covariates, the probabilities are those where all are 0.
struct Chain {
  struct Edge {
    int to;
    double probability;  // 0 if it underflows
    double log_probability;
  };
  struct Node {
    int state;                // the newest state; -1 for the root
    int depth;                // how many states it remembers: min(t, memory)
    int history;              // those states as digits, the oldest most significant
    int age;                  // in a semi-Markov state, the positions of the stay so far; else 0
    std::vector<Edge> edges;  // by `to`
  };

  // The ages that are counted of one state. Where its law allows older ones, the chain cuts the
  // stay off at the last: the edge that would go on is a loop of probability 0.
  struct Ages {
    std::vector<Hazard> hazards;  // [age - 1], as the chain has them; empty for a Markov state
    std::vector<double> overrun;  // [age - 1]: P(the stay gets to the cutoff)
    bool cut = false;
    Hazard bound{};  // at least the law's at the last age, and at every older one

    [[nodiscard]] int count() const { return static_cast<int>(hazards.size()); }
  };

  static constexpr int kRoot = 0;  // where the chain stands before X_1

  int memory = 1;           // the order, or more if the emissions look further back
  std::vector<Node> nodes;  // only those that can be reached, by depth, history and age
  std::vector<Ages> ages;   // [state]
  double overrun = 0;       // the greatest probability that a new stay gets to a cutoff

  [[nodiscard]] bool IsCutoff(const Node& node) const {
    return node.age > 0 && ages[node.state].cut && node.age == ages[node.state].count();
  }

  // The index of the node with this one's depth, history and age.
  [[nodiscard]] int Find(const Node& node) const;
};

// Nodes remember at least `memory` states. A semi-Markov state gets at least ages[state] ages, and
// so many that a new stay gets to the last with a probability under `overrun`.
Chain MakeChain(const Model& model, int memory = 1, double overrun = 1,
                std::span<const int> ages = {});

// Model::initial, or the stationary law of the n^m histories, given the covariates at the first
// position. With semi-Markov states that is the long-run share of time in each state.
std::vector<double> InitialLaw(const Model& model, std::span<const double> first_covariates = {});

// [depth][history]: P(X_1..X_depth = history), up to the order.
Rows OpeningLaws(const Model& model, std::span<const double> first_covariates = {});

}  // namespace sojourn
