#include "inference/trellis/covariate_steps.h"

#include <cmath>

#include "inference/trellis/scaled.h"

namespace sojourn {

CovariateSteps::CovariateSteps(const StateSpace& space)
    : space_(&space),
      values_(space.model().covariates.size()),
      log_rows_(space.model().transitions) {}

void CovariateSteps::MoveTo(const Record& record, Offset at, bool opens) {
  const Model& model = space_->model();
  space_->emitter().ReadCovariates(record, at, values_);
  if (opens) {
    if (model.stationary) opening_laws_ = OpeningLaws(model, values_);
    return;
  }
  for (int history = 0; history < static_cast<int>(log_rows_.size()); ++history) {
    LogTransitionRow(model, history, values_, log_rows_[history]);
  }
}

double CovariateSteps::LogOf(const Chain& chain, int from, int to, double log_probability) const {
  const Chain::Node& before = chain.nodes[from];
  const Chain::Node& after = chain.nodes[to];
  if (before.depth < space_->model().order) {
    if (!space_->model().stationary) return log_probability;
    const double joint = opening_laws_[after.depth][after.history];
    return joint > 0 ? std::log(joint / opening_laws_[before.depth][before.history]) : kLogZero;
  }
  const double log_entry = log_rows_[before.history % log_rows_.size()][after.state];
  if (before.age == 0) return log_entry;
  if (after.state == before.state) return log_probability;
  return chain.ages[before.state].hazards[before.age - 1].log_leave + log_entry;
}

}  // namespace sojourn
