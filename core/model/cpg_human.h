#pragma once

#include "model/model.h"

namespace sojourn {

// As training measures it on chromosome 20.
inline constexpr MadeFor kHumanDna = {0.247, 0.011};

// The presets cpg-human and cpg-human-2, not yet validated. docs/cpg-human.md says how they were
// made.
Model CpgHuman();
Model CpgHuman2();

}  // namespace sojourn
