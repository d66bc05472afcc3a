#include "inference/trellis/refusals.h"

#include <cmath>
#include <string>
#include <vector>

#include "base/error.h"
#include "base/text.h"

namespace sojourn {

void RefuseImpossibleData(const Record& record, Offset at) {
  throw Error(ErrorKind::kImpossibleData,
              "The model cannot produce these data: the first impossible position is " +
                  std::to_string(record.origin + at + 1) +
                  (record.id.empty() ? "" : " of " + Quote(record.id)) +
                  ". No state that can be reached there can emit what was observed.");
}

void RefuseOutlier(const Emitter& emitter, const Record& record, Interval span) {
  std::vector<double> logs(emitter.context_count());
  Offset worst = span.begin;
  double least = 0;
  for (Offset at = span.begin; at < span.end; ++at) {
    emitter.RelativeLogs(record, at, logs);
    for (const double log : logs) {
      if (!std::isfinite(log) || log >= least) continue;
      least = log;
      worst = at;
    }
  }
  double value = 0;
  for (int column = 0; column < record.width; ++column) {
    const double cell = record.values[worst * record.width + column];
    if (std::abs(cell) > std::abs(value)) value = cell;
  }
  throw Error(ErrorKind::kInvalidData,
              "The value " + FormatNumber(value) + " at " + record.PlaceOf(worst) +
                  (record.id.empty() ? "" : " of " + Quote(record.id)) +
                  " lies so far from the states that can be there that rounding hides which path "
                  "is likelier. If it stands for a missing value, list it under \"missing\".");
}

}  // namespace sojourn
