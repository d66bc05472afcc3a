#include "model/emissions/variable.h"

#include <algorithm>
#include <utility>

#include "model/emissions/family.h"

namespace sojourn {
namespace {

template <class Named>
std::size_t IndexOfName(const std::vector<Named>& items, std::string_view name) {
  const auto is_it = [&](const Named& item) { return item.name == name; };
  return std::find_if(items.begin(), items.end(), is_it) - items.begin();
}

}  // namespace

const Rows& Variable::operator[](std::string_view name) const {
  return parameters.at(IndexOfName(family->parameters, name));
}

Rows& Variable::operator[](std::string_view name) {
  return parameters.at(IndexOfName(family->parameters, name));
}

Variable MakeVariable(std::string_view family) {
  Variable variable;
  variable.family = &Families().at(IndexOfName(Families(), family));
  variable.parameters.resize(variable.family->parameters.size());
  return variable;
}

Variable CategoricalVariable(std::vector<std::string> symbols, Rows probabilities) {
  Variable variable = MakeVariable("categorical");
  variable.symbols = std::move(symbols);
  variable["probabilities"] = std::move(probabilities);
  return variable;
}

Rows PerState(const std::vector<double>& values) {
  Rows rows;
  for (const double value : values) rows.push_back({value});
  return rows;
}

std::vector<double> Numbers(const Rows& per_state) {
  std::vector<double> values;
  for (const std::vector<double>& row : per_state) values.push_back(row[0]);
  return values;
}

int EntryCount(const Variable& variable, int parameter) {
  const Rows& rows = variable.parameters[parameter];
  switch (variable.family->parameters[parameter].extent) {
    case Extent::kOne:
      return 1;
    case Extent::kSymbols:
      return static_cast<int>(variable.symbols.size());
    case Extent::kColumns:
      return variable.dimension();
    case Extent::kColumnPairs:
      return variable.dimension() * variable.dimension();
    case Extent::kInputs:
      return static_cast<int>(variable.inputs.size());
    case Extent::kAny:
      break;
  }
  return rows.empty() ? 0 : static_cast<int>(rows[0].size());
}

}  // namespace sojourn
