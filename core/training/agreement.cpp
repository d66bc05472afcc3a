#include "training/agreement.h"

#include "distributions/runs/regions/regions.h"

namespace sojourn {
namespace {

std::vector<Interval> RegionsOfTile(const StateSpace& space, const RunRule& rule,
                                    const Tile& tile) {
  const Record record = tile.ToRecord();
  const Trellis trellis(space, record, record.size());
  PosteriorChain chain(trellis);
  RegionFinder finder(rule, {});
  BlockSink* const sink = &finder;
  chain.Sweep({&sink, 1});
  std::vector<Interval> spans;
  for (const RunRegion& region : finder.Find(chain)) spans.push_back(region.span);
  return spans;
}

}  // namespace

Agreement Agree(const Model& model, const RunRule& rule, const std::vector<const Tile*>& tiles,
                const Progress& progress) {
  const StateSpace space(model);
  Agreement agreement;
  Offset both = 0;
  Offset either = 0;
  for (std::size_t i = 0; i < tiles.size(); ++i) {
    const std::vector<Interval> regions = RegionsOfTile(space, rule, *tiles[i]);
    agreement.regions += static_cast<Offset>(regions.size());
    for (const Interval& interval : tiles[i]->intervals) {
      const Offset shared = BasesIn(IntervalsWithin(regions, interval));
      agreement.overlapped += shared > 0;
      both += shared;
      either += interval.size() - shared;
    }
    either += BasesIn(regions);
    progress(static_cast<double>(i + 1) / static_cast<double>(tiles.size()));
  }
  agreement.jaccard = static_cast<double>(both) / static_cast<double>(either);
  return agreement;
}

}  // namespace sojourn
