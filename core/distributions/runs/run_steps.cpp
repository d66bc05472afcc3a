#include "distributions/runs/run_steps.h"

#include <cstddef>

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"

namespace sojourn {

void RunSteps::ReadSpan(Interval span) {
  span_ = span;
  shape_ = {};
  for (bool whole = false; !whole;) {
    whole = true;
    ForEachPart(*chain_, span, [&](const Block& block, int first, int count) {
      const int before = shape_.inside;
      shape_.Cover(partition_.ShapeOf(block, first, block.steady ? 1 : count));
      const Offset done = block.begin + first - span.begin;
      const std::size_t area = shape_.inside * shape_.inside;
      if (done == 0) {
        // Two sliding products and their scratch space are as large again, each.
        CheckLimit(
            40.0 * static_cast<double>(span.size()) * static_cast<double>(area),
            limits::kWorkingBytes,
            "Following runs over " + FormatCount(static_cast<double>(span.size())) + " positions",
            "bytes", "Pick a shorter region.");
        continuing_.resize(span.size() * area);
      }
      whole = done == 0 || shape_.inside == before;  // else what has been written is too narrow
      if (whole) partition_.Write(block, first, count, shape_, true, &continuing_[done * area]);
      return whole;
    });
  }
}

void RunSteps::SlideProduct(Offset width, std::vector<double>& out) {
  const int in = shape_.inside;
  const auto slide = in == 1 ? WindowProducts<1> : in == 2 ? WindowProducts<2> : WindowProducts<0>;
  slide({continuing_.data(), in, in, in * in}, static_cast<int>(span_.size()),
        static_cast<int>(std::min(width, span_.size())), out, scratch_);
}

void RunSteps::ReadPart(const Block& block, int first, int count) {
  block_ = &block;
  part_ = {block.begin + first, block.begin + first + count};
  steps_.resize(static_cast<std::size_t>(count) * shape_.area());
  partition_.Write(block, first, count, shape_, false, steps_.data());
}

const double* RunSteps::Continuing(Offset at) const {
  if (!partition_.is_cycle()) return nullptr;
  return continuing_.data() + (at - span_.begin) * shape_.inside * shape_.inside;
}

const std::vector<int>& RunSteps::PlacesBefore(Offset at) {
  const auto step = static_cast<int>(at - block_->begin);
  partition_.Places(step == 0 ? *block_->link(0).from : *block_->link(step - 1).to, shape_,
                    places_);
  return places_;
}

void RunSteps::Starts(Interval starts, bool afresh, std::vector<double>& out) {
  out.assign(starts.size() * shape_.inside, 0);
  partition_.AddStarts(*block_, static_cast<int>(starts.begin - block_->begin),
                       static_cast<int>(starts.size()), shape_, out.data());
  if (!afresh) return;
  const std::vector<int>& places = PlacesBefore(starts.begin + 1);
  for (std::size_t slot = 0; slot < places.size(); ++slot) {
    if (places[slot] < shape_.inside) out[places[slot]] = MarginalsBefore(starts.begin + 1)[slot];
  }
}

}  // namespace sojourn
