#pragma once

#include <deque>
#include <map>
#include <memory>
#include <span>
#include <tuple>
#include <vector>

#include "inference/trellis/emitter.h"
#include "model/chain.h"
#include "model/model.h"

namespace sojourn {

struct DenseTables;
struct Link;

// The nodes of the chain that are live at a position: those that can have emitted what was
// observed. A node's index in its layer is its slot. Vectors and matrices run over slots, which
// for DNA are a quarter of the nodes.
struct Layer {
  std::vector<int> nodes;     // [slot], ascending
  std::vector<int> states;    // [slot]: the hidden state
  std::vector<int> contexts;  // [slot]: the emitter's

  [[nodiscard]] int size() const { return static_cast<int>(nodes.size()); }

  // For StateSpace, which makes layers and links on first use.
  struct Key {
    int depth = 0;
    int oldest = 0;             // the greatest age of a node; 0 for any
    std::vector<int> supports;  // of the last observations

    bool operator<(const Key& other) const {
      return std::tie(depth, oldest, supports) <
             std::tie(other.depth, other.oldest, other.supports);
    }
  };
  Key key;
  mutable std::vector<const Link*> links;          // [support of the next observation]
  mutable std::map<int, const Link*> young_links;  // [oldest of the next layer]
};

// The moves from the layer before a position to the layer at it. The layer before the first
// position of a segment holds the root alone.
struct Link {
  struct Edge {
    int from;  // slot
    int to;    // slot
  };

  const Layer* from = nullptr;
  const Layer* to = nullptr;
  std::vector<Edge> edges;         // by `from`, then by `to`
  std::vector<double> priors;      // [edge]: as the chain has them, so without covariates; may be 0
  std::vector<double> log_priors;  // [edge]
};

// A model prepared for inference: its chain, and the layers and links, which are made on first use
// and shared by all records.
class StateSpace {
 public:
  // `tolerance` is the request's: it says where semi-Markov stays may be cut off. The chain counts
  // at least ages[state] ages of them.
  explicit StateSpace(Model model, double tolerance = 1e-10, std::span<const int> ages = {});
  StateSpace(const StateSpace&) = delete;
  StateSpace& operator=(const StateSpace&) = delete;
  ~StateSpace();

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] const Chain& chain() const { return chain_; }
  [[nodiscard]] const Emitter& emitter() const { return emitter_; }

  [[nodiscard]] double tolerance() const { return tolerance_; }

  // The probability that one cutoff of a stay may cost.
  [[nodiscard]] double negligible() const;

  // The same model with at least so many ages of each state. It lives as long as this.
  [[nodiscard]] const StateSpace& WithAges(const std::vector<int>& ages) const;

  // Refuses the request if the chain cannot go on past the data, for want of covariates.
  void RequireForecast() const;

  // The emitter's context at a node: the newest of the states that it remembers.
  [[nodiscard]] int ContextOf(const Chain::Node& node) const {
    const int contexts = emitter_.context_count();
    return node.history < contexts ? node.history : node.history % contexts;
  }

  // Null unless the model can take the dense kernels.
  [[nodiscard]] const DenseTables* dense() const { return dense_.get(); }

  [[nodiscard]] const Layer& root() const { return *root_; }

  // The moves out of a layer, given the emitter's code of the next observation.
  [[nodiscard]] const Link& Next(const Layer& from, int code) const {
    const Link*& link = from.links[support_of_[code]];
    if (link == nullptr) link = &MakeLink(from, support_of_[code], 0);
    return *link;
  }

  // The same for a semi-Markov model, early in a segment: the new layer leaves out most of the ages
  // that no stay can have after `positions`.
  [[nodiscard]] const Link& NextYoung(const Layer& from, Offset positions) const;

 private:
  void FindSupports();
  const Layer& LayerOf(const Layer::Key& key) const;
  const Link& MakeLink(const Layer& from, int support, int oldest) const;

  Model model_;
  double tolerance_;
  Emitter emitter_;
  Chain chain_;
  std::vector<StateSet> supports_;  // sets of states that can emit some code; the first is all
  std::vector<int> support_of_;     // [code]
  int memory_ = 0;                  // how many of the last observations narrow a layer
  mutable std::map<Layer::Key, Layer> layers_;
  mutable std::deque<Link> links_;
  const Layer* root_ = nullptr;
  std::unique_ptr<const DenseTables> dense_;
  mutable std::map<std::vector<int>, std::unique_ptr<const StateSpace>> with_ages_;
};

}  // namespace sojourn
