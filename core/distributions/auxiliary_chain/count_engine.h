#pragma once

#include <memory>

#include "distributions/counting/engine.h"
#include "patterns/automaton.h"

namespace sojourn {

// Theorem 3.3 for any automaton, with no subtraction: Psi_t = Psi_{t-1} M_t (16), where what makes
// an occurrence goes on at the next count (17). The table's rows are the auxiliary chain's states.
std::unique_ptr<CountEngine> MakeGeneralEngine(std::shared_ptr<const Automaton> automaton);

}  // namespace sojourn
