#include "support/random_case.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <vector>

#include "model/emissions/family.h"
#include "support/enumeration.h"
#include "support/random.h"

namespace sojourn::test {
namespace {

constexpr int kLongest = 14;

std::vector<double> Normalised(std::vector<double> weights) {
  const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
  for (double& weight : weights) weight /= sum;
  return weights;
}

std::vector<double> RandomLaw(Random& random, int size, bool zeros) {
  std::vector<double> weights(size);
  const int kept = random.Between(0, size - 1);
  for (int i = 0; i < size; ++i) {
    weights[i] = zeros && i != kept && random.Chance(0.25) ? 0 : random.Uniform(0.05, 1);
  }
  return Normalised(weights);
}

int Draw(Random& random, const std::vector<double>& law) {
  double left = random.Uniform();
  int drawn = 0;
  for (int i = 0; i < law.size() && left >= 0; ++i) {
    if (law[i] > 0) drawn = i;
    left -= law[i];
  }
  return drawn;
}

Variable RandomVariable(Random& random, Family family, int states, bool zeros) {
  const auto draws = [&](double low, double high) {
    Rows rows;
    for (int i = 0; i < states; ++i) rows.push_back({random.Uniform(low, high)});
    return rows;
  };
  if (family == Family::kPoisson) {
    Variable counts = MakeVariable("poisson");
    counts["rates"] = draws(0.3, 5);
    return counts;
  }
  if (family == Family::kGaussian) {
    Variable numbers = MakeVariable("gaussian");
    numbers["means"] = draws(-2, 2);
    numbers["sds"] = draws(0.7, 2);
    return numbers;
  }
  std::vector<std::string> symbols = {"A", "C", "G", "T"};
  if (family == Family::kCategorical) symbols = {"x", "y", "z"};
  const int count = static_cast<int>(symbols.size());
  Rows laws;
  for (int i = 0; i < states; ++i) {
    std::vector<double> only(count);
    only[i % count] = 1;
    laws.push_back(family == Family::kDna ? only : RandomLaw(random, count, zeros));
  }
  return CategoricalVariable(symbols, laws);
}

Model RandomModel(Random& random, int seed, Family family, const CaseOptions& options) {
  Model model;
  const int states = options.states.value_or(
      family == Family::kDna ? std::min(8, random.Between(4, 11)) : random.Between(2, 3));
  model.order = options.order.value_or(1 + seed / 6 % 3);
  model.initial_at = seed / 18 % 2 == 0 ? InitialAt::kFirst : InitialAt::kBefore;
  model.groups = {{"in", {}}, {"out", {}}, {"some", {}}};
  // Half of the DNA models have one state for each base inside the group, as the CpG models do.
  const bool by_class = family == Family::kDna && states > 4 && random.Chance(0.5);
  const int first = random.Between(0, states - 1);
  StateSet inside(states);
  for (int i = 0; i < states; ++i) {
    model.states.push_back("s" + std::to_string(i));
    inside[i] = by_class ? i < 4 : i == first || (i != (first + 1) % states && random.Chance(0.5));
    model.groups[inside[i] ? 0 : 1].second.push_back(model.states[i]);
    if (i == 0 || random.Chance(0.5)) model.groups[2].second.push_back(model.states[i]);
  }
  int histories = 1;
  for (int i = 0; i < model.order; ++i) histories *= states;
  model.initial = RandomLaw(random, histories, options.zeros);
  for (int history = 0; history < histories; ++history) {
    std::vector<double> row = RandomLaw(random, states, options.zeros);
    for (int next = 0; next < states; ++next) {
      if (inside[next] == inside[history % states]) row[next] += options.stickiness;
    }
    model.transitions.push_back(Normalised(row));
  }
  if (family != Family::kLikelihoods) {
    model.variables = {RandomVariable(random, family, states, options.zeros)};
  }
  return model;
}

// Draws the hidden states of one segment, one after another.
class Walker {
 public:
  Walker(const Model& model, Random& random)
      : model_(&model),
        history_(Draw(random, model.initial)),
        unread_(model.initial_at == InitialAt::kFirst ? model.order : 0) {}

  int Next(Random& random) {
    const int states = model_->state_count();
    if (unread_ > 0) {
      int digits = history_;
      for (int i = --unread_; i > 0; --i) digits /= states;
      return digits % states;
    }
    const int state = Draw(random, model_->transitions[history_]);
    history_ = (history_ * states + state) % static_cast<int>(model_->initial.size());
    return state;
  }

 private:
  const Model* model_;
  int history_;
  int unread_;  // states of the initial history that are still to come
};

void AppendBases(Record& record, int count, int code) {
  record.bases.Append(std::vector<std::uint8_t>(count, code));
}

// A code other than N that admits `base`.
int Blurred(Random& random, int base) {
  while (true) {
    const int code = random.Between(kPlainBases, kBaseMissing);
    if (code != kBaseN && (kBaseMasks[code] >> base & 1) != 0) return code;
  }
}

void Observe(Random& random, int state, bool missing, Case& made) {
  const std::string type = EmissionsType(made.model);
  const auto own = [&](const char* name) { return made.model.variables[0][name][state]; };
  std::vector<double>& values = made.record.values;
  if (IsDna(made.model)) {
    const Bases& bases = made.record.bases;
    // An N after a gap would become part of it, and the segment would start later than drawn.
    const bool after_n = bases.size() > 0 && bases[bases.size() - 1] == kBaseN;
    int code = Draw(random, own("probabilities"));
    if (missing) code = !after_n && random.Chance(0.3) ? kBaseN : Blurred(random, code);
    AppendBases(made.record, 1, code);
  } else if (missing) {
    values.insert(values.end(), made.record.width, kMissing);
  } else if (type == "categorical") {
    values.push_back(Draw(random, own("probabilities")));
  } else if (type == "poisson") {
    values.push_back(std::floor(random.Uniform(0, 2 * own("rates")[0] + 1)));
  } else if (type == "gaussian") {
    values.push_back(own("means")[0] + own("sds")[0] * random.Uniform(-2, 2));
  } else {
    for (int i = 0; i < made.record.width; ++i) {
      values.push_back(i != state && random.Chance(0.15) ? 0 : random.Uniform(0.05, 3));
    }
  }
}

// A bound on the factor by which the last observation multiplies the number of paths.
int LiveStates(const Case& made) {
  int live = 0;
  for (int state = 0; state < made.model.state_count(); ++state) {
    if (Likelihood(made.model, made.record, made.record.size() - 1, state) > 0) ++live;
  }
  return live;
}

}  // namespace

StateSet Case::Named(const std::string& name) const {
  std::vector<std::string> members = {name};
  for (const auto& [group, states] : model.groups) {
    if (group == name) members = states;
  }
  StateSet set;
  for (const std::string& state : model.states) {
    set.push_back(std::find(members.begin(), members.end(), state) != members.end());
  }
  return set;
}

std::string EmissionsType(const Model& model) {
  return model.variables.empty() ? "likelihoods" : model.variables[0].family->name;
}

Case RandomCase(int seed, const CaseOptions& options) {
  Random random(seed);
  const Family family = options.family.value_or(static_cast<Family>(seed % 6));
  Case made;
  made.model = RandomModel(random, seed, family, options);
  const int states = made.model.state_count();
  if (family == Family::kLikelihoods) made.record.width = states;

  const int ahead =
      options.forecast && random.Chance(0.4) ? random.Between(1, 12 / (states + 1)) : 0;
  const int length = options.length.value_or(random.Chance(0.1) ? random.Between(1, 3) : kLongest);
  const bool dna = family == Family::kDna || family == Family::kNoisyDna;
  const int between_gaps = length / 2 + 1;
  const double gap_chance = dna && options.gaps && random.Chance(0.6) ? 1.0 / between_gaps : 0;
  Walker walker(made.model, random);
  const auto maybe_gap = [&] {
    if (!random.Chance(gap_chance)) return;
    AppendBases(made.record, random.Between(10, 12), kBaseN);
    walker = Walker(made.model, random);
  };
  double paths = std::pow(states, ahead);
  maybe_gap();
  for (int i = 0; i < length && (options.length || i == 0 || paths * 2 <= options.max_paths); ++i) {
    const int state = walker.Next(random);
    const bool missing = options.missing && random.Chance(0.15);
    Observe(random, state, missing, made);
    paths *= LiveStates(made);
    maybe_gap();
  }
  made.horizon = made.record.size() + ahead;
  return made;
}

Case WithoutData(const Case& given) {
  Case blank{given.model, {}, given.horizon};
  blank.record.width = given.record.width;
  blank.record.values.assign(given.record.values.size(), kMissing);
  if (given.record.bases.size() > 0) {
    AppendBases(blank.record, static_cast<int>(given.record.size()), kBaseMissing);
  }
  return blank;
}

}  // namespace sojourn::test
