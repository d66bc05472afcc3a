// The posterior chain of a window alone: the law of X_start..X_end, still given all the data.
#pragma once

#include <span>
#include <vector>

#include "base/interval.h"
#include "base/progress.h"
#include "inference/posterior/block.h"
#include "inference/posterior/posterior_chain.h"

namespace sojourn {

// Cuts blocks so that the window looks like a record: its first step leaves the root, with the
// marginals as its probabilities, and its last closes a segment. Offsets stay those of the record.
class WindowClipper {
 public:
  WindowClipper(const Trellis& trellis, Interval window)
      : root_(&trellis.space().root()), window_(window) {}

  // The block itself if nothing is to be cut, else a copy that is valid until the next call. The
  // block must overlap the window.
  const Block& Clip(const Block& block);

 private:
  const Layer* root_;
  Interval window_;
  Link opening_;
  Block clipped_;
};

// Hands the clipped blocks of the window, in order, to the sink. Blocks after it are never made.
void SweepWindow(PosteriorChain& chain, Interval window, BlockSink& sink,
                 const Progress& progress = {});

// The parts of `spans` that lie in the window.
std::vector<Interval> ClipSpans(std::span<const Interval> spans, Interval window);

}  // namespace sojourn
