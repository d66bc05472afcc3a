#include "inference/posterior/backward.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "inference/trellis/scaled.h"

namespace sojourn {
namespace {

constexpr double kLogLeast = -700;  // exp of this is still a normal number
constexpr double kLeastTerm = 1e-304;
// As a share of the largest beta; below it, each slot gets its own exponent.
constexpr double kLeastBeta = 1e-150;
// A sum this large can spare terms that underflowed.
constexpr double kSafeSum = 1e-18;

class BackwardSteps {
 public:
  BackwardSteps(Moves& moves, Beta& beta)
      : moves_(moves), emitter_(moves.trellis().space().emitter()), beta_(beta) {}

  // Moves beta back over step i, and writes the posterior steps if `steps` is not null.
  void Step(int i, double* steps) {
    const Link& link = *moves_.links()[i];
    priors_ = moves_.PriorsOf(i);
    log_emissions_ = moves_.LogEmissions(i);
    row_ = emitter_.Row(emitter_.CodeAt(moves_.trellis().record(), moves_.begin() + i));
    terms_.resize(link.edges.size());
    if (!beta_.exponents.empty() || !SumPlain(link)) SumScaled(link);
    if (steps == nullptr) return;
    // Unlike a product with the reciprocal, a division gives a certain step exactly 1.
    for (std::size_t e = 0; e < terms_.size(); ++e) {
      steps[e] = terms_[e] > 0 ? terms_[e] / sums_[link.edges[e].from] : 0;
    }
  }

  [[nodiscard]] double log_scale() const { return log_scale_ + exponent_ * std::numbers::ln2; }

 private:
  // False, with beta as it was, if underflow could matter.
  bool SumPlain(const Link& link) {
    std::span<const double> emissions = row_;
    if (!emitter_.is_categorical()) {
      emissions_.clear();
      for (const double log : log_emissions_)
        emissions_.push_back(log > kLogLeast ? std::exp(log) : 0);
      emissions = emissions_;
    }
    bool lost = false;
    weights_.resize(link.to->size());
    for (int slot = 0; slot < link.to->size(); ++slot) {
      const int context = link.to->contexts[slot];
      weights_[slot] = beta_.values[slot] * emissions[context];
      lost = lost || (weights_[slot] < kLeastTerm && beta_.values[slot] > 0 &&
                      log_emissions_[context] > kLogZero);
    }
    sums_.assign(link.from->size(), 0);
    for (std::size_t e = 0; e < terms_.size(); ++e) {
      const double weight = weights_[link.edges[e].to];
      terms_[e] = priors_.values[e] * weight;
      if (terms_[e] < kLeastTerm) {
        lost = lost || (priors_.logs[e] > kLogZero && weight > 0);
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

  // [slot after]: emission x beta.
  void WeighScaled(const Layer& layer) {
    // The likeliest context that can go on sets the scale of the emissions.
    double best = kLogZero;
    for (int slot = 0; slot < layer.size(); ++slot) {
      if (beta_.values[slot] > 0) best = std::max(best, log_emissions_[layer.contexts[slot]]);
    }
    if (best == kLogZero || emitter_.is_categorical()) best = 0;
    log_scale_ += best;
    scaled_emissions_.clear();
    for (std::size_t i = 0; i < row_.size(); ++i) {
      scaled_emissions_.push_back(
          emitter_.is_categorical() ? Scaled::Of(row_[i]) : Scaled::Exp(log_emissions_[i] - best));
    }
    beta_.exponents.resize(layer.size());
    scaled_weights_.resize(layer.size());
    for (int slot = 0; slot < layer.size(); ++slot) {
      scaled_weights_[slot] = Scaled::Of(beta_.values[slot], beta_.exponents[slot]) *
                              scaled_emissions_[layer.contexts[slot]];
    }
  }

  void SumScaled(const Link& link) {
    WeighScaled(*link.to);
    std::vector<double>& units = beta_.exponents;
    units.assign(link.from->size(), kLogZero);
    scaled_terms_.resize(terms_.size());
    for (std::size_t e = 0; e < terms_.size(); ++e) {
      const auto [from, to] = link.edges[e];
      scaled_terms_[e] = Scaled::Either(priors_.values[e], priors_.logs[e]) * scaled_weights_[to];
      units[from] = std::max(units[from], scaled_terms_[e].exponent);
    }
    sums_.assign(link.from->size(), 0);
    for (std::size_t e = 0; e < terms_.size(); ++e) {
      terms_[e] = scaled_terms_[e].In(units[link.edges[e].from]);
      sums_[link.edges[e].from] += terms_[e];
    }
    beta_.values = sums_;
    ShareExponent();
  }

  // Takes the largest exponent out, and does without the others if all slots are close enough.
  void ShareExponent() {
    std::vector<double>& exponents = beta_.exponents;
    double largest = kLogZero;
    for (const double exponent : exponents) largest = std::max(largest, exponent);
    if (largest == kLogZero) largest = 0;
    exponent_ += largest;
    bool close = true;
    for (double& exponent : exponents) {
      exponent -= largest;
      close = close && (exponent == kLogZero || exponent > std::log2(kLeastBeta));
    }
    if (!close) return;
    for (std::size_t slot = 0; slot < exponents.size(); ++slot) {
      beta_.values[slot] = Scaled{beta_.values[slot], exponents[slot]}.In(0);
    }
    exponents.clear();
  }

  Moves& moves_;
  const Emitter& emitter_;
  Beta& beta_;
  double log_scale_ = 0;
  double exponent_ = 0;  // a further factor, as a power of 2

  // Of the step in hand.
  Moves::Priors priors_{};
  std::span<const double> log_emissions_;  // [context]
  std::span<const double> row_;            // [context]: the emissions, if they are categorical
  std::vector<double> emissions_;          // [context]: if not
  std::vector<double> weights_;            // [slot after]
  std::vector<double> terms_;              // [edge]
  std::vector<double> sums_;               // [slot before]: of its terms
  std::vector<Scaled> scaled_emissions_;
  std::vector<Scaled> scaled_weights_;
  std::vector<Scaled> scaled_terms_;
};

}  // namespace

double Backward(Moves& moves, Beta& beta, Block* block) {
  BackwardSteps backward(moves, beta);
  for (int i = moves.size() - 1; i >= 0; --i) {
    backward.Step(i, block != nullptr ? block->step_values.data() + block->first_step[i] : nullptr);
  }
  return moves.log_scale() + backward.log_scale();
}

}  // namespace sojourn
