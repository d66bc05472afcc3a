#pragma once

#include <algorithm>
#include <vector>

#include "inference/posterior/block.h"
#include "inference/trellis/partition.h"
#include "inference/trellis/trellis.h"
#include "patterns/run_shape.h"

namespace sojourn {

// The delay-line kernels take layers of up to so many slots.
inline constexpr int kMostSlots = 32;
// One layer may be all inside, and the next all outside.
inline constexpr int kLargestShape = 2 * kMostSlots;

// How many slots lie inside and outside the states of a run; at least one of each.
struct Shape {
  int inside = 1;
  int outside = 1;

  [[nodiscard]] int size() const { return inside + outside; }
  [[nodiscard]] int area() const { return size() * size(); }
  void Cover(Shape other) {
    inside = std::max(inside, other.inside);
    outside = std::max(outside, other.outside);
  }
  bool operator==(const Shape&) const = default;
};

// Calls kernel.operator()<inside, outside>() for the shapes that have kernels of their own, and
// with 0 and 0 for the rest.
template <class Kernel>
void WithShape(Shape shape, const Kernel& kernel) {
  if (shape == Shape{1, 1}) return kernel.template operator()<1, 1>();
  if (shape == Shape{1, 2}) return kernel.template operator()<1, 2>();
  if (shape == Shape{1, 3}) return kernel.template operator()<1, 3>();
  if (shape == Shape{2, 1}) return kernel.template operator()<2, 1>();
  if (shape == Shape{4, 4}) return kernel.template operator()<4, 4>();
  return kernel.template operator()<0, 0>();
}

// Whether no layer of this trellis can have more than kMostSlots slots.
bool FitsKernels(const Trellis& trellis);

// Rewrites posterior steps as square matrices in which the slots inside come first:
//
//   A B    in -> in,  in -> out
//   C D    out -> in, out -> out
class PartitionedSteps {
 public:
  explicit PartitionedSteps(const RunShape& run) : partition_(run.cycle) {}

  [[nodiscard]] bool is_cycle() const { return partition_.is_cycle(); }

  // The least shape that holds the layers before and after each of these steps.
  Shape ShapeOf(const Block& block, int first, int count);

  // out[place in a matrix] = P(slot | data) after a step.
  void WriteMarginals(const Block& block, int step, Shape shape, std::vector<double>& out);

  // Writes the matrices of these steps, padded with zeros. With `continuing`, writes only the part
  // of A by which a run goes on, as a matrix of its own.
  void Write(const Block& block, int first, int count, Shape shape, bool continuing, double* out);

  // Adds to out[step][slot inside] the probability that a run starts there.
  void AddStarts(const Block& block, int first, int count, Shape shape, double* out);

  // Whether the block's own matrices already have this form.
  bool InOrder(const Block& block, Shape shape);

 private:
  // Makes the next two members those of these tables.
  void Learn(const DenseTables& tables);

  Partition partition_;
  const DenseTables* tables_ = nullptr;
  Shape dense_shape_;
  bool dense_in_order_ = false;
};

}  // namespace sojourn
