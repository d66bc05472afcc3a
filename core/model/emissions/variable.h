#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sojourn {

struct Family;

using Rows = std::vector<std::vector<double>>;

// One observed variable: a family of laws, and its parameters in each state.
struct Variable {
  const Family* family = nullptr;
  // [parameter of the family][state][entry]. A plain number is one entry, and a matrix lies row by
  // row. An optional parameter that the variable does without has no rows.
  std::vector<Rows> parameters;

  std::vector<std::string> columns;  // those observed; none if the request picks the one column
  std::vector<std::string> inputs;   // columns that are given, not explained: regressors, trials
  std::vector<std::string> symbols;
  double trials = 1;              // unless they are the input
  bool ar_on_deviations = false;  // Hamilton's form

  // How many values are observed at a position.
  [[nodiscard]] int dimension() const {
    return columns.empty() ? 1 : static_cast<int>(columns.size());
  }

  // The parameter of that name, which the family must have.
  [[nodiscard]] const Rows& operator[](std::string_view name) const;
  Rows& operator[](std::string_view name);

  bool operator==(const Variable&) const = default;
};

// A variable of the family of that name, with no numbers yet.
Variable MakeVariable(std::string_view family);

// `probabilities` is [state][symbol].
Variable CategoricalVariable(std::vector<std::string> symbols, Rows probabilities);

// A parameter that is one number in each state.
Rows PerState(const std::vector<double>& values);
std::vector<double> Numbers(const Rows& per_state);

}  // namespace sojourn
