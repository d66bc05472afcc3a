#include "training/windows.h"

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

constexpr Offset kClearance = 400;  // between a cut and an interval
constexpr Offset kMostStretch = 4;  // of a window, in search of such a cut

constexpr ByState kInside = {1, 0, 0, 0};
constexpr ByState kOutside = {0, 1, 1, 1};

}  // namespace

void TrainingWindow::ReadCodes(const KmerCodes& kmers, std::vector<std::uint16_t>& codes) const {
  codes.resize(span.size());
  unsigned kmer = 0;
  int plain = 0;
  for (Offset at = std::max<Offset>(span.begin - kmers.length(), 0); at < span.end; ++at) {
    const std::uint8_t base = tile->bases[at];
    kmer = kmer << 2 | (base & 3);
    plain = base < kPlainBases ? std::min(plain + 1, kmers.length()) : 0;
    if (at >= span.begin) codes[at - span.begin] = kmers.Code(plain, kmer);
  }
  for (const Interval& island : IntervalsWithin(tile->rule_islands, span)) {
    for (Offset at = island.begin; at < island.end; ++at) codes[at] += kmers.count();
  }
}

std::vector<TrainingWindow> CutWindows(const std::vector<const Tile*>& tiles, Offset size) {
  std::vector<TrainingWindow> windows;
  for (const Tile* tile : tiles) {
    for (Interval span; span.begin < tile->size(); span.begin = span.end) {
      span.end = span.begin + size;
      while (span.size() < kMostStretch * size &&
             !IntervalsWithin(tile->intervals, {span.end - kClearance, span.end + kClearance})
                  .empty()) {
        span.end += kClearance;
      }
      span.end = std::min(span.end, tile->size());
      if (*std::min_element(tile->bases.begin() + span.begin, tile->bases.begin() + span.end) <
          kPlainBases) {
        windows.push_back({tile, span, IntervalsWithin(tile->intervals, span)});
      }
    }
  }
  return windows;
}

double WindowLoss::AddGradient(const TrainingWindow& window, const Potentials& potentials,
                               float weight, Uses& gradient) {
  const double wrong = WeighAllPaths(window, potentials, weight, gradient);
  const float charge = std::exp(-cost_);
  const std::array<ByState, 2> charges = {kOutside + kInside * charge, kInside + kOutside * charge};
  for (std::size_t at = 0; at < labels_.size(); ++at) factors_[at] *= charges[labels_[at]];
  expectation_.Add(potentials, codes_, factors_, -weight, gradient);
  return wrong;
}

double WindowLoss::WrongBases(const TrainingWindow& window, const Potentials& potentials,
                              Uses& scratch) {
  return WeighAllPaths(window, potentials, 0, scratch);
}

// Where the window was cut from its tile, the label stands for the bases beyond.
double WindowLoss::WeighAllPaths(const TrainingWindow& window, const Potentials& potentials,
                                 float weight, Uses& uses) {
  window.ReadCodes(*kmers_, codes_);
  labels_.assign(codes_.size(), 0);
  for (const Interval& interval : window.intervals) {
    std::fill_n(labels_.begin() + interval.begin, interval.size(), 1);
  }
  factors_.assign(codes_.size(), kAllStates);
  if (window.span.begin > 0) factors_.front() = labels_.front() != 0 ? kInside : kOutside;
  if (window.span.end < window.tile->size()) {
    factors_.back() = labels_.back() != 0 ? kInside : kOutside;
  }
  const std::span<const float> probabilities =
      expectation_.Add(potentials, codes_, factors_, weight, uses);
  double wrong = 0;
  for (std::size_t at = 0; at < labels_.size(); ++at) {
    wrong += std::abs(probabilities[at] - static_cast<float>(labels_[at]));
  }
  return wrong;
}

}  // namespace sojourn
