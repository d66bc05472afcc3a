#pragma once

#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "base/state_set.h"
#include "model/dwell.h"
#include "model/emissions/variable.h"

namespace sojourn {

enum class InitialAt {
  kFirst,   // `initial` is the law of X_1..X_m
  kBefore,  // `initial` is the law of X_{1-m}..X_0, which count toward no pattern
};

// A column that acts on the transitions: the row of the step into t is proportional to
// transitions[i][j] exp(sum over the covariates of value_t coefficients[i][j]).
struct Covariate {
  std::string column;
  Rows coefficients;  // shaped as Model::transitions

  bool operator==(const Covariate&) const = default;
};

// What the DNA was like on which a model was trained.
struct MadeFor {
  double cpg_ratio;  // observed over expected CpG
  double island_share;

  bool operator==(const MadeFor&) const = default;
};

// A hidden Markov model of order m with n states. `initial` and the rows of `transitions` run over
// the n^m histories, the oldest state as the most significant digit.
struct Model {
  std::vector<std::string> states;
  int order = 1;
  std::vector<double> initial;
  bool stationary = false;  // the chain starts in its stationary law, and `initial` is empty
  InitialAt initial_at = InitialAt::kFirst;
  std::vector<std::vector<double>> transitions;  // [history][next state]
  std::vector<Covariate> covariates;
  std::vector<Dwell> dwell;  // of the semi-Markov states, by state; the order is then 1
  // Independent given the states. With none, an observation is a row of likelihoods.
  std::vector<Variable> variables;
  bool lists_variables = false;  // "emissions" is written as an array
  std::vector<std::pair<std::string, std::vector<std::string>>> groups;  // name, its states
  std::optional<MadeFor> made_for;

  [[nodiscard]] int state_count() const { return static_cast<int>(states.size()); }
  // Null unless the state is semi-Markov.
  [[nodiscard]] const Dwell* DwellOf(int state) const;
  bool operator==(const Model&) const = default;
};

// The model with every law scaled to sum to 1. Throws an Error that names the field if it is not a
// valid model; a law further than 1e-3 from 1 is not.
Model Validated(Model model);

// n^m. Throws an Error if that is too many.
int HistoryCount(const Model& model);

// A variable's place in a request: "model.emissions", or "model.emissions[1]".
std::string VariableField(const Model& model, int variable);

// True if the model reads DNA: by scores, or by the symbols A, C, G and T in any order and case.
bool IsDna(const Model& model);

// False if the emissions are scores, which weigh the states given the data but are no law of them.
bool HasLawOfData(const Model& model);

// Throws an Error at `field` unless it has one. `what` needs it, as "a forecast".
void RequireLawOfData(const Model& model, const std::string& field, const std::string& what);

// The logarithms of the law of the state after `history`, given the values of the covariates at the
// new position (all 0 if there are none). For a semi-Markov state it is the law on leaving, in
// which the state itself has probability 0.
void LogTransitionRow(const Model& model, int history, std::span<const double> covariates,
                      std::span<double> out);

// The names of the states, then those of the groups.
std::vector<std::string> Names(const Model& model);

// The states that a state's or group's name stands for. An unknown name is an Error at `field`.
StateSet StatesNamed(const Model& model, const std::string& name, const std::string& field);

}  // namespace sojourn
