#include "model/trained_model.h"

#include <utility>

namespace sojourn {
namespace {

Model TrainedStates() {
  Model model;
  model.states = {"I", "B", "D1", "D2"};
  model.groups = {{"background", {"B"}}, {"decoy", {"D1", "D2"}}};
  return model;
}

}  // namespace

std::vector<std::string> TrainedNames() { return Names(TrainedStates()); }

Model TrainedModel(const std::string& group, std::vector<double> initial, Rows transitions,
                   Rows weights, const std::vector<double>& rule_weights) {
  Model model = TrainedStates();
  model.groups.insert(model.groups.begin(), {group, {model.states[0]}});
  model.initial = std::move(initial);
  model.transitions = std::move(transitions);
  model.variables = {MakeVariable("kmerScores")};
  model.variables[0]["weights"] = std::move(weights);
  model.variables[0]["ruleWeights"] = PerState(rule_weights);
  return model;
}

}  // namespace sojourn
