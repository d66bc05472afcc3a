#include "distributions/runs/partition.h"

#include <utility>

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

void PartitionedSteps::Learn(const DenseTables& tables) {
  if (std::exchange(tables_, &tables) == &tables) return;
  dense_shape_ = {};
  dense_in_order_ = true;
  for (int base = 0; base < kPlainBases; ++base) {
    const Partition::Split& split = partition_.Of(*tables.links[base]->to);
    dense_shape_.Cover(ShapeOfSplit(split));
    for (int slot = 0; slot < tables.width; ++slot)
      dense_in_order_ = dense_in_order_ && PlaceIn(split.places[slot], dense_shape_) == slot;
  }
  dense_in_order_ = dense_in_order_ && dense_shape_.size() == tables.width;
}

Shape PartitionedSteps::ShapeOf(const Block& block, int first, int count) {
  if (block.dense != nullptr) {
    Learn(*block.dense);
    return dense_shape_;
  }
  Shape shape;
  shape.Cover(ShapeOfSplit(*partition_.Of(block.link(first)).from));
  for (int i = first; i < first + count && !block.steady; ++i) {
    const Link& link = block.link(i);
    if (link.to != link.from) shape.Cover(ShapeOfSplit(*partition_.Of(link).to));
  }
  return shape;
}

bool PartitionedSteps::InOrder(const Block& block, Shape shape) {
  if (block.dense == nullptr) return false;
  Learn(*block.dense);
  return dense_in_order_ && shape == dense_shape_;
}

void PartitionedSteps::WriteMarginals(const Block& block, int step, Shape shape,
                                      std::vector<double>& out) {
  const double* marginal = block.marginals(step);
  out.assign(shape.size(), 0);
  for (const Partition::Place place : partition_.Of(*block.link(step).to).places)
    out[PlaceIn(place, shape)] = *marginal++;
}

void PartitionedSteps::AddStarts(const Block& block, int first, int count, Shape shape,
                                 double* out) {
  if (!is_cycle() && shape.inside == 1 && InOrder(block, shape)) {
    const int row = shape.size();
    const double* steps = block.steps(first);
    const double* before = block.marginals(first - 1);
    for (int i = 0; i < count; ++i, steps += row * row, before += row) {
      double start = 0;
      for (int from = 1; from < row; ++from) start += before[from] * steps[from * row];
      out[i] += start;
    }
    return;
  }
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
