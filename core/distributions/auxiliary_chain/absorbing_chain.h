#pragma once

#include <span>
#include <vector>

#include "distributions/auxiliary_chain/waiting_time.h"
#include "distributions/law/moments.h"
#include "model/chain.h"
#include "patterns/automaton.h"

namespace sojourn {

// How a wait turns out over all time.
struct UnboundedWait {
  Moments time;  // given that it ends
  double never = 0;
  std::vector<double> endings;  // [output - 1]
};

// Carries a wait on with no more data. `so_far` is what has ended by time `now`, and `waiting` the
// rest, each pair once. The model's chain times the automaton is an absorbing chain, which is
// solved exactly.
UnboundedWait WaitForever(const Chain& chain, const Automaton& automaton, UnboundedWait so_far,
                          Offset now, std::span<const Waiting> waiting);

}  // namespace sojourn
