#include "support/enumeration.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <stdexcept>

namespace sojourn::test {
namespace {

constexpr int kMostPaths = 2'000'000;

// [offset]: whether it lies in ten or more N in a row.
std::vector<bool> GapFlags(const Record& record, Offset horizon) {
  std::vector<bool> flags(horizon);
  int run = 0;
  for (int at = 0; at < record.bases.size(); ++at) {
    run = record.bases[at] == kBaseN ? run + 1 : 0;
    if (run >= 10) std::fill_n(flags.begin() + at - 9, 10, true);
  }
  return flags;
}

// Extends a path by every state in turn. It carries P(path so far, data so far, last m states).
class Search {
 public:
  Search(const Case& given, Offset horizon)
      : given_(&given), gaps_(GapFlags(given.record, horizon)) {}

  Enumeration Run() {
    Extend(Start(1), 0);
    double total = 0;
    for (const WeightedPath& path : found_) total += path.probability;
    for (WeightedPath& path : found_) path.probability /= total;
    return {found_, std::log(total)};
  }

 private:
  using Weights = std::map<int, double>;  // by history

  [[nodiscard]] Weights Start(double weight) const {
    Weights start;
    const std::vector<double>& initial = given_->model.initial;
    for (int history = 0; history < initial.size(); ++history) {
      start[history] = weight * initial[history];
    }
    return start;
  }

  // `read` counts the states since the segment began.
  [[nodiscard]] Weights Step(const Weights& weights, int read, int state, double likelihood) const {
    const Model& model = given_->model;
    const int states = model.state_count();
    const int histories = static_cast<int>(model.initial.size());
    Weights next;
    for (const auto& [history, weight] : weights) {
      if (weight * likelihood == 0) continue;
      if (model.initial_at == InitialAt::kFirst && read < model.order) {
        int digits = history;
        for (int i = read + 1; i < model.order; ++i) digits /= states;
        if (digits % states == state) next[history] = weight * likelihood;
      } else if (const double step = model.transitions[history][state]; step > 0) {
        next[(history * states + state) % histories] += weight * step * likelihood;
      }
    }
    return next;
  }

  void Extend(const Weights& weights, int read) {
    double weight = 0;
    for (const auto& entry : weights) weight += entry.second;
    if (weight == 0) return;
    const int at = static_cast<int>(path_.size());
    if (at == gaps_.size()) {
      if (found_.size() == kMostPaths) throw std::length_error("too many paths to enumerate");
      found_.push_back({path_, weight});
      return;
    }
    path_.push_back(kGap);
    if (gaps_[at]) {
      Extend(at + 1 < gaps_.size() && gaps_[at + 1] ? weights : Start(weight), 0);
    } else {
      for (int state = 0; state < given_->model.state_count(); ++state) {
        path_.back() = state;
        const double likelihood = Likelihood(given_->model, given_->record, at, state);
        Extend(Step(weights, read, state, likelihood), read + 1);
      }
    }
    path_.pop_back();
  }

  const Case* given_;
  std::vector<bool> gaps_;
  States path_;
  std::vector<WeightedPath> found_;
};

}  // namespace

double Likelihood(const Model& model, const Record& record, Offset at, int state) {
  if (at >= record.size()) return 1;
  const auto own = [&](int parameter) -> auto& {
    return model.variables[0].parameters[parameter][state];
  };
  if (record.bases.size() > 0) {
    double sum = 0;
    for (int symbol = 0; symbol < kPlainBases; ++symbol) {
      const auto base = kBaseLetters.find(model.variables[0].symbols[symbol]);
      if ((kBaseMasks[record.bases[at]] >> base & 1) != 0) {
        sum += own(0)[symbol];
      }
    }
    return sum;
  }
  const double value = record.values[at * record.width];
  if (std::isnan(value)) return 1;
  const std::string type = EmissionsType(model);
  if (type == "categorical") return own(0)[static_cast<int>(value)];
  if (type == "poisson") {
    const double rate = own(0)[0];
    return std::pow(rate, value) * std::exp(-rate) / std::tgamma(value + 1);
  }
  if (type == "gaussian") {
    const double sd = own(1)[0];
    const double score = (value - own(0)[0]) / sd;
    return std::exp(-score * score / 2) / (sd * std::sqrt(2 * std::numbers::pi));
  }
  return record.values[at * record.width + state];
}

Law Enumeration::LawOf(const Statistic& statistic) const {
  Law law;
  for (const WeightedPath& path : paths) {
    if (const auto value = statistic(path.states)) law[*value] += path.probability;
  }
  return law;
}

double Enumeration::Probability(const std::function<bool(const States&)>& event) const {
  double sum = 0;
  for (const WeightedPath& path : paths) sum += event(path.states) ? path.probability : 0;
  return sum;
}

Enumeration Enumerate(const Case& given) { return Search(given, given.horizon).Run(); }

std::vector<States> LikeliestPaths(const Case& given) {
  const Enumeration all = Search(given, given.record.size()).Run();
  double best = 0;
  for (const WeightedPath& path : all.paths) best = std::max(best, path.probability);
  std::vector<States> likeliest;
  for (const WeightedPath& path : all.paths) {
    if (path.probability > best * (1 - 1e-9)) likeliest.push_back(path.states);
  }
  return likeliest;
}

}  // namespace sojourn::test
