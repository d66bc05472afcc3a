#pragma once

#include <span>
#include <vector>

#include "base/state_set.h"
#include "inference/trellis/trellis.h"

namespace sojourn {

// One hidden path through a trellis, kept as stretches of equal slots: small for a chromosome.
class Path {
 public:
  static constexpr int kNoState = -1;  // in an assembly gap

  explicit Path(const Trellis& trellis) : trellis_(&trellis) {}

  // Sets the slot of the offsets in `span`. Calls come in order of offset.
  void Append(Interval span, int slot);

  // The hidden state at each offset of `span`.
  [[nodiscard]] std::vector<int> States(Interval span) const;

  // The maximal stretches in `of`.
  [[nodiscard]] std::vector<Interval> Runs(const StateSet& of) const;

 private:
  struct Stretch {
    Interval span;
    int slot;
  };

  // Calls visit(piece, part, slot) for each part of `span` that has one piece and one slot.
  template <class Visit>
  void ForEachPart(Interval span, const Visit& visit) const;

  const Trellis* trellis_;
  std::vector<Stretch> stretches_;
};

struct Decoding {
  Path path;               // over the observed offsets, not up to the horizon
  double log_probability;  // log P(path, data)
};

}  // namespace sojourn
