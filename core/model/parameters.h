// All the numbers of a model under one description, so that what is done to each is written once.
// A gradient or a set of standard errors is held as a Model of the same shape.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "model/emissions/family.h"
#include "model/model.h"

namespace sojourn {

struct Parameter {
  enum class Part { kInitial, kTransitions, kCovariates, kDwell, kEmissions };

  Part part;
  int index;          // of its covariate, dwell law or variable
  std::string name;   // as `tied` and `fixed` call it: "sds", "transitions", "dwell"
  std::string field;  // "model.emissions[1].sds"
  Domain domain;
  Extent extent;
  // A row for each state or history, or just one for `initial` and a dwell law.
  std::vector<std::span<double>> rows;
};

// They point into the model. One that it does without is left out.
std::vector<Parameter> ParametersOf(Model& model);

// The two have the same shape.
void CopyValues(const Parameter& from, const Parameter& to);

// One number's place in a request, as "model.emissions.ar[1][0]"; with entry -1, its row's.
std::string FieldOf(const Model& model, const Parameter& parameter, int row, int entry);

// A field without its leading "model.".
inline std::string WithinModel(const std::string& field) {
  return field.substr(field.find('.') + 1);
}

// A sketch is a model in which the parameters that were left out are NaN.
bool IsBlank(const Parameter& parameter);
bool IsSketch(Model model);

// The sketch with some valid numbers in its blanks.
Model Filled(Model sketch);

}  // namespace sojourn
