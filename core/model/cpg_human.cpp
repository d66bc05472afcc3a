#include "model/cpg_human.h"

#include <array>
#include <string>
#include <utility>
#include <vector>

#include "model/cpg_human_2_fit.h"
#include "model/cpg_human_fit.h"
#include "model/trained_model.h"

namespace sojourn {

Model CpgHuman() {
  // Each class has a state for each base, named by the base and the class's mark.
  struct Class {
    std::string group;
    char mark;
  };
  const std::array<Class, 3> classes = {{{"island", '+'}, {"background", '-'}, {"decoy", '~'}}};

  Model model;
  const std::vector<std::string> bases = {"A", "C", "G", "T"};
  Rows own_base;
  for (const auto& [group, mark] : classes) {
    std::vector<std::string> members;
    for (std::size_t base = 0; base < bases.size(); ++base) {
      members.push_back(bases[base] + mark);
      own_base.emplace_back(bases.size(), 0.0)[base] = 1;
    }
    model.states.insert(model.states.end(), members.begin(), members.end());
    model.groups.emplace_back(group, members);
  }
  model.variables = {CategoricalVariable(bases, own_base)};
  model.made_for = kHumanDna;
  model.initial.assign(kCpgHumanInitial.begin(), kCpgHumanInitial.end());
  for (const auto& row : kCpgHumanTransitions) {
    model.transitions.emplace_back(row.begin(), row.end());
  }
  return model;
}

Model CpgHuman2() {
  Rows transitions;
  for (const auto& row : kCpgHuman2Transitions) transitions.emplace_back(row.begin(), row.end());
  Rows weights;
  for (const auto& row : kCpgHuman2Weights) {
    weights.emplace_back(row.begin(), row.end());
    for (double& weight : weights.back()) weight /= kWeightUnits;
  }
  Model model = TrainedModel("island", {kCpgHuman2Initial.begin(), kCpgHuman2Initial.end()},
                             std::move(transitions), std::move(weights),
                             {kCpgHuman2RuleWeights.begin(), kCpgHuman2RuleWeights.end()});
  model.made_for = kHumanDna;
  return model;
}

}  // namespace sojourn
