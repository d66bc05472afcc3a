#pragma once

#include <memory>
#include <vector>

#include "base/state_set.h"
#include "inference/trellis/trellis.h"

namespace sojourn {

// One hidden path through a trellis, kept as stretches of equal slots: small for a chromosome.
class Path {
 public:
  static constexpr int kNoState = -1;  // in an assembly gap

  struct Stretch {
    Interval span;
    int slot;
  };

  // Adds earlier offsets to stretches that are listed from the last to the first.
  static void Prepend(std::vector<Stretch>& stretches, Interval span, int slot);

  // From stretches in that order.
  Path(std::shared_ptr<const Trellis> trellis, std::vector<Stretch> stretches);

  // The hidden state at each offset of `span`.
  [[nodiscard]] std::vector<int> States(Interval span) const;

  // The maximal stretches in `of`.
  [[nodiscard]] std::vector<Interval> Runs(const StateSet& of) const;

 private:
  // Calls visit(piece, part, slot) for each part of `span` that has one piece and one slot.
  template <class Visit>
  void ForEachPart(Interval span, const Visit& visit) const;

  std::shared_ptr<const Trellis> trellis_;
  std::vector<Stretch> stretches_;
};

struct Decoding {
  Path path;               // over the observed offsets, not up to the horizon
  double log_probability;  // log P(path, data)
};

}  // namespace sojourn
