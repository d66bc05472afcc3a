#include "inference/posterior/window.h"

#include <algorithm>

namespace sojourn {

const Block& WindowClipper::Clip(const Block& block) {
  const bool opens = block.begin <= window_.begin;
  const bool closes = block.begin + block.size >= window_.end;
  const auto first = static_cast<int>(std::max<Offset>(window_.begin - block.begin, 0));
  const auto end = static_cast<int>(std::min<Offset>(window_.end - block.begin, block.size));
  if (first == 0 && end == block.size && (!opens || block.opens_segment) &&
      (!closes || block.closes_segment)) {
    return block;
  }

  clipped_ = {};
  clipped_.begin = block.begin + first;
  clipped_.size = end - first;
  clipped_.opens_segment = opens || block.opens_segment;
  clipped_.closes_segment = closes || block.closes_segment;
  const auto append = [](const double* values, std::size_t count, std::vector<int>& firsts,
                         std::vector<double>& all) {
    firsts.push_back(static_cast<int>(all.size()));
    all.insert(all.end(), values, values + count);
  };
  if (opens) {
    opening_ = {root_, block.link(first).to, {}, {}, {}};
    for (int slot = 0; slot < opening_.to->size(); ++slot) opening_.edges.push_back({0, slot});
  }
  const double certain = 1;
  append(opens ? &certain : block.marginals(-1), opens ? 1 : block.link(0).from->size(),
         clipped_.first_marginal, clipped_.marginal_values);
  for (int i = first; i < end; ++i) {
    const bool from_root = opens && i == first;
    const Link& link = from_root ? opening_ : block.link(i);
    clipped_.links.push_back(&link);
    append(from_root ? block.marginals(i) : block.steps(i), link.edges.size(), clipped_.first_step,
           clipped_.step_values);
    append(block.marginals(i), link.to->size(), clipped_.first_marginal, clipped_.marginal_values);
  }
  return clipped_;
}

void SweepWindow(PosteriorChain& chain, Interval window, BlockSink& sink,
                 const Progress& progress) {
  if (window.size() == 0) return;
  WindowClipper clipper(chain.trellis(), window);
  const std::span<const Piece> pieces = chain.trellis().pieces();
  for (int index = chain.BlockAt(window.begin);
       index < chain.block_count() && pieces[index].span.begin < window.end; ++index) {
    const Block& block = clipper.Clip(chain.Load(index));
    sink.Consume(block);
    progress(static_cast<double>(block.begin + block.size - window.begin) /
             static_cast<double>(window.size()));
  }
}

std::vector<Interval> ClipSpans(std::span<const Interval> spans, Interval window) {
  std::vector<Interval> parts;
  for (const Interval& span : spans) {
    const Interval part = {std::max(span.begin, window.begin), std::min(span.end, window.end)};
    if (part.size() > 0) parts.push_back(part);
  }
  return parts;
}

}  // namespace sojourn
