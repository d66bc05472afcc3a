#include "distributions/longest_run.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <vector>

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "distributions/law/tolerance.h"
#include "distributions/longest/band_walk.h"

namespace sojourn {
namespace {

// The bands of lengths, from the longest down, and what they will cost.
class BandPlan {
 public:
  BandPlan(const Reach& reach, const Trellis& trellis)
      : reach_(reach), trellis_(trellis), longest_(reach.Longest()) {
    // A step of a lane with one slot inside and one outside is the unit of work.
    const double in = reach.shape().inside;
    const double step = (reach.shape().area() + 2 * in * in + in * in * in) / 7;
    for (shortest_ = longest_; shortest_ > 0;) {
      const Offset span = shortest_;
      shortest_ -= shortest_ / 6 + 1;
      const bool abounds = reach.Abounds(shortest_);
      for (Offset step_up = (span - shortest_) / 2; abounds && step_up > 16; step_up /= 2) {
        if (reach.Abounds(shortest_ + step_up)) shortest_ += step_up;
      }
      const double shared =
          kBandSteps * reach.shape().area() / static_cast<double>(MostLanes(span));
      work_ +=
          (step + shared) * static_cast<double>(span - shortest_) * Positions(shortest_ + 1, span);
      if (abounds) break;
    }
  }

  [[nodiscard]] Offset longest() const { return longest_; }

  // About how far down the lengths have mass.
  [[nodiscard]] Offset shortest() const { return shortest_; }

  // The least power of 2, as a width of bins, that keeps the work within `budget`.
  [[nodiscard]] Offset WidthFor(double budget) const {
    const double width = std::min(work_ / budget, static_cast<double>(longest_ - shortest_) / 100);
    return static_cast<Offset>(std::bit_ceil(static_cast<std::uint64_t>(std::ceil(width))));
  }

  void CheckWork(Offset width) const {
    const double limit =
        std::max(limits::kLongestRunSteps, 5000 * static_cast<double>(trellis_.horizon()));
    CheckLimit(work_ / static_cast<double>(width), limit, "The longest run, length by length,",
               "steps",
               R"(Set binWidth to "auto", or to )" + std::to_string(WidthFor(limit)) + " or more.");
  }

  // The band whose last lane is `last`, or as near below it as whole groups allow.
  [[nodiscard]] Band BandUpTo(Offset last, Offset width) const {
    const double in = reach_.shape().inside;
    const auto steps = static_cast<double>(std::min(3 * last, trellis_.horizon()));
    CheckLimit(8 * steps * (reach_.shape().area() + 6 * in * in + 8 * in), limits::kWorkingBytes,
               "A run of " + FormatCount(static_cast<double>(last)) + " positions", "bytes",
               "Pick a shorter region.");
    const Offset wanted =
        std::min({std::max<Offset>(last / width / 6, 32), last / width, MostLanes(last)});
    const auto lanes = static_cast<int>((wanted + Band::kGroup - 1) / Band::kGroup * Band::kGroup);
    return {std::max(last - (lanes - 1) * width, width), width, lanes};
  }

 private:
  // What reading the chain costs a band, for each position and entry of a step.
  static constexpr double kBandSteps = 4;

  // Each lane keeps as many starts as its length.
  [[nodiscard]] Offset MostLanes(Offset length) const {
    return std::clamp<Offset>(8'000'000 / length / reach_.shape().inside, Band::kGroup, 512);
  }

  // How many positions a lane of these lengths has to visit.
  [[nodiscard]] double Positions(Offset length, Offset span) const {
    const Offset settled = trellis_.informed() + 4 * ChunkOf(span);
    double positions = 0;
    for (const Interval& stretch : reach_.Stretches(length, span)) {
      const Offset size = std::max<Offset>(std::min(stretch.end, settled) - stretch.begin, 0);
      // The two ends of a stretch need no recursion, and cost a small part of a step.
      positions += static_cast<double>(size) / 16 +
                   static_cast<double>(std::max<Offset>(size - length - span, 0));
    }
    return positions;
  }

  const Reach& reach_;
  const Trellis& trellis_;
  Offset longest_;
  Offset shortest_ = 0;
  double work_ = 0;  // with bins of one length
};

// P(longest >= k) and P(longest < k). Each is the more accurate where it is the smaller.
struct Tails {
  double above = 0;
  double below = 1;
};

double Between(const Tails& shorter, const Tails& longer) {
  const bool high = shorter.above < longer.below;
  const double probability = high ? shorter.above - longer.above : longer.below - shorter.below;
  return probability > 1e-15 * (high ? shorter.above : longer.below) ? probability : 0;
}

}  // namespace

bool LongestRunApplies(const RunShape& run, const Trellis& trellis, double tolerance) {
  return run.min_gap == 1 && AllowsSubtraction(tolerance) && FitsKernels(trellis);
}

Distribution LongestRun(PosteriorChain& chain, const RunShape& run, const Reach& reach,
                        const GeneralRunOptions& options, const Progress& progress) {
  const BandPlan plan(reach, chain.trellis());
  const auto horizon = static_cast<double>(chain.trellis().horizon());
  Offset width = options.bin_width;
  if (width == GeneralRunOptions::kAutoWidth) width = plan.WidthFor(5e8 + 100 * horizon);
  plan.CheckWork(width);

  // Under this, what is left of a lane is rounding error.
  const double floor = std::max(reach.neglected() / 4, 4e-16);
  const auto range = static_cast<double>(plan.longest() - plan.shortest() + 1);
  const auto done = [&](Offset length) {
    return std::pow(std::clamp(static_cast<double>(plan.longest() - length) / range, 0.0, 1.0), 3);
  };
  LaneKernel kernel(chain, run);
  Distribution law = {plan.longest() / width * width, {}, 0, width};
  double mixing_error = 0;
  Tails longer;  // at the length after law.offset's bin
  while (law.offset > 0 && longer.below >= floor) {
    const Band band = plan.BandUpTo(law.offset, width);
    double error = 0;
    const std::vector<Lane> lanes =
        WalkBand(chain, kernel, band, reach.Stretches(band.first, band.last()), floor, error,
                 progress.Part(done(band.last()), done(band.first)));
    mixing_error = std::max(mixing_error, error);
    for (int lane = static_cast<int>((law.offset - band.first) / width);
         lane >= 0 && longer.below >= floor; --lane) {
      const Tails tails = {lanes[lane].done, lanes[lane].survival()};
      law.probabilities.push_back(Between(tails, longer));
      law.offset -= width;
      longer = tails;
    }
  }
  const double rest = std::max(longer.below, 0.0);
  law.probabilities.push_back(rest >= floor ? rest : 0);
  std::reverse(law.probabilities.begin(), law.probabilities.end());
  law.dropped_mass = reach.neglected() + mixing_error + (rest >= floor ? 0 : rest);
  Trim(law, floor);
  return law;
}

}  // namespace sojourn
