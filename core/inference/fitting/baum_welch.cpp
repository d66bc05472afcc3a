#include "inference/fitting/baum_welch.h"

#include <algorithm>
#include <array>
#include <utility>

#include "base/error.h"
#include "base/text.h"
#include "inference/fitting/extrapolate.h"
#include "inference/fitting/maximise.h"
#include "inference/fitting/records.h"
#include "inference/fitting/tally.h"
#include "inference/posterior/posterior_chain.h"

namespace sojourn {
namespace {

// Gains in log-likelihood, for each position and iteration.
constexpr double kConvergedGain = 1e-11;
// Leaps begin only when progress is this slow, so that they seldom change which maximum is found.
constexpr double kSlowGain = 1e-4;
constexpr std::int64_t kPlainIterations = 10;

constexpr double kStrideGrowth = 4;
constexpr std::int64_t kUsualIterations = 30;

class ExpectationSink : public BlockSink {
 public:
  ExpectationSink(Tally& tally, const Record& record) : tally_(&tally), record_(&record) {}
  void Consume(const Block& block) override { tally_->AddExpected(*record_, block); }

 private:
  Tally* tally_;
  const Record* record_;
};

// A model with what the records say under it.
struct Estimate {
  Model model;
  Statistics statistics;
  double log_likelihood = 0;
};

class Climb {
 public:
  Climb(const Model& start, std::span<const Record* const> records, std::int64_t max_iterations,
        const Progress& progress)
      : start_(&start),
        records_(records),
        max_iterations_(max_iterations),
        progress_(&progress),
        sd_floor_(SdFloor(start, records)) {}

  Fitted Run() {
    const double positions = TotalLength(records_);
    best_ = Expect(*start_);
    bool converged = false;
    while (!converged && left() > 0) {
      const Estimate before = std::exchange(best_, Expect(Improved(best_)));
      const double gain = (best_.log_likelihood - before.log_likelihood) / positions;
      converged = gain < kConvergedGain;
      if (!converged && gain < kSlowGain && iterations_ >= kPlainIterations && left() > 2) {
        TryLeap(before.model);
      }
    }
    return {best_.model, best_.log_likelihood, iterations_, converged,
            EstimateWarnings(*start_, best_.model, best_.statistics, sd_floor_)};
  }

 private:
  [[nodiscard]] std::int64_t left() const { return max_iterations_ - iterations_; }

  [[nodiscard]] Model Improved(const Estimate& estimate) const {
    return Maximise(estimate.model, estimate.statistics, sd_floor_);
  }

  // A plain iteration follows the leap, and the two are kept only if they gain likelihood.
  void TryLeap(const Model& before) {
    const Model next = Improved(best_);
    const Leap leap = Extrapolate({&before, &best_.model, &next}, best_.statistics, max_stride_);
    Estimate landed = Expect(Improved(Expect(leap.model)));
    if (landed.log_likelihood >= best_.log_likelihood) {
      best_ = std::move(landed);
      if (leap.stride == max_stride_) max_stride_ *= kStrideGrowth;
    } else {
      max_stride_ = std::max(leap.stride / kStrideGrowth, 1.0);
    }
  }

  Estimate Expect(Model model) {
    // How many iterations remain is not known: each takes an equal part of the progress left.
    const double from = done_;
    done_ += (1 - done_) / static_cast<double>(std::min(left(), kUsualIterations));
    ++iterations_;

    const StateSpace space(model);
    Tally tally(space);
    double log_likelihood = 0;
    ForEachPosterior(space, records_, progress_->Part(from, done_),
                     [&](PosteriorChain& chain, const Progress& part) {
                       log_likelihood += chain.log_likelihood();
                       ExpectationSink sink(tally, chain.trellis().record());
                       chain.Sweep(std::array<BlockSink*, 1>{&sink}, part);
                     });
    return {std::move(model), tally.Finish(ScaleTo), log_likelihood};
  }

  const Model* start_;
  std::span<const Record* const> records_;
  std::int64_t max_iterations_;
  const Progress* progress_;
  double sd_floor_;

  Estimate best_;
  std::int64_t iterations_ = -1;  // the pass under the starting model is not one
  double max_stride_ = kStrideGrowth;
  double done_ = 0;
};

}  // namespace

Fitted BaumWelch(const Model& start, std::span<const Record* const> records,
                 std::int64_t max_iterations, const Progress& progress) {
  if (TotalLength(records) == 0) Refuse("fit", "there are no observations to fit the model to.");
  Fitted fitted = Climb(start, records, max_iterations, progress).Run();
  if (!fitted.converged) {
    fitted.warnings.push_back("The fit did not converge in " +
                              FormatCount(static_cast<double>(fitted.iterations)) +
                              (fitted.iterations == 1 ? " iteration" : " iterations") +
                              ". Raise fit.maxIterations, or fit again from the model returned.");
  }
  progress(1);
  return fitted;
}

}  // namespace sojourn
