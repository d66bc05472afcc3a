// Statistics of one decoded path, to mark beside their distributions.
#pragma once

#include <limits>
#include <optional>

#include "base/interval.h"
#include "inference/decoding/path.h"
#include "inference/trellis/trellis.h"
#include "patterns/automaton.h"
#include "patterns/run_rule.h"
#include "patterns/run_shape.h"

namespace sojourn {

inline constexpr Interval kEverywhere = {0, std::numeric_limits<Offset>::max()};

// How many moves have an output, or how many runs count, on the window alone.
Offset CountOn(const Path& path, const Trellis& trellis, const Automaton& automaton,
               Interval window);
Offset CountOn(const Path& path, const Trellis& trellis, const RunRule& rule, Interval window);

// The offset of the first move with an output, if there is one.
std::optional<Offset> FirstOutputOn(const Path& path, const Trellis& trellis,
                                    const Automaton& automaton);

Offset LongestRunOn(const Path& path, const Trellis& trellis, const RunShape& shape,
                    Interval window = kEverywhere);

}  // namespace sojourn
