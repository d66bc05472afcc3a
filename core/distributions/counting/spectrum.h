// A count that sums many small contributions has a smooth law: of its spectrum only a few dozen
// frequencies are above rounding error, however many lanes the law spans. A step of the chain never
// adds mass to a frequency, so one that is negligible stays so.
#pragma once

#include "distributions/counting/table.h"
#include "distributions/law/distribution.h"

namespace sojourn {

// A length of at least `least` that the Fourier transform is quick for.
int FourierLength(int least);

// Turns the table into its spectrum over `period` lanes, less the frequencies whose mass is under
// `noise`. Returns false, and changes nothing, if that would not save lanes.
bool ToSpectrum(CountTable& table, int period, double noise);

// The way back. No count may have grown past the period.
void FromSpectrum(CountTable& table, int period, double noise);

// Convolve, for laws so wide that it would be slow. Tails under the rounding error are dropped.
Distribution ConvolveByFourier(const Distribution& a, const Distribution& b);

}  // namespace sojourn
