#include "distributions/longest/reach.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "distributions/law/tolerance.h"
#include "distributions/runs/products.h"

namespace sojourn {
namespace {

constexpr double kImpossibleCost = 200;  // far more than any run that matters has

double CostOf(double probability) {
  return probability > 1e-80 ? std::max(-std::log(probability), 0.0) : kImpossibleCost;
}

double LargestRowSum(const Matrices& steps, int count) {
  if (steps.size == 1) {
    double even = 1;  // two products, so that neither waits long
    double odd = count % 2 == 1 ? *steps[count - 1] : 1;
    for (int t = 0; t + 1 < count; t += 2) even *= *steps[t], odd *= *steps[t + 1];
    return Flushed(even) * Flushed(odd);
  }
  std::array<double, kMostSlots> sums{};
  std::array<double, kMostSlots> earlier{};
  sums.fill(1);
  for (int t = count - 1; t >= 0; --t) {
    for (int from = 0; from < steps.size; ++from) {
      double sum = 0;
      for (int to = 0; to < steps.size; ++to) sum += steps[t][from * steps.row + to] * sums[to];
      earlier[from] = sum;
    }
    std::copy_n(earlier.begin(), steps.size, sums.begin());
  }
  return *std::max_element(sums.begin(), sums.begin() + steps.size);
}

}  // namespace

Reach::Reach(const RunShape& run, const Trellis& trellis, double tolerance)
    : trellis_(trellis), splitter_(run), cell_bits_(trellis.horizon() > 4'000'000 ? 6 : 4) {
  const double share = AllowancePerPosition(tolerance, trellis.horizon()) / 2;
  most_cost_ = -std::log(share * (1 << cell_bits_));
  neglected_ = share * static_cast<double>(trellis.horizon());
  const Offset cells = (trellis.horizon() >> cell_bits_) + 1;
  entry_costs_.assign(cells, kImpossibleCost);
  passage_costs_.reserve(cells);
}

double Reach::Passage(const Block& block, int first, int count, Shape shape) {
  const int in = shape.inside;
  matrices_.resize(static_cast<std::size_t>(count) * in * in);
  splitter_.Write(block, first, count, shape, true, matrices_.data());
  return LargestRowSum({matrices_.data(), in, in, in * in}, count);
}

void Reach::Consume(const Block& block) {
  const Shape shape = splitter_.ShapeOf(block, 0, block.steady ? 1 : block.size);
  shape_.Cover(shape);
  const bool in_place = !splitter_.is_cycle() && splitter_.InOrder(block, shape);
  const int cell_size = 1 << cell_bits_;
  const double steady =
      block.steady && block.size >= cell_size ? Passage(block, 0, cell_size, shape) : 0;
  const auto add_cell = [&](double cost) {
    passage_costs_.push_back(cost + (passage_costs_.empty() ? 0 : passage_costs_.back()));
  };
  for (int first = 0; first < block.size;) {
    const Offset cell = (block.begin + first) >> cell_bits_;
    const auto cell_end = static_cast<int>(((cell + 1) << cell_bits_) - block.begin);
    const int count = std::min(cell_end, block.size) - first;
    if (in_place) {
      passage_ *=
          LargestRowSum({block.steps(first), shape.inside, shape.size(), shape.area()}, count);
    } else {
      passage_ *= block.steady && count == cell_size ? steady : Passage(block, first, count, shape);
    }
    first += count;
    if (first < cell_end) break;

    while (static_cast<Offset>(passage_costs_.size()) < cell) add_cell(kImpossibleCost);
    add_cell(CostOf(passage_));
    passage_ = 1;
    const Layer& layer = *block.link(first - 1).to;
    double inside = 0;
    for (int slot = 0; slot < layer.size(); ++slot) {
      if (splitter_.Inside(layer.states[slot])) inside += block.marginals(first - 1)[slot];
    }
    entry_costs_[cell] = static_cast<float>(CostOf(inside));
  }
}

double Reach::Cost(Offset cell, Offset length) const {
  const Offset whole_cells = (length >> cell_bits_) - 1;
  if (whole_cells < 0) return 0;
  if (cell + whole_cells >= static_cast<Offset>(passage_costs_.size())) return kImpossibleCost;
  return entry_costs_[cell] + (passage_costs_[cell + whole_cells] - passage_costs_[cell]);
}

Offset Reach::Longest() const {
  Offset longest = (1 << cell_bits_) - 1;
  for (Offset cell = 0; cell < cell_count(); ++cell) {
    while (Cost(cell, longest + 1) <= most_cost_) longest += 1 << cell_bits_;
  }
  Offset widest = 0;
  for (const Interval& segment : trellis_.segments()) widest = std::max(widest, segment.size());
  return std::min(longest, widest);
}

std::vector<Interval> Reach::Stretches(Offset length, Offset span) const {
  std::vector<Interval> stretches;
  for (const Interval& segment : trellis_.segments()) {
    const std::size_t earlier = stretches.size();
    for (Offset cell = segment.begin >> cell_bits_; (cell << cell_bits_) + length <= segment.end;
         ++cell) {
      if (Cost(cell, length) > most_cost_) continue;
      const Offset begin = std::max(cell << cell_bits_, segment.begin);
      const Offset end = std::min(((cell + 1) << cell_bits_) - 1 + span, segment.end);
      if (stretches.size() > earlier && begin <= stretches.back().end) {
        stretches.back().end = end;
      } else if (end - begin >= length) {
        stretches.push_back({begin, end});
      }
    }
  }
  return stretches;
}

bool Reach::Abounds(Offset length) const {
  double windows = 0;  // the expected number of cells from which such a run goes on
  for (Offset cell = 0; cell < cell_count(); ++cell) {
    const double cost = Cost(cell, length);
    if (cost < 1e-13) return true;
    if (cost < 20) windows += std::exp(-cost);
  }
  return windows * (1 << cell_bits_) > 30 * static_cast<double>(length);
}

}  // namespace sojourn
