#pragma once

#include <string>
#include <string_view>

namespace sojourn {

// Draws from a model or preset. The options are {length, seed = 0, covariates}, where `covariates`
// has a list of numbers for each column that the model reads but does not draw: a covariate, a
// regressor or the trials. The result is {states, observations}, the latter as a request takes
// them, those columns included; null for a model of likelihoods. All three are JSON.
std::string SimulateModel(std::string_view model_json, std::string_view options_json);

}  // namespace sojourn
