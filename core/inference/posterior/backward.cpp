#include "inference/posterior/backward.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace sojourn {
namespace {

constexpr double kLogZero = -std::numeric_limits<double>::infinity();
constexpr double kLogLeast = -700;  // exp of this is still a normal number
constexpr double kLeastTerm = 1e-304;
constexpr double kLeastBeta = 1e-150;  // as a share of the largest; below it, logarithms take over
// A sum this large can spare terms that underflowed.
constexpr double kSafeSum = 1e-18;

double Exp(double log) { return log > kLogLeast ? std::exp(log) : 0; }

class Stepper {
 public:
  Stepper(const Trellis& trellis, Beta& beta)
      : trellis_(trellis), beta_(beta), logs_(trellis.space().model().states.size()) {}

  // Moves beta back over offset `at`, and writes the posterior steps if `steps` is not null.
  void Step(const Link& link, Offset at, double* steps) {
    const Emitter& emitter = trellis_.space().emitter();
    terms_.resize(link.edges.size());
    if (!emitter.is_categorical()) log_scale_ += emitter.RelativeLogs(trellis_.record(), at, logs_);
    if (beta_.logs || !SumPlain(link, at)) {
      if (emitter.is_categorical()) emitter.RelativeLogs(trellis_.record(), at, logs_);
      SumLogs(link);
    }
    if (steps == nullptr) return;
    // Unlike a product with the reciprocal, a division gives a certain step exactly 1.
    for (std::size_t e = 0; e < terms_.size(); ++e) {
      steps[e] = terms_[e] > 0 ? terms_[e] / sums_[link.edges[e].from] : 0;
    }
  }

  [[nodiscard]] double log_scale() const { return log_scale_ + exponent_ * std::numbers::ln2; }

 private:
  // False, with beta as it was, if underflow could matter.
  bool SumPlain(const Link& link, Offset at) {
    const Emitter& emitter = trellis_.space().emitter();
    const std::span<const double> row = emitter.Row(emitter.CodeAt(trellis_.record(), at));
    bool lost = false;
    weights_.resize(link.to->size());
    for (int slot = 0; slot < link.to->size(); ++slot) {
      const int state = link.to->states[slot];
      const bool categorical = emitter.is_categorical();
      const bool possible = categorical ? row[state] > 0 : logs_[state] > kLogZero;
      weights_[slot] = beta_.values[slot] * (categorical ? row[state] : Exp(logs_[state]));
      lost = lost || (possible && beta_.values[slot] > 0 && weights_[slot] < kLeastTerm);
    }
    sums_.assign(link.from->size(), 0);
    for (std::size_t e = 0; e < terms_.size(); ++e) {
      const double weight = weights_[link.edges[e].to];
      terms_[e] = link.priors[e] * weight;
      if (terms_[e] < kLeastTerm) {
        lost = lost || (link.priors[e] > 0 && weight > 0);
        terms_[e] = 0;
      }
      sums_[link.edges[e].from] += terms_[e];
    }
    double largest = 0;
    for (const double sum : sums_) {
      if (lost ? sum < kSafeSum : sum > 0 && sum < kLeastBeta) return false;
      largest = std::max(largest, sum);
    }
    beta_.values = sums_;
    if (largest > 0 && largest < 0x1p-8) {
      const int exponent = std::ilogb(largest) + 1;
      const double scale = std::ldexp(1.0, -exponent);
      for (double& value : beta_.values) value *= scale;
      exponent_ += exponent;
    }
    return true;
  }

  void SumLogs(const Link& link) {
    if (!beta_.logs) {
      for (double& value : beta_.values) value = std::log(value);
    }
    // The likeliest state that can go on sets the scale of the emissions.
    double best = kLogZero;
    for (int slot = 0; slot < link.to->size(); ++slot) {
      if (beta_.values[slot] > kLogZero) best = std::max(best, logs_[link.to->states[slot]]);
    }
    if (best == kLogZero) best = 0;
    weights_.resize(link.to->size());
    for (int slot = 0; slot < link.to->size(); ++slot) {
      weights_[slot] = (logs_[link.to->states[slot]] - best) + beta_.values[slot];
    }
    std::vector<double>& tops = beta_.values;
    tops.assign(link.from->size(), kLogZero);
    for (std::size_t e = 0; e < terms_.size(); ++e) {
      const auto [from, to] = link.edges[e];
      if (link.priors[e] > 0) tops[from] = std::max(tops[from], weights_[to]);
    }
    sums_.assign(link.from->size(), 0);
    for (std::size_t e = 0; e < terms_.size(); ++e) {
      const auto [from, to] = link.edges[e];
      const bool possible = link.priors[e] > 0 && weights_[to] > kLogZero;
      terms_[e] = possible ? link.priors[e] * Exp(weights_[to] - tops[from]) : 0;
      sums_[from] += terms_[e];
    }
    for (std::size_t slot = 0; slot < tops.size(); ++slot) tops[slot] += std::log(sums_[slot]);
    log_scale_ += best;
    RescaleLogs();
  }

  // Makes the largest 0, and leaves logarithms if all slots are close enough.
  void RescaleLogs() {
    double largest = kLogZero;
    for (const double value : beta_.values) largest = std::max(largest, value);
    if (largest == kLogZero) largest = 0;
    log_scale_ += largest;
    beta_.logs = false;
    for (double& value : beta_.values) {
      value -= largest;
      beta_.logs = beta_.logs || (value > kLogZero && value < std::log(kLeastBeta));
    }
    if (beta_.logs) return;
    for (double& value : beta_.values) value = std::exp(value);
  }

  const Trellis& trellis_;
  Beta& beta_;
  double log_scale_ = 0;
  double exponent_ = 0;          // a further factor, as a power of 2
  std::vector<double> logs_;     // [state]: of the emissions
  std::vector<double> weights_;  // [slot after]
  std::vector<double> terms_;    // [edge]
  std::vector<double> sums_;     // [slot before]: of its terms
};

}  // namespace

double Backward(const Trellis& trellis, const Piece& piece, std::span<const Link* const> links,
                Beta& beta, Block* block) {
  Stepper stepper(trellis, beta);
  for (int i = static_cast<int>(links.size()) - 1; i >= 0; --i) {
    double* steps = block != nullptr ? block->step_values.data() + block->first_step[i] : nullptr;
    stepper.Step(*links[i], piece.span.begin + i, steps);
  }
  return stepper.log_scale();
}

}  // namespace sojourn
