#include "distributions/path_statistics.h"

#include <algorithm>
#include <vector>

#include "inference/posterior/window.h"

namespace sojourn {
namespace {

// Calls visit(offset, state) along the observed offsets of the window, until it returns false.
template <class Visit>
void WalkPath(const Path& path, const Trellis& trellis, Interval window, const Visit& visit) {
  constexpr Offset kChunk = 1 << 14;
  const Offset end = std::min(window.end, trellis.record().size());
  for (Offset at = window.begin; at < end;) {
    for (const int state : path.States({at, std::min(at + kChunk, end)})) {
      if (!visit(at++, state)) return;
    }
  }
}

// Calls visit(offset) at each output, until it returns false.
template <class Visit>
void WalkOutputs(const Path& path, const Trellis& trellis, const Automaton& automaton,
                 Interval window, const Visit& visit) {
  int current = 0;
  WalkPath(path, trellis, window, [&](Offset at, int state) {
    const Automaton::Move move = state == Path::kNoState
                                     ? Automaton::Move{automaton.restart[current], 0}
                                     : automaton.Read(current, state);
    current = move.next;
    return move.output == 0 || visit(at);
  });
}

}  // namespace

Offset CountOn(const Path& path, const Trellis& trellis, const Automaton& automaton,
               Interval window) {
  Offset count = 0;
  WalkOutputs(path, trellis, automaton, window, [&](Offset) {
    ++count;
    return true;
  });
  return count;
}

Offset CountOn(const Path& path, const Trellis& trellis, const RunRule& rule, Interval window) {
  return CountRuns(rule, ClipSpans(path.Runs(rule.of), window), trellis.segments());
}

std::optional<Offset> FirstOutputOn(const Path& path, const Trellis& trellis,
                                    const Automaton& automaton) {
  std::optional<Offset> first;
  WalkOutputs(path, trellis, automaton, kEverywhere, [&](Offset at) {
    first = at;
    return false;
  });
  return first;
}

Offset LongestRunOn(const Path& path, const Trellis& trellis, const RunShape& shape,
                    Interval window) {
  Offset longest = 0;
  if (shape.cycle.size() == 1 && shape.min_gap == 1) {
    for (const Interval& run : ClipSpans(path.Runs(shape.cycle[0]), window))
      longest = std::max(longest, run.size());
    return longest;
  }
  const std::vector<int> phases = shape.Phases();
  Interval run;
  int last_phase = RunShape::kOutside;  // that of the run's last offset, while it can be resumed
  WalkPath(path, trellis, window, [&](Offset at, int state) {
    if (state == Path::kNoState || at - run.end >= shape.min_gap) last_phase = RunShape::kOutside;
    if (state == Path::kNoState || phases[state] == RunShape::kOutside) return true;
    if (last_phase == RunShape::kOutside || !shape.Follows(last_phase, phases[state]))
      run.begin = at;
    run.end = at + 1;
    last_phase = phases[state];
    longest = std::max(longest, run.size());
    return true;
  });
  return longest;
}

}  // namespace sojourn
