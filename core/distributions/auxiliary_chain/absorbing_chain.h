#pragma once

#include <vector>

#include "distributions/auxiliary_chain/waiting_time.h"
#include "distributions/law/moments.h"
#include "inference/trellis/state_space.h"
#include "patterns/automaton.h"

namespace sojourn {

// How a wait turns out over all time.
struct UnboundedWait {
  Moments time;  // given that it ends
  double never = 0;
  std::vector<double> endings;  // [output - 1]
};

// Carries a wait on with no more data. `so_far` is what has ended by time `now`, and `waiting` the
// rest, each pair once. With no data the auxiliary chain is homogeneous, and is solved exactly as
// an absorbing chain. Refuses a wait that depends on semi-Markov stays too long to be counted.
UnboundedWait WaitForever(const StateSpace& space, const Automaton& automaton, UnboundedWait so_far,
                          Offset now, std::vector<Waiting> waiting);

}  // namespace sojourn
