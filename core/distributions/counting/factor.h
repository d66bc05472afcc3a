// Some way past the last likely occurrence, what was counted before no longer depends on the state:
// every row of the table is one polynomial times a narrow one of its own. Dividing the common
// polynomial out leaves a narrow table, whose cells may be a little below 0.
#pragma once

#include <optional>
#include <span>

#include "distributions/counting/table.h"

namespace sojourn {

// A count of more terms is cheaper to carry on than to convolve.
inline constexpr int kWidestDivided = 1024;

// Divides the rows by `law`, the table's terms summed and scaled to 1, if quotients of two to six
// terms misplace no more than `allowance`. Returns the mass that they do misplace.
std::optional<double> DivideOut(CountTable& table, std::span<const double> law, double allowance);

}  // namespace sojourn
