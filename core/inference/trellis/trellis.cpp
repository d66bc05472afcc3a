#include "inference/trellis/trellis.h"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "base/error.h"
#include "base/limits.h"

namespace sojourn {
namespace {

constexpr Offset kLeastDense = 16;

// The first offset from `at` whose base is not plain, or `end`.
Offset SkipPlain(const Bases& bases, Offset at, Offset end) {
  while (at < end) {
    const std::span<const std::uint8_t> codes = bases.From(at);
    const auto size = static_cast<std::size_t>(std::min<Offset>(codes.size(), end - at));
    std::size_t i = 0;
    for (std::uint64_t eight = 0; i + 8 <= size; i += 8) {
      std::memcpy(&eight, codes.data() + i, 8);
      if ((eight & 0xFCFC'FCFC'FCFC'FCFC) != 0) break;
    }
    while (i < size && codes[i] < kPlainBases) ++i;
    at += static_cast<Offset>(i);
    if (i < size) break;
  }
  return at;
}

std::vector<Interval> FindSegments(const Bases& bases, Offset horizon) {
  std::vector<Interval> segments;
  const Offset size = bases.size();
  Offset begin = 0;
  for (Offset at = SkipPlain(bases, 0, size); at < size; at = SkipPlain(bases, at, size)) {
    const Offset first = at;
    while (at < size && bases[at] == kBaseN) ++at;
    if (at - first >= kLeastAssemblyGap) {
      if (first > begin) segments.push_back({begin, first});
      begin = at;
    }
    if (at == first) ++at;
  }
  if (horizon > begin) segments.push_back({begin, horizon});
  return segments;
}

Offset EndOfObservations(const Record& record) {
  const auto missing = [&](Offset at) {
    return record.values.empty() ? record.bases[at] == kBaseMissing
                                 : std::isnan(record.values[at * record.width]);
  };
  Offset end = record.size();
  while (end > 0 && missing(end - 1)) --end;
  return end;
}

// A large model gets short pieces, but not so short that the checkpoints outweigh one piece.
Offset SparsePieceSize(const Chain& chain, Offset horizon) {
  const auto nodes = static_cast<double>(chain.nodes.size());
  double edges = 0;
  for (const Chain::Node& node : chain.nodes) edges += static_cast<double>(node.edges.size());
  const auto length = static_cast<double>(horizon);
  const double wanted = std::max({131'072 / edges, std::sqrt(2 * length * nodes / edges), 1.0});
  const double size = std::min(std::floor(wanted), static_cast<double>(Trellis::kPieceSize));
  CheckLimit(8 * (size * (edges + nodes) + 2 * nodes * length / size), limits::kWorkingBytes,
             "This model on data of this length", "bytes",
             "Reduce model.order, the number of states or the length.");
  return static_cast<Offset>(size);
}

}  // namespace

Trellis::Trellis(const StateSpace& space, const Record& record, Offset horizon)
    : space_(&space),
      record_(&record),
      horizon_(horizon),
      informed_(EndOfObservations(record)),
      segments_(FindSegments(record.bases, horizon)) {
  const Offset sparse_size = SparsePieceSize(space.chain(), horizon);
  for (const Interval& segment : segments_) CutSegment(segment, sparse_size);
}

void Trellis::CutSegment(const Interval& segment, Offset sparse_size) {
  Offset done = segment.begin;
  const auto cut_to = [&](Offset end, bool dense) {
    while (done < end) {
      const Offset next = std::min(end, done + (dense ? kPieceSize : sparse_size));
      pieces_.push_back({{done, next}, segment, dense});
      done = next;
    }
  };
  const Offset observed = std::min(segment.end, informed_);
  for (Offset at = segment.begin; space_->dense() != nullptr && at < observed;) {
    const Offset end = SkipPlain(record_->bases, at, observed);
    if (end - at > kLeastDense) {
      cut_to(at + 1, false);
      cut_to(end, true);
    }
    at = end + 1;
  }
  cut_to(observed, false);
  cut_to(std::min(segment.end, record_->size()), false);
  cut_to(segment.end, false);
}

int Trellis::PieceAt(Offset at) const {
  const auto found = std::partition_point(pieces_.begin(), pieces_.end(),
                                          [&](const Piece& piece) { return piece.span.end <= at; });
  return static_cast<int>(found - pieces_.begin());
}

const Link& Trellis::LinkAt(const Interval& segment, Offset at) const {
  // A layer depends on the last m observations alone.
  const Layer* layer = &space_->root();
  const Emitter& emitter = space_->emitter();
  for (Offset before = std::max(segment.begin, at - space_->model().order); before < at; ++before) {
    layer = space_->Next(*layer, emitter.CodeAt(*record_, before)).to;
  }
  return space_->Next(*layer, emitter.CodeAt(*record_, at));
}

void Trellis::ReadLinks(const Piece& piece, std::vector<const Link*>& out) const {
  out.assign(1, &LinkAt(piece.segment, piece.span.begin));
  for (Offset at = piece.span.begin + 1; at < piece.span.end; ++at) {
    out.push_back(&space_->Next(*out.back()->to, space_->emitter().CodeAt(*record_, at)));
  }
}

void Trellis::ReadBases(const Piece& piece, std::vector<std::uint8_t>& out) const {
  out.resize(piece.span.size() + 1);
  record_->bases.Read(piece.span.begin - 1, out);
}

void Trellis::LogEmissions(Offset at, std::span<double> out) const {
  const double base = space_->emitter().RelativeLogs(*record_, at, out);
  for (double& value : out) value += base;
}

}  // namespace sojourn
