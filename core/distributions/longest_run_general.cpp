#include "distributions/longest_run_general.h"

#include <algorithm>
#include <limits>
#include <string>
#include <vector>

#include "base/error.h"
#include "base/limits.h"
#include "base/simd.h"
#include "distributions/general_run/run_lanes.h"
#include "distributions/general_run/run_plan.h"
#include "distributions/general_run/run_survey.h"
#include "distributions/law/tolerance.h"

namespace sojourn {
namespace {

// `law` becomes that of the larger of two independent values.
void TakeLarger(std::vector<double>& law, const std::vector<double>& other) {
  double below = 0;
  double other_up_to = 0;
  for (std::size_t i = 0; i < law.size(); ++i) {
    const double own = law[i];
    other_up_to += other[i];
    law[i] = own * other_up_to + below * other[i];
    below += own;
  }
}

class GeneralRunJob {
 public:
  GeneralRunJob(PosteriorChain& chain, const RunShape& shape, const GeneralRunOptions& options)
      : chain_(&chain),
        shape_(&shape),
        options_(options),
        share_(AllowancePerPosition(options.tolerance, chain.trellis().horizon()) *
               static_cast<double>(chain.trellis().horizon()) / 5) {}

  Distribution Run(const Progress& progress) {
    constexpr double kSurveyShare = 0.05;
    const RunSurvey survey =
        SurveyRuns(*chain_, *shape_, share_, [&](const RunSurvey& so_far, double done) {
          progress(kSurveyShare * done);
          // With pruning, a long run further on could still make the shorter lengths needless.
          const RunPlan plan(so_far, shape_->min_gap, prunes());
          if (!prunes()) CheckWork(plan.TotalWork(1) / done, plan);
        });
    const RunPlan plan(survey, shape_->min_gap, prunes());
    Offset width = options_.bin_width;
    if (width == GeneralRunOptions::kAutoWidth) width = subtracts() ? plan.QuickStride() : 1;
    const Offset stride = subtracts() ? width : 1;
    CheckWork(plan.TotalWork(stride), plan);

    Distribution law = Binned(Descend(survey, plan, stride, progress.Part(kSurveyShare, 1)), width);
    law.dropped_mass += survey.dropped_mass;
    Trim(law, share_);
    return law;
  }

 private:
  [[nodiscard]] bool prunes() const { return options_.tolerance > 0; }
  [[nodiscard]] bool subtracts() const { return AllowsSubtraction(options_.tolerance); }

  void CheckWork(double work, const RunPlan& plan) const {
    if (work <= limits::kRunWork) return;
    const Offset stride = plan.QuickStride();
    std::string remedy = "Use a shorter region";
    if (shape_->min_gap > 1) remedy += " or a smaller \"minGap\"";
    if (!subtracts()) {
      remedy += ", or the default \"tolerance\"";
    } else if (stride > options_.bin_width && plan.TotalWork(stride) <= limits::kRunWork) {
      remedy += ", or a \"binWidth\" of " + std::to_string(stride);
    }
    CheckLimit(work, limits::kRunWork, "The longest run", "multiplications", remedy + ".");
  }

  // From the longest lengths down, until nothing is left below.
  Distribution Descend(const RunSurvey& survey, const RunPlan& plan, Offset stride,
                       const Progress& progress) {
    const double floor =
        options_.tolerance > 1e-50 ? kNegligible : std::numeric_limits<double>::min();
    const double planned = plan.TotalWork(stride);
    Offset top = plan.longest() / stride;
    CheckLimit(static_cast<double>(top), limits::kListedValues, "The longest run", "listed values",
               "Raise \"binWidth\".");
    Distribution law{0, std::vector<double>(top + 1), 0, stride};
    double left = 1;  // the mass of the lanes up to `top`
    double work = 0;
    bool splits = false;
    while (top > 0 && left > share_) {
      const RunBounds pass = plan.Pass(top, stride);
      CheckLimit(plan.Bytes(pass), limits::kWorkingBytes, "The longest run", "bytes",
                 "Use a shorter region or a smaller \"minGap\".");
      const std::vector<Interval> stretches =
          IndependentStretches(*chain_, survey.Holding(pass.first), share_);
      splits = splits || stretches.size() > 1;
      std::vector<double> masses(pass.lanes);
      masses[0] = 1;
      for (const Interval& stretch : stretches) {
        work += plan.Work(pass, static_cast<double>(stretch.size()));
        if (work > 2 * limits::kRunWork) CheckWork(work, plan);  // the plan was far too hopeful
        TakeLarger(masses, LongestRunLanes(*chain_, *shape_, stretch, pass, floor));
        progress(std::min(1.0, work / planned));
      }
      top -= pass.lanes - 1;
      std::copy(masses.begin() + 1, masses.end(), law.probabilities.begin() + top + 1);
      left = masses[0];
    }
    (top == 0 ? law.probabilities[0] : law.dropped_mass) = left;
    if (splits) law.dropped_mass += share_;
    return law;
  }

  PosteriorChain* chain_;
  const RunShape* shape_;
  GeneralRunOptions options_;
  double share_;  // of the tolerance: for the survey, independence, the short lengths and each tail
};

}  // namespace

Distribution GeneralLongestRun(PosteriorChain& chain, const RunShape& shape,
                               const GeneralRunOptions& options, const Progress& progress) {
  return GeneralRunJob(chain, shape, options).Run(progress);
}

}  // namespace sojourn
