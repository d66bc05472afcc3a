#include "training/windows.h"

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

constexpr Offset kClearance = 400;   // between a cut and an interval
constexpr Offset kMostStretch = 4;   // of a window, in search of such a cut
constexpr float kWrongBase = 0.74F;  // exp(-cost)
constexpr float kFootOfPeak = 0.003F;

constexpr ByState kInside = {1, 0, 0, 0};
constexpr ByState kOutside = {0, 1, 1, 1};

// The `size` offsets of `span`, or all if it has fewer, whose values have the largest sum.
Interval HeaviestPart(std::span<const float> values, Interval span, Offset size) {
  Offset best_end = span.begin;
  double best = 0;
  double sum = 0;
  for (Offset at = span.begin; at < span.end; ++at) {
    sum += values[at] - (at - size < span.begin ? 0 : values[at - size]);
    if (sum <= best) continue;
    best = sum;
    best_end = at + 1;
  }
  return {std::max(span.begin, best_end - size), best_end};
}

}  // namespace

void Window::ReadCodes(const KmerCodes& kmers, std::vector<std::uint16_t>& codes) const {
  codes.resize(span.size());
  unsigned kmer = 0;
  int plain = 0;
  for (Offset at = std::max<Offset>(span.begin - kmers.length(), 0); at < span.end; ++at) {
    const std::uint8_t base = tile->bases[at];
    kmer = kmer << 2 | (base & 3);
    plain = base < kPlainBases ? std::min(plain + 1, kmers.length()) : 0;
    if (at >= span.begin) codes[at - span.begin] = kmers.Code(plain, kmer);
  }
}

std::vector<Window> CutWindows(const std::vector<const Tile*>& tiles, Offset size) {
  std::vector<Window> windows;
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

double WindowLoss::AddGradient(const Window& window, const Potentials& potentials, float weight,
                               Uses& gradient) {
  const double wrong = WeighAllPaths(window, potentials, weight, gradient);
  ChargeWrongBases();
  expectation_.Add(potentials, codes_, factors_, -weight, gradient);
  return wrong;
}

double WindowLoss::WrongBases(const Window& window, const Potentials& potentials, Uses& scratch) {
  return WeighAllPaths(window, potentials, 0, scratch);
}

// Where the window was cut from its tile, the label stands for the bases beyond.
double WindowLoss::WeighAllPaths(const Window& window, const Potentials& potentials, float weight,
                                 Uses& uses) {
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
  probabilities_ = expectation_.Add(potentials, codes_, factors_, weight, uses);
  double wrong = 0;
  for (std::size_t at = 0; at < labels_.size(); ++at) {
    wrong += std::abs(probabilities_[at] - static_cast<float>(labels_[at]));
  }
  return wrong;
}

void WindowLoss::ChargeWrongBases() {
  const auto size = static_cast<Offset>(labels_.size());
  const std::array<ByState, 2> charges = {kOutside + kInside * kWrongBase,
                                          kInside + kOutside * kWrongBase};
  const auto charge = [&](Offset begin, Offset end) {
    for (Offset at = begin; at < end; ++at) factors_[at] *= charges[labels_[at]];
  };
  Offset charged = 0;
  for (Interval peak; peak.begin < size; peak.begin = peak.end + 1) {
    bool meets_interval = false;
    for (peak.end = peak.begin; peak.end < size && probabilities_[peak.end] >= kFootOfPeak;) {
      meets_interval |= labels_[peak.end++] != 0;
    }
    if (peak.size() == 0 || meets_interval) continue;
    const Interval free = HeaviestPart(probabilities_, peak, min_length_ - 1);
    charge(charged, free.begin);
    charged = free.end;
  }
  charge(charged, size);
}

}  // namespace sojourn
