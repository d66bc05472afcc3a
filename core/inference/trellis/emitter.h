#pragma once

#include <span>
#include <vector>

#include "base/interval.h"
#include "model/model.h"
#include "sequence/record.h"

namespace sojourn {

// What a reader has to deliver for this model.
Alphabet AlphabetOf(const Model& model);

// P(observation | state), for every family. Offsets past the record have no observation.
class Emitter {
 public:
  explicit Emitter(const Model& model);

  // Categorical observations are told apart by a code: a base's code, or the index of a symbol, or
  // the last code for a missing one. Other families have the one code 0.
  [[nodiscard]] int code_count() const { return static_cast<int>(rows_.size()); }
  [[nodiscard]] int CodeAt(const Record& record, Offset at) const;
  // [state]: P(code | state); all 1 for other families.
  [[nodiscard]] std::span<const double> Row(int code) const { return rows_[code]; }
  [[nodiscard]] bool is_dna() const { return is_dna_; }
  [[nodiscard]] bool is_categorical() const {
    return emissions_.type == EmissionType::kCategorical;
  }

  // log P(observation | state) = the value returned + out[state]. Unless the family is categorical
  // the largest out[state] is 0, so that an outlier neither underflows nor rounds the rest away.
  double RelativeLogs(const Record& record, Offset at, std::span<double> out) const;

 private:
  double GaussianLogs(double value, std::span<double> out) const;

  Emissions emissions_;
  bool is_dna_;
  std::vector<std::vector<double>> rows_;
  std::vector<std::vector<double>> log_rows_;
  std::vector<double> log_parameters_;  // [state]: of the rate, or of the standard deviation
};

}  // namespace sojourn
