// A count that sums many small contributions has a smooth law: of its spectrum only a few dozen
// frequencies are above rounding error, however many terms the law spans. A step of the chain never
// adds mass to a frequency, so one that is negligible stays so.
#pragma once

#include "distributions/counting/table.h"

namespace sojourn {

// Turns the table into its spectrum over `period` terms, less the frequencies whose mass is under
// `noise`. Returns false, and changes nothing, if that would not save terms.
bool ToSpectrum(CountTable& table, int period, double noise);

// The way back. No count may have grown past the period.
void FromSpectrum(CountTable& table, int period, double noise);

}  // namespace sojourn
