#include "distributions/runs/run_steps.h"

#include <cstddef>
#include <utility>

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "distributions/runs/sliding_product.h"

namespace sojourn {

Shape RunSteps::ShapeOf(Interval span) {
  Shape shape;
  ForEachPart(*chain_, span, [&](const Block& block, int first, int count) {
    shape.Cover(partition_.ShapeOf(block, first, count));
    return true;
  });
  return shape;
}

void RunSteps::ReadSpan(Interval span) {
  if (std::exchange(span_, span) == span) return;
  shape_ = {};
  for (bool whole = false; !whole;) {
    whole = true;
    ForEachPart(*chain_, span, [&](const Block& block, int first, int count) {
      const int before = shape_.inside;
      shape_.Cover(partition_.ShapeOf(block, first, count));
      const Offset done = block.begin + first - span.begin;
      const std::size_t area = static_cast<std::size_t>(shape_.inside) * shape_.inside;
      if (done == 0) {
        // Two sliding products and their scratch space are as large again, each.
        const double bytes = 40.0 * static_cast<double>(span.size()) * static_cast<double>(area);
        if (bytes > limits::kWorkingBytes) {
          CheckLimit(
              bytes, limits::kWorkingBytes,
              "Following runs over " + FormatCount(static_cast<double>(span.size())) + " positions",
              "bytes", "Pick a shorter region.");
        }
        continuing_.resize(span.size() * area);
      }
      whole = done == 0 || shape_.inside == before;  // else what has been written is too narrow
      if (whole) partition_.Write(block, first, count, shape_, true, &continuing_[done * area]);
      return whole;
    });
  }
}

void RunSteps::SlideProduct(Offset width, std::vector<double>& out) {
  if (width == 1) {
    out = continuing_;
    return;
  }
  const int in = shape_.inside;
  const auto slide = in == 1 ? WindowProducts<1> : in == 2 ? WindowProducts<2> : WindowProducts<0>;
  std::vector<double> scratch;
  slide({continuing_.data(), in, in, in * in}, static_cast<int>(span_.size()),
        static_cast<int>(std::min(width, span_.size())), out, scratch);
}

const double* RunSteps::Continuing(Offset at) const {
  if (!partition_.is_cycle()) return nullptr;
  return continuing_.data() + (at - span_.begin) * shape_.inside * shape_.inside;
}

const std::vector<double>& RunSteps::Marginals(Offset at) {
  const Block& block = chain_->Load(chain_->BlockAt(at));
  partition_.WriteMarginals(block, static_cast<int>(at - block.begin), shape_, marginals_);
  return marginals_;
}

void RunSteps::Starts(Interval part, std::vector<double>& out) {
  out.assign(part.size() * shape_.inside, 0);
  ForEachPart(*chain_, part, [&](const Block& block, int first, int count) {
    const Offset done = block.begin + first - part.begin;
    partition_.AddStarts(block, first, count, shape_, &out[done * shape_.inside]);
    return true;
  });
}

void RunSteps::ReadPart(Interval part) {
  part_ = part;
  steps_.resize(part.size() * shape_.area());
  ForEachPart(*chain_, part, [&](const Block& block, int first, int count) {
    const Offset done = block.begin + first - part.begin;
    partition_.Write(block, first, count, shape_, false, &steps_[done * shape_.area()]);
    return true;
  });
}

}  // namespace sojourn
