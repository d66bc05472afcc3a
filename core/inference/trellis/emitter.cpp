#include "inference/trellis/emitter.h"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstddef>

namespace sojourn {
namespace {

constexpr double kLogRootTwoPi = 0.91893853320467274178;

std::vector<double> Logs(std::vector<double> values) {
  for (double& value : values) value = std::log(value);
  return values;
}

// [code][state], without the last code. An IUPAC code is the sum over its bases.
std::vector<std::vector<double>> CodeRows(const Emissions& emissions, bool is_dna) {
  const std::size_t states = emissions.probabilities.size();
  const std::size_t codes = is_dna ? kBaseN : emissions.symbols.size();
  std::vector<std::vector<double>> rows(codes, std::vector<double>(states));
  for (std::size_t symbol = 0; symbol < emissions.symbols.size(); ++symbol) {
    const auto add = [&](std::size_t code) {
      for (std::size_t state = 0; state < states; ++state) {
        rows[code][state] += emissions.probabilities[state][symbol];
      }
    };
    if (!is_dna) {
      add(symbol);
      continue;
    }
    const std::size_t base =
        kBaseLetters.find(static_cast<char>(std::toupper(emissions.symbols[symbol][0])));
    for (std::size_t code = 0; code < codes; ++code) {
      if ((kBaseMasks[code] & kBaseMasks[base]) != 0) add(code);
    }
  }
  if (is_dna) rows.emplace_back(states, 1);  // N
  return rows;
}

// Subtracts the largest value, if it is finite, and returns what was subtracted.
double SubtractLargest(std::span<double> logs) {
  const double largest = *std::max_element(logs.begin(), logs.end());
  if (!std::isfinite(largest)) return 0;
  for (double& value : logs) value -= largest;
  return largest;
}

}  // namespace

Alphabet AlphabetOf(const Model& model) {
  using Kind = Alphabet::Kind;
  switch (model.emissions.type) {
    case EmissionType::kCategorical:
      if (IsDna(model)) return {Kind::kDna, {}, 1};
      return {Kind::kSymbols, model.emissions.symbols, 1};
    case EmissionType::kPoisson:
      return {Kind::kCounts, {}, 1};
    case EmissionType::kGaussian:
      return {Kind::kNumbers, {}, 1};
    case EmissionType::kLikelihoods:
      break;
  }
  return {Kind::kLikelihoods, model.states, model.state_count()};
}

Emitter::Emitter(const Model& model)
    : emissions_(model.emissions),
      is_dna_(IsDna(model)),
      log_parameters_(
          Logs(emissions_.type == EmissionType::kPoisson ? emissions_.rates : emissions_.sds)) {
  if (is_categorical()) rows_ = CodeRows(emissions_, is_dna_);
  rows_.emplace_back(model.states.size(), 1);
  for (const std::vector<double>& row : rows_) log_rows_.push_back(Logs(row));
}

int Emitter::CodeAt(const Record& record, Offset at) const {
  const int missing = code_count() - 1;
  if (is_dna_) return at < record.bases.size() ? record.bases[at] : missing;
  if (missing == 0 || at >= static_cast<Offset>(record.values.size())) return missing;
  const double value = record.values[at];
  return std::isnan(value) ? missing : static_cast<int>(value);
}

double Emitter::RelativeLogs(const Record& record, Offset at, std::span<double> out) const {
  const Offset first = at * record.width;
  if (is_categorical() || first >= static_cast<Offset>(record.values.size()) ||
      std::isnan(record.values[first])) {
    const std::vector<double>& row = log_rows_[CodeAt(record, at)];
    std::copy(row.begin(), row.end(), out.begin());
    return 0;
  }
  const double value = record.values[first];
  if (emissions_.type == EmissionType::kGaussian) return GaussianLogs(value, out);
  if (emissions_.type == EmissionType::kPoisson) {
    for (std::size_t state = 0; state < out.size(); ++state) {
      out[state] = (value > 0 ? value * log_parameters_[state] : 0) - emissions_.rates[state];
    }
    return SubtractLargest(out) - std::lgamma(value + 1);
  }
  for (std::size_t state = 0; state < out.size(); ++state) {
    out[state] = std::log(record.values[first + state]);
  }
  return SubtractLargest(out);
}

double Emitter::GaussianLogs(double value, std::span<double> out) const {
  constexpr double kFarthest = 1e140;  // its square can be summed over any record
  const std::vector<double>& means = emissions_.means;
  const std::vector<double>& sds = emissions_.sds;
  const auto bounded = [&](double z) { return std::clamp(z, -kFarthest, kFarthest); };
  const auto score = [&](std::size_t state) {
    return bounded((value - means[state]) / sds[state]);
  };
  std::size_t best = 0;
  for (std::size_t state = 0; state < out.size(); ++state) {
    out[state] = -0.5 * score(state) * score(state) - log_parameters_[state];
    if (out[state] > out[best]) best = state;
  }
  const double base = out[best] - kLogRootTwoPi;
  const double best_score = score(best);
  for (std::size_t state = 0; state < out.size(); ++state) {
    // A difference of squares, factored: far out, value - mean no longer tells the means apart.
    const double apart = sds[state] == sds[best] ? bounded((means[best] - means[state]) / sds[best])
                                                 : score(state) - best_score;
    out[state] =
        -0.5 * apart * (score(state) + best_score) + log_parameters_[best] - log_parameters_[state];
  }
  return base + SubtractLargest(out);
}

}  // namespace sojourn
