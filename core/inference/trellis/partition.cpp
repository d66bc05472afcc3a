#include "inference/trellis/partition.h"

namespace sojourn {

Partition::Partition(std::span<const StateSet> cycle)
    : phases_(cycle[0].size(), -1), period_(static_cast<int>(cycle.size())) {
  for (int phase = 0; phase < period_; ++phase) {
    for (int state = 0; state < phases_.size(); ++state) {
      if (cycle[phase][state]) phases_[state] = phase;
    }
  }
}

const Partition::Split& Partition::Of(const Layer& layer) {
  const auto [entry, is_new] = splits_.try_emplace(&layer);
  Split& split = entry->second;
  if (!is_new) return split;
  for (const int state : layer.states) {
    const int side = Inside(state) ? kInside : kOutside;
    split.places.push_back({side, split.sizes[side]++});
  }
  return split;
}

const Partition::Moves& Partition::Sort(const Link& link) {
  const auto [entry, is_new] = moves_.try_emplace(&link);
  Moves& moves = entry->second;
  if (!is_new) return moves;
  moves.link = &link;
  moves.from = &Of(*link.from);
  moves.to = &Of(*link.to);
  for (int edge = 0; edge < link.edges.size(); ++edge) {
    const Link::Edge slots = link.edges[edge];
    const Place from = moves.from->places[slots.from];
    const Place to = moves.to->places[slots.to];
    const Move move = {edge, from.rank, to.rank};
    if (from.side != to.side) {
      moves.crossing[to.side].push_back(move);
    } else if (to.side == kOutside || phases_[link.to->states[slots.to]] ==
                                          (phases_[link.from->states[slots.from]] + 1) % period_) {
      moves.staying[to.side].push_back(move);
    } else {
      moves.restarting.push_back(move);
    }
  }
  return moves;
}

}  // namespace sojourn
