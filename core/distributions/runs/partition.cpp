#include "distributions/runs/partition.h"

namespace sojourn {
namespace {

Shape ShapeOfSplit(const Partition::Split& split) {
  return {split.sizes[Partition::kInside], split.sizes[Partition::kOutside]};
}

int PlaceIn(Partition::Place place, Shape shape) {
  return place.side == Partition::kInside ? place.rank : shape.inside + place.rank;
}

}  // namespace

bool FitsKernels(const Trellis& trellis) {
  if (trellis.space().chain().nodes.size() <= kMostSlots + 1) return true;
  std::vector<const Link*> links;
  for (const Piece& piece : trellis.pieces()) {
    if (piece.dense) continue;
    trellis.ReadLinks(piece, links);
    for (const Link* link : links) {
      if (link->to->size() > kMostSlots) return false;
    }
  }
  return true;
}

Shape PartitionedSteps::ShapeOf(const Block& block, int first, int count) {
  Shape shape;
  if (block.dense != nullptr) {
    for (int base = 0; base < kPlainBases; ++base)
      shape.Cover(ShapeOfSplit(*partition_.Of(*block.dense->links[base]).to));
    return shape;
  }
  shape.Cover(ShapeOfSplit(*partition_.Of(block.link(first)).from));
  for (int i = first; i < first + count; ++i) {
    const Link& link = block.link(i);
    if (link.to != link.from) shape.Cover(ShapeOfSplit(*partition_.Of(link).to));
  }
  return shape;
}

void PartitionedSteps::Places(const Layer& layer, Shape shape, std::vector<int>& out) {
  out.clear();
  for (const Partition::Place place : partition_.Of(layer).places)
    out.push_back(PlaceIn(place, shape));
}

int PartitionedSteps::Place(const Layer& layer, int slot, Shape shape) {
  return PlaceIn(partition_.Of(layer).places[slot], shape);
}

bool PartitionedSteps::InOrder(const Block& block, Shape shape) {
  if (block.dense == nullptr || block.dense->width != shape.size()) return false;
  for (int base = 0; base < kPlainBases; ++base) {
    const Partition::Split& split = *partition_.Of(*block.dense->links[base]).to;
    for (int slot = 0; slot < shape.size(); ++slot) {
      if (PlaceIn(split.places[slot], shape) != slot) return false;
    }
  }
  return true;
}

void PartitionedSteps::AddStarts(const Block& block, int first, int count, Shape shape,
                                 double* out) {
  for (int i = first; i < first + count; ++i, out += shape.inside) {
    const Link& link = block.link(i);
    const Partition::Moves& moves = partition_.Of(link);
    const double* steps = block.steps(i);
    const double* before = block.marginals(i - 1);
    for (const auto* starting : {&moves.crossing[Partition::kInside], &moves.restarting}) {
      for (const Partition::Move& move : *starting)
        out[move.to] += before[link.edges[move.edge].from] * steps[move.edge];
    }
  }
}

void PartitionedSteps::Write(const Block& block, int first, int count, Shape shape, bool continuing,
                             double* out) {
  const int row = continuing ? shape.inside : shape.size();
  const int area = row * row;
  if (!continuing && InOrder(block, shape)) {
    std::copy_n(block.steps(first), count * area, out);
    return;
  }
  if (area == 1 && !is_cycle() && InOrder(block, shape)) {
    const double* steps = block.steps(first);
    for (int i = 0; i < count; ++i) out[i] = steps[i * shape.area()];
    return;
  }
  std::fill_n(out, count * area, 0);
  for (int i = first; i < first + count; ++i, out += area) {
    const Partition::Moves& moves = partition_.Of(block.link(i));
    const double* steps = block.steps(i);
    const auto write = [&](const std::vector<Partition::Move>& part, double* corner) {
      for (const auto [edge, from, to] : part) corner[from * row + to] = steps[edge];
    };
    write(moves.staying[Partition::kInside], out);
    if (continuing) continue;
    write(moves.restarting, out);
    write(moves.crossing[Partition::kOutside], out + shape.inside);
    write(moves.crossing[Partition::kInside], out + shape.inside * row);
    write(moves.staying[Partition::kOutside], out + shape.inside * (row + 1));
  }
}

}  // namespace sojourn
