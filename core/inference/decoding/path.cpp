#include "inference/decoding/path.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "inference/trellis/dense_tables.h"

namespace sojourn {
namespace {

// Whether a slot of dense pieces is in `of`, if that is the same for all four bases.
std::optional<bool> DenseSlotIn(const DenseTables& tables, int slot, const StateSet& of) {
  const bool inside = of[tables.links[0]->to->states[slot]];
  for (int base = 1; base < kPlainBases; ++base) {
    if (of[tables.links[base]->to->states[slot]] != inside) return std::nullopt;
  }
  return inside;
}

}  // namespace

void Path::Prepend(std::vector<Stretch>& stretches, Interval span, int slot) {
  if (!stretches.empty() && stretches.back().slot == slot &&
      stretches.back().span.begin == span.end) {
    stretches.back().span.begin = span.begin;
  } else {
    stretches.push_back({span, slot});
  }
}

Path::Path(std::shared_ptr<const Trellis> trellis, std::vector<Stretch> stretches)
    : trellis_(std::move(trellis)), stretches_(std::move(stretches)) {
  std::reverse(stretches_.begin(), stretches_.end());
}

template <class Visit>
void Path::ForEachPart(Interval span, const Visit& visit) const {
  const std::span<const Piece> pieces = trellis_->pieces();
  auto stretch = std::partition_point(stretches_.begin(), stretches_.end(),
                                      [&](const Stretch& s) { return s.span.end <= span.begin; });
  auto piece = pieces.begin() + trellis_->PieceAt(span.begin);
  while (stretch != stretches_.end() && piece != pieces.end() && piece->span.begin < span.end) {
    const Interval part = {std::max({span.begin, stretch->span.begin, piece->span.begin}),
                           std::min({span.end, stretch->span.end, piece->span.end})};
    if (part.size() > 0) visit(*piece, part, stretch->slot);
    if (stretch->span.end <= piece->span.end) {
      ++stretch;
    } else {
      ++piece;
    }
  }
}

std::vector<int> Path::States(Interval span) const {
  std::vector<int> states(span.size(), kNoState);
  const Bases& bases = trellis_->record().bases;
  const DenseTables* dense = trellis_->space().dense();
  ForEachPart(span, [&](const Piece& piece, Interval part, int slot) {
    for (Offset at = part.begin; at < part.end; ++at) {
      const Link& link = piece.dense ? *dense->links[dense->by_pairs ? bases[at] : 0]
                                     : trellis_->LinkAt(piece.segment, at);
      states[at - span.begin] = link.to->states[slot];
    }
  });
  return states;
}

std::vector<Interval> Path::Runs(const StateSet& of) const {
  std::vector<Interval> runs;
  const auto add = [&](Interval span) {
    if (!runs.empty() && runs.back().end == span.begin) {
      runs.back().end = span.end;
    } else {
      runs.push_back(span);
    }
  };
  ForEachPart({0, trellis_->horizon()}, [&](const Piece& piece, Interval part, int slot) {
    const std::optional<bool> inside =
        piece.dense ? DenseSlotIn(*trellis_->space().dense(), slot, of) : std::nullopt;
    if (inside) {
      if (*inside) add(part);
      return;
    }
    for (Offset at = part.begin; at < part.end; ++at) {
      if (of[trellis_->LinkAt(piece.segment, at).to->states[slot]]) add({at, at + 1});
    }
  });
  return runs;
}

}  // namespace sojourn
