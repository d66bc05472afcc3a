#include "sequence/ucsc_rule.h"

#include <algorithm>
#include <utility>

namespace sojourn {
namespace {

constexpr Offset kCpgGain = 17;
constexpr Offset kLeastIslandLength = 200;

// Totals over the offsets before `at`.
struct BaseTotals {
  Offset at = 0;
  Offset c = 0;
  Offset g = 0;
  Offset cpg = 0;

  // The running score, were it never stopped at 0, less a constant.
  [[nodiscard]] Offset score() const { return (kCpgGain + 1) * cpg - at; }
};

// Instead of scanning again after a peak, it follows at once every scan that may be needed: each CG
// opens a segment, which the one around it swallows if that reaches a new peak.
class SegmentStack {
 public:
  // The totals just before and just after a CG.
  void AddCpg(const BaseTotals& before, const BaseTotals& after) {
    while (!open_.empty() && before.score() <= open_.back().start.score()) Close();
    open_.push_back({before, after, islands_.size()});
    while (open_.size() > 1 && open_[open_.size() - 2].peak.score() < after.score()) {
      open_.pop_back();
    }
    open_.back().peak = after;
    islands_.resize(open_.back().islands_before);
  }

  std::vector<UcscIsland> Finish() {
    while (!open_.empty()) Close();
    std::sort(islands_.begin(), islands_.end(),
              [](const UcscIsland& a, const UcscIsland& b) { return a.span.begin < b.span.begin; });
    return std::move(islands_);
  }

 private:
  struct Segment {
    BaseTotals start;
    BaseTotals peak;
    std::size_t islands_before;  // any later ones lie after the peak
  };

  void Close() {
    const BaseTotals& start = open_.back().start;
    const BaseTotals& peak = open_.back().peak;
    const UcscIsland island = {
        {start.at, peak.at}, peak.c - start.c, peak.g - start.g, peak.cpg - start.cpg};
    if (island.span.size() >= kLeastIslandLength && island.gc() > 0.5 &&
        island.observed_expected() > 0.6) {
      islands_.push_back(island);
    }
    open_.pop_back();
  }

  std::vector<Segment> open_;  // each starts higher than the one before, and peaks no higher
  std::vector<UcscIsland> islands_;
};

}  // namespace

double UcscIsland::gc() const {
  return static_cast<double>(c + g) / static_cast<double>(span.size());
}

double UcscIsland::observed_expected() const {
  return static_cast<double>(cpg * span.size()) / static_cast<double>(c * g);
}

std::vector<UcscIsland> FindUcscIslands(const Bases& bases, std::span<const Interval> masked) {
  SegmentStack segments;
  BaseTotals totals;
  const auto scan_to = [&](Offset end) {
    for (std::uint8_t before = kBaseN; totals.at < end;) {
      const std::uint8_t base = bases[totals.at++];
      totals.c += base == kBaseC;
      totals.g += base == kBaseG;
      if (std::exchange(before, base) * 16 + base != kBaseC * 16 + kBaseG) continue;
      ++totals.cpg;
      segments.AddCpg({totals.at - 2, totals.c - 1, totals.g - 1, totals.cpg - 1}, totals);
    }
  };
  for (const Interval& stretch : masked) {
    scan_to(stretch.begin);
    totals.at = stretch.end;
  }
  scan_to(bases.size());
  return segments.Finish();
}

}  // namespace sojourn
