#include "inference/fitting/gibbs.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>

#include "base/random.h"
#include "inference/fitting/records.h"
#include "inference/fitting/tally.h"
#include "inference/sampling/sampler.h"

namespace sojourn {
namespace {

constexpr int kBurnInSweeps = 50;
constexpr int kSweepsPerDraw = 5;
constexpr double kNotableRefusals = 0.05;  // of the draws of emission laws

// -E log P(y | `state` of `drawn`) for y from state `label` of `fitted`, but for a constant.
double CrossEntropy(const Emissions& fitted, int label, const Emissions& drawn, int state) {
  const auto surprise = [](double weight, double p) {
    return weight > 0 ? -weight * std::log(p) : 0;
  };
  if (fitted.type == EmissionType::kPoisson) {
    return drawn.rates[state] + surprise(fitted.rates[label], drawn.rates[state]);
  }
  if (fitted.type == EmissionType::kGaussian) {
    const double sd = drawn.sds[state];
    const double z = std::hypot(fitted.sds[label], fitted.means[label] - drawn.means[state]) / sd;
    return std::log(sd) + z * z / 2;
  }
  const std::vector<double>& law = fitted.probabilities[label];
  return std::inner_product(law.begin(), law.end(), drawn.probabilities[state].begin(), 0.0,
                            std::plus<>(), surprise);
}

class GibbsSampler {
 public:
  GibbsSampler(const Model& start, const Model& fitted, std::uint64_t seed)
      : start_(&start), fitted_(&fitted.emissions), model_(fitted), random_(seed) {}

  // Draws the hidden paths given the parameters, then the parameters given the paths.
  void Sweep(std::span<const Record* const> records, const Progress& progress) {
    const Statistics statistics = DrawStatistics(records, progress);
    model_.initial = DrawLaw(start_->initial, statistics.initial);
    for (std::size_t row = 0; row < model_.transitions.size(); ++row) {
      model_.transitions[row] = DrawLaw(start_->transitions[row], statistics.transitions[row]);
    }
    if (fitted_->type == EmissionType::kLikelihoods) return;
    for (int state = 0; state < model_.state_count(); ++state) {
      // Keeping the old value on a refusal is a Metropolis step for the cut-down prior.
      Emissions proposal = DrawEmissions(state, statistics);
      if (KeepsLabel(proposal, state)) {
        model_.emissions = std::move(proposal);
      } else {
        ++refusals_;
      }
    }
  }

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] double refusals() const { return refusals_; }

 private:
  Statistics DrawStatistics(std::span<const Record* const> records, const Progress& progress) {
    const StateSpace space(model_);
    Tally tally(space);
    ForEachPosterior(space, records, progress, [&](PosteriorChain& chain, const Progress& part) {
      const Record& record = chain.trellis().record();
      const auto take = [&](const SampledSteps& steps) { tally.AddSampled(record, steps); };
      SamplePaths(chain, {0, record.size()}, {&random_, 1}, take, part);
    });
    return tally.Finish([&](double count, std::span<double> weights) {
      std::vector<double> shares(weights.size());
      if (std::count_if(weights.begin(), weights.end(), [](double w) { return w > 0; }) == 1) {
        shares[random_.Choose(weights)] = count;
      } else {
        for (auto left = static_cast<Offset>(count); left > 0; --left)
          ++shares[random_.Choose(weights)];
      }
      std::copy(shares.begin(), shares.end(), weights.begin());
    });
  }

  std::vector<double> DrawLaw(const std::vector<double>& start, const std::vector<double>& counts) {
    const auto allowed = std::count_if(start.begin(), start.end(), [](double p) { return p > 0; });
    std::vector<double> law(start.size(), -std::numeric_limits<double>::infinity());
    for (std::size_t i = 0; i < law.size(); ++i) {
      if (start[i] > 0) law[i] = random_.LogGamma(counts[i] + 1 / static_cast<double>(allowed));
    }
    const double largest = *std::max_element(law.begin(), law.end());
    for (double& p : law) p = std::exp(p - largest);
    ScaleTo(1, law);
    return law;
  }

  // The present emissions, with those of `state` drawn anew.
  Emissions DrawEmissions(int state, const Statistics& statistics) {
    Emissions drawn = model_.emissions;
    Emitted emitted = statistics.emitted[state];
    if (drawn.type == EmissionType::kCategorical) {
      drawn.probabilities[state] =
          DrawLaw(start_->emissions.probabilities[state], statistics.symbols[state]);
    } else if (drawn.type == EmissionType::kGaussian) {
      emitted.Add(fitted_->means[state], 1);
      const double squares = emitted.squares + fitted_->sds[state] * fitted_->sds[state];
      drawn.sds[state] = std::sqrt(squares / 2 / std::exp(random_.LogGamma(emitted.weight / 2)));
      drawn.means[state] =
          emitted.mean + random_.Normal() * drawn.sds[state] / std::sqrt(emitted.weight);
    } else if (start_->emissions.rates[state] > 0) {
      emitted.Add(fitted_->rates[state], 1);
      drawn.rates[state] =
          std::exp(random_.LogGamma(emitted.weight * emitted.mean + 0.5)) / emitted.weight;
    }
    return drawn;
  }

  [[nodiscard]] bool KeepsLabel(const Emissions& drawn, int state) const {
    const auto cost = [&](int label, int of) { return CrossEntropy(*fitted_, label, drawn, of); };
    for (int other = 0; other < model_.state_count(); ++other) {
      if (cost(state, other) + cost(other, state) < cost(state, state) + cost(other, other)) {
        return false;
      }
    }
    return true;
  }

  const Model* start_;
  const Emissions* fitted_;
  Model model_;
  Random random_;
  double refusals_ = 0;
};

}  // namespace

ParameterDraws DrawParameters(const Model& start, const Model& fitted,
                              std::span<const Record* const> records, int count, std::uint64_t seed,
                              const Progress& progress) {
  GibbsSampler sampler(start, fitted, seed);
  ParameterDraws draws;
  const int sweeps = kBurnInSweeps + count * kSweepsPerDraw;
  for (int sweep = 1; sweep <= sweeps; ++sweep) {
    sampler.Sweep(records, progress.Part((sweep - 1.0) / sweeps, (sweep + 0.0) / sweeps));
    if (sweep > kBurnInSweeps && sweep % kSweepsPerDraw == 0)
      draws.models.push_back(sampler.model());
  }
  if (sampler.refusals() > kNotableRefusals * sweeps * fitted.state_count()) {
    draws.warnings.emplace_back(
        "The data hardly tell some states apart, so the averaged distributions depend on the "
        "prior and on how the states are labelled.");
  }
  return draws;
}

}  // namespace sojourn
