#pragma once

#include <memory>
#include <utility>

#include "analysis/inferred.h"
#include "base/progress.h"
#include "sequence/record.h"

namespace sojourn {

// A record with what was last inferred on it. A later request with the same model and horizon
// reuses the backward pass and the Viterbi path.
class Subject {
 public:
  explicit Subject(Record record) : record_(std::move(record)) {}
  Subject(const Subject&) = delete;
  Subject& operator=(const Subject&) = delete;

  [[nodiscard]] const Record& record() const { return record_; }

  Inferred& Infer(const std::shared_ptr<const StateSpace>& space, Offset horizon,
                  const Progress& progress) {
    if (!inferred_ || inferred_->trellis().horizon() != horizon ||
        !SameChain(*inferred_->space(), *space)) {
      inferred_.reset();
      inferred_ = std::make_unique<Inferred>(space, record_, horizon, progress);
    }
    return *inferred_;
  }

 private:
  // The tolerance says where semi-Markov stays are cut off.
  static bool SameChain(const StateSpace& a, const StateSpace& b) {
    return &a == &b ||
           (a.model() == b.model() && (a.model().dwell.empty() || a.tolerance() == b.tolerance()));
  }

  Record record_;
  std::unique_ptr<Inferred> inferred_;
};

}  // namespace sojourn
