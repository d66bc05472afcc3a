// Statistics of one decoded path, to mark beside their distributions.
#pragma once

#include <optional>

#include "base/interval.h"
#include "inference/decoding/path.h"
#include "inference/trellis/trellis.h"
#include "patterns/automaton.h"
#include "patterns/run_shape.h"

namespace sojourn {

// How many moves have an output.
Offset CountOn(const Path& path, const Trellis& trellis, const Automaton& automaton);

// The offset of the first move with an output, if there is one.
std::optional<Offset> FirstOutputOn(const Path& path, const Trellis& trellis,
                                    const Automaton& automaton);

Offset LongestRunOn(const Path& path, const Trellis& trellis, const RunShape& shape);

}  // namespace sojourn
