#include "model/emissions/density.h"

#include <algorithm>

namespace sojourn {

double Density::SpanLogs(Cells cells, int count, std::span<double> out) const {
  const std::size_t contexts = out.size() / count;
  double shared = 0;
  for (int i = 0; i < count; ++i, cells.Advance()) {
    const std::span<double> logs = out.subspan(i * contexts, contexts);
    if (Observed(cells)) {
      const double own = Logs(cells, logs);
      shared += own + SubtractLargest(logs);
    } else {
      std::fill(logs.begin(), logs.end(), 0);
    }
  }
  return shared;
}

}  // namespace sojourn
