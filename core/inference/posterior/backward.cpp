#include "inference/posterior/backward.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "inference/trellis/refusals.h"

namespace sojourn {
namespace {

constexpr double kLeastTerm = 1e-304;
// As a share of the largest beta; below it, each slot gets its own exponent.
constexpr double kLeastBeta = 1e-150;
// A sum this large can spare terms that underflowed.
constexpr double kSafeSum = 1e-18;

class BackwardSteps {
 public:
  BackwardSteps(Moves& moves, Beta& beta)
      : moves_(moves), emitter_(moves.trellis().space().emitter()), beta_(beta) {
    if (emitter_.is_categorical()) return;
    densities_ = moves.log_emissions();
    Exponentiate(densities_);
  }

  // Moves beta back over step i, and writes the posterior steps if `steps` is not null.
  void Step(int i, double* steps) {
    const Link& link = *moves_.links()[i];
    priors_ = moves_.PriorsOf(i);
    log_emissions_ = moves_.LogEmissions(i);
    emissions_ =
        emitter_.is_categorical()
            ? emitter_.Row(emitter_.CodeAt(moves_.trellis().record(), moves_.begin() + i)).data()
            : &densities_[static_cast<std::size_t>(i) * emitter_.context_count()];
    terms_.resize(link.edges.size());
    if (!beta_.exponents.empty() || !SumPlain(link)) SumScaled(link);
    if (steps == nullptr) return;
    const double* term = terms_.data();
    const double* sums = sums_.data();
    // Unlike a product with the reciprocal, a division gives a certain step exactly 1.
    for (const Link::Edge& edge : link.edges) {
      *steps++ = *term >= kLeastTerm ? *term / sums[edge.from] : 0;
      ++term;
    }
  }

  [[nodiscard]] double log_scale() const { return log_scale_ + exponent_ * std::numbers::ln2; }

 private:
  // False, with beta as it was, if underflow could matter.
  bool SumPlain(const Link& link) {
    weights_.resize(link.to->size());
    const double* beta = beta_.values.data();
    double* weights = weights_.data();
    for (const int context : link.to->contexts) *weights++ = *beta++ * emissions_[context];

    sums_.assign(link.from->size(), 0);
    const double* prior = priors_.values;
    double* term = terms_.data();
    double* sums = sums_.data();
    weights = weights_.data();
    for (const auto [from, to] : link.edges) sums[from] += * term++ = *prior++ * weights[to];

    double least = 1;
    double largest = 0;
    for (const double sum : sums_) {
      least = std::min(least, sum);
      largest = std::max(largest, sum);
    }
    if (least < kSafeSum && Underflows(link)) return false;
    const int exponent = largest > 0 && largest < 0x1p-8 ? std::ilogb(largest) + 1 : 0;
    const double scale = Scaled{1, static_cast<double>(-exponent)}.In(0);
    exponent_ += exponent;
    beta_.values.resize(sums_.size());
    for (double& value : beta_.values) value = *sums++ * scale;
    return true;
  }

  // Whether a sum is too small to be kept plain, or has lost a term that it cannot spare.
  [[nodiscard]] bool Underflows(const Link& link) const {
    for (std::size_t e = 0; e < terms_.size(); ++e) {
      const auto [from, to] = link.edges[e];
      if (sums_[from] >= kSafeSum) continue;
      if (sums_[from] > 0 && sums_[from] < kLeastBeta) return true;
      if (terms_[e] < kLeastTerm && priors_.logs[e] > kLogZero && beta_.values[to] > 0 &&
          log_emissions_[link.to->contexts[to]] > kLogZero) {
        return true;
      }
    }
    return false;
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
    for (int i = 0; i < emitter_.context_count(); ++i) {
      scaled_emissions_.push_back(emitter_.is_categorical()
                                      ? Scaled::Of(emissions_[i])
                                      : Scaled::Exp(log_emissions_[i] - best));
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
      const int from = link.edges[e].from;
      terms_[e] = beta_.blurring.TermIn(scaled_terms_[e], {sums_[from], units[from]});
      sums_[from] += terms_[e];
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
    if (largest <= Blurring::kExponent) CheckBlurring(largest);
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

  void CheckBlurring(double largest) {
    Scaled total = {0, largest};
    for (std::size_t slot = 0; slot < beta_.values.size(); ++slot) {
      total.mantissa += beta_.blurring.TermIn({beta_.values[slot], beta_.exponents[slot]}, total);
    }
    if (!beta_.blurring.Spoils(largest)) return;
    const Record& record = moves_.trellis().record();
    RefuseOutlier(emitter_, record, {moves_.begin(), record.size()});
  }

  Moves& moves_;
  const Emitter& emitter_;
  Beta& beta_;
  std::vector<double> densities_;  // [step][context], unless the emissions are categorical
  double log_scale_ = 0;
  double exponent_ = 0;  // a further factor, as a power of 2

  // Of the step in hand.
  Moves::Priors priors_{};
  const double* log_emissions_ = nullptr;  // [context]
  const double* emissions_ = nullptr;      // [context]
  std::vector<double> weights_;            // [slot after]
  std::vector<double> terms_;              // [edge]
  std::vector<double> sums_;               // [slot before]: of its terms
  std::vector<Scaled> scaled_emissions_;
  std::vector<Scaled> scaled_weights_;
  std::vector<Scaled> scaled_terms_;
};

}  // namespace

double Backward(Moves& moves, Beta& beta, std::vector<double>* steps) {
  std::size_t first = 0;
  if (steps != nullptr) {
    for (const Link* link : moves.links()) first += link->edges.size();
    steps->resize(first);
  }
  BackwardSteps backward(moves, beta);
  for (int i = moves.size() - 1; i >= 0; --i) {
    if (steps != nullptr) first -= moves.links()[i]->edges.size();
    backward.Step(i, steps != nullptr ? steps->data() + first : nullptr);
  }
  return moves.log_scale() + backward.log_scale();
}

}  // namespace sojourn
