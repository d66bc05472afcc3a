// The shape of what training makes, cpg-human-2 included.
#pragma once

#include <string>
#include <vector>

#include "model/model.h"

namespace sojourn {

// A trained weight is a whole number of these parts of 1.
inline constexpr double kWeightUnits = 10'000;

// The names of its states and groups, but for the labelled state's group.
std::vector<std::string> TrainedNames();

// The labelled state, which is all of `group`; the background; and two decoys. The weights are
// those of KmerTable. Not yet validated.
Model TrainedModel(const std::string& group, std::vector<double> initial, Rows transitions,
                   Rows weights, const std::vector<double>& rule_weights);

}  // namespace sojourn
