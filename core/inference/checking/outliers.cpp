#include "inference/checking/outliers.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

namespace sojourn {
namespace {

struct ValueRange {
  double low = std::numeric_limits<double>::infinity();
  double high = -std::numeric_limits<double>::infinity();

  [[nodiscard]] bool Holds(double value) const { return value >= low && value <= high; }
  void Cover(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
};

// Two or more nines, as 99, -9999 or -999.9, or a power of ten from 1e19.
bool LooksLikeCode(double value) {
  const double size = std::abs(value);
  if (size < 99) return false;
  const double power = std::pow(10, std::round(std::log10(size)));
  const double short_by = power - size;
  if (size > 1e18) return std::abs(short_by) < 1e-3 * power;
  return short_by == 1 || std::abs(short_by - 0.1) < 1e-6 || std::abs(short_by - 0.01) < 1e-6;
}

void Note(Outliers& outliers, Offset at, double value) {
  if (outliers.count++ > 0) return;
  outliers.first = at;
  outliers.value = value;
}

Outliers FindCodes(const Emitter& emitter, const Record& record, ObservedColumn column) {
  const auto value_at = [&](Offset at) {
    return emitter.CellsAt(record, at, column.variable)[column.column];
  };
  ValueRange others;
  bool any = false;
  for (Offset at = 0; at < record.size(); ++at) {
    const double value = value_at(at);
    if (others.Holds(value) || std::isnan(value)) continue;
    if (LooksLikeCode(value)) {
      any = true;
    } else {
      others.Cover(value);
    }
  }
  Outliers codes = {.is_code = true};
  const double width = others.high - others.low;
  for (Offset at = 0; any && width > 0 && at < record.size(); ++at) {
    const double value = value_at(at);
    if (value < others.low - width || value > others.high + width) Note(codes, at, value);
  }
  return codes;
}

}  // namespace

Outliers FindOutliers(const StateSpace& space, const Record& record, ObservedColumn column,
                      double tail, Offset thorough) {
  const Emitter& emitter = space.emitter();
  std::vector<ValueRange> explained(emitter.ContextCount(column.variable));
  const auto explains = [&](const Cells& cells) {
    for (int context = 0; context < explained.size(); ++context) {
      const TailAreas tails = column.TailsOf(emitter, cells, context);
      if (1 - std::max(tails.below, tails.above) < tail) continue;
      explained[context].Cover(cells[column.column]);
      return true;
    }
    return false;
  };
  Outliers outliers;
  bool varied = false;
  Offset at = 0;
  for (; at < record.size() && outliers.count < Outliers::kMostCounted; ++at) {
    const double value = emitter.CellsAt(record, at, column.variable)[column.column];
    const auto holds = [&](const ValueRange& range) { return range.Holds(value); };
    if (at >= thorough && std::any_of(explained.begin(), explained.end(), holds)) continue;
    const std::optional<Cells> cells = column.At(emitter, record, at);
    if (!cells || explains(*cells)) continue;
    Note(outliers, at, value);
    varied = varied || value != outliers.value;
  }
  outliers.most = varied && outliers.count > 3 && 4 * outliers.count > at;
  return outliers.count > 0 ? outliers : FindCodes(emitter, record, column);
}

}  // namespace sojourn
