// "fit" and "uncertainty" in a request, and "model" and "fit" in its result.
#pragma once

#include <optional>

#include "analysis/field.h"
#include "analysis/json.h"
#include "inference/fitting/fit.h"

namespace sojourn {

// If so, its model may be a sketch.
bool AsksForFit(const Field& request);

// Nothing if the request asks for no fit.
std::optional<FitOptions> ReadFitOptions(const Field& request, Model model);

// The result's "model" and "fit", as an object.
Json FittedJson(const Fitted& fitted);

}  // namespace sojourn
