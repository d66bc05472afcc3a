#include "inference/sampling/simulation.h"

#include <cmath>
#include <optional>

#include "inference/trellis/covariate_steps.h"

namespace sojourn {

std::vector<int> Simulate(const StateSpace& space, Record& record, Random& random) {
  const Chain& chain = space.chain();
  const Emitter& emitter = space.emitter();
  std::optional<CovariateSteps> covariates;
  if (!space.model().covariates.empty()) covariates.emplace(space);
  std::vector<int> states;
  std::vector<double> weights;
  int node = Chain::kRoot;
  for (Offset at = 0; at < record.size(); ++at) {
    if (covariates) covariates->MoveTo(record, at, at == 0);
    const std::vector<Chain::Edge>& edges = chain.nodes[node].edges;
    weights.clear();
    for (const auto& [to, probability, log] : edges) {
      weights.push_back(covariates ? std::exp(covariates->LogOf(chain, node, to, log))
                                   : probability);
    }
    node = edges[random.Choose(weights)].to;
    states.push_back(chain.nodes[node].state);
    emitter.Draw(record, at, space.ContextOf(chain.nodes[node]), random);
  }
  return states;
}

}  // namespace sojourn
