#include "distributions/runs/regions/scan.h"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <utility>

namespace sojourn {
namespace {

// The search for the first long run ends when no more than this has yet to meet one.
constexpr double kUnmetMass = 1e-13;

double SumOf(Masses& masses) {
  return std::accumulate(masses.all().begin(), masses.all().end(), 0.0);
}

}  // namespace

// With k = min_length, offset t lies in a long run if the run is long by t, or else becomes long at
// one of the next k - 1 offsets. So the answer for t is known k - 1 steps later.
void LongRunScan::FindCovered(Interval span, double threshold, std::vector<Interval>& out) {
  struct Past {
    double is_long = 0;
    double becomes_long = 0;
  };
  const Offset lag = min_length_ - 1;
  const Offset first = Outermost(span, ChainWalk::kForward);
  Start(first, ChainWalk::kForward);
  std::vector<Past> ring(min_length_);
  std::size_t newest = 0;
  Masses long_mass;
  long_mass.Reset(1, walk_.inside());
  double becoming_long = 0;  // summed over the last k - 1 offsets
  for (Offset at = first; at < span.end + lag; ++at) {
    ring[newest] = {};
    if (at == first || Advance()) {
      if (at > first) KeepStaying(long_mass);
      for (int slot = 0; slot < walk_.inside(); ++slot)
        long_mass.all()[slot] += reached_.all()[slot];
      ring[newest] = {SumOf(long_mass), SumOf(reached_)};
    }
    const std::size_t oldest = newest + 1 == ring.size() ? 0 : newest + 1;
    becoming_long += ring[newest].becomes_long - ring[oldest].becomes_long;
    newest = oldest;

    const Offset known = at - lag;
    if (known < span.begin || ring[oldest].is_long + becoming_long < threshold) continue;
    if (out.empty() || out.back().end != known) out.push_back({known, known});
    ++out.back().end;
  }
}

// A long run overlaps the span if and only if k offsets in a row do. The first such window begins
// at the outermost offset at the earliest, and if any later, where its run begins. Here and below,
// the comments speak of a forward walk; a backward one is its mirror image.
Offset LongRunScan::Outermost(Interval span, ChainWalk::Direction direction) const {
  const Interval segment = walk_.SegmentAt(span.begin);
  return direction == ChainWalk::kForward ? std::max(segment.begin, span.begin - min_length_ + 1)
                                          : std::min(segment.end, span.end + min_length_ - 1) - 1;
}

std::vector<LongRunScan::Rise> LongRunScan::FirstWindow(Interval span,
                                                        ChainWalk::Direction direction,
                                                        double enough) {
  const Offset lag = min_length_ - 1;
  const Offset first = Outermost(span, direction);
  const Offset last = direction == ChainWalk::kForward ? span.end - 1 : span.begin;
  const Offset steps = std::abs(last - first) + lag;
  std::vector<Rise> law;
  double total = 0;
  Start(first, direction);
  for (Offset step = 0; step == 0 || (step <= steps && Advance()); ++step) {
    if (const double sum = total + SumOf(reached_); sum > total) {
      total = sum;
      law.push_back({first + direction * (step - lag), total});
    }
    for (int slot = 0; slot < walk_.inside(); ++slot)
      mass_.all()[slot] = std::max(0.0, mass_.all()[slot] - reached_.all()[slot]);
    if (SumOf(mass_) < kUnmetMass || total >= enough) break;
  }
  return law;
}

double LongRunScan::OverlapProbability(Interval span) {
  const std::vector<Rise> law = FirstWindow(span, ChainWalk::kForward, 1);
  return law.empty() ? 0 : std::min(law.back().so_far, 1.0);
}

LongRunScan::OuterEnd LongRunScan::FindOuterEnd(Interval span, ChainWalk::Direction direction,
                                                double tail, std::optional<double> probability) {
  const bool forward = direction == ChainWalk::kForward;
  const Offset first = Outermost(span, direction);
  const std::vector<Rise> law =
      FirstWindow(span, direction, probability ? (1 - tail) * *probability : 1);
  const double total = law.back().so_far;
  const double all = probability ? std::min(*probability, total / (1 - tail)) : total;

  // A run that fills the earliest window may have begun long before. It is followed back from that
  // window's last offset, once for all quantiles: they are asked for from the inside out.
  Offset back = first + direction * (min_length_ - 1);
  walk_.Start(back, forward ? ChainWalk::kBackward : ChainWalk::kForward, mass_);
  for (int slot = walk_.inside(); slot < walk_.width(); ++slot) mass_.all()[slot] = 0;
  const auto quantile = [&](double share) {
    const double need = share * all * (1 - kThresholdSlack);
    const auto point = std::partition_point(law.begin(), law.end(),
                                            [&](const Rise& p) { return p.so_far < need; });
    if (point->begin != first) return point->begin;
    while (SumOf(mass_) >= need) {
      back -= direction;
      if (walk_.Advance()) {
        KeepStaying(mass_);
      } else {
        mass_.Reset(1, 0);
      }
    }
    return forward ? std::min(first, back + 1) : std::max(first, back - 1);
  };
  OuterEnd end = {.probability = std::min(all, 1.0)};
  end.inner = quantile(1 - tail);
  end.median = quantile(0.5);
  end.outer = quantile(tail);
  return end;
}

void LongRunScan::Start(Offset at, ChainWalk::Direction direction) {
  walk_.Start(at, direction, mass_);
  delay_.emplace(min_length_ - 1, std::max(walk_.inside(), 1));
  reached_.Reset(1, walk_.inside());
  delay_->Step({}, mass_.all().first(walk_.inside()), reached_.all());
}

bool LongRunScan::Advance() {
  if (!walk_.Advance()) return false;
  scratch_.Reset(1, walk_.width());
  scratch_.Gather(mass_, walk_.others());
  reached_.Reset(1, walk_.inside());
  delay_->Step(walk_.stays(), scratch_.all().first(walk_.inside()), reached_.all());
  scratch_.Gather(mass_, walk_.stays());
  std::swap(mass_, scratch_);
  const Offset rows = std::min<Offset>(min_length_, 3 * walk_.inside());
  work_ += static_cast<double>(walk_.others().size() + rows * walk_.stays().size());
  return true;
}

}  // namespace sojourn
