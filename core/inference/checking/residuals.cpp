#include "inference/checking/residuals.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "model/emissions/family.h"

namespace sojourn {
namespace {

// The z with P(Z > z) = tail, for a tail of at most a half. Newton's method on the logarithm, which
// is concave, comes down to it from above.
double UpperQuantile(double tail) {
  const double target = std::log(std::max(tail, 1e-290));
  double z = std::sqrt(-2 * (target + std::numbers::ln2));
  for (double step = 1; std::abs(step) > 1e-7; z += step) {
    const double above = NormalTails(z).above;
    const double density = std::exp(-z * z / 2 - kLogRootTwoPi);
    step = (std::log(above) - target) * above / density;
  }
  return z;
}

}  // namespace

std::optional<Cells> ObservedColumn::At(const Emitter& emitter, const Record& record,
                                        Offset at) const {
  const Cells cells = emitter.CellsAt(record, at, variable);
  if (std::isnan(cells[column]) || !emitter.density(variable).Observed(cells)) return std::nullopt;
  return cells;
}

TailAreas ObservedColumn::TailsOf(const Emitter& emitter, const Cells& cells, int context) const {
  return emitter.density(variable).Cumulative(cells, context % emitter.ContextCount(variable),
                                              column);
}

std::string ObservedColumn::Name(const Model& model, const Record& record) const {
  const std::vector<std::string>& named = model.variables[variable].columns;
  if (!named.empty()) return named[column];
  return record.columns.empty() ? "" : record.columns[0];
}

std::vector<ObservedColumn> ObservedColumns(const Model& model) {
  std::vector<ObservedColumn> columns;
  if (IsDna(model)) return columns;
  for (int variable = 0; variable < model.variables.size(); ++variable) {
    const bool is_angle = model.variables[variable].family->parameters[0].domain == Domain::kAngle;
    for (int column = 0; column < model.variables[variable].dimension(); ++column) {
      columns.push_back({variable, column, is_angle});
    }
  }
  return columns;
}

double NormalScore(TailAreas tails, double share) {
  const double left = 1 - tails.below - tails.above;
  const double atom = left > 1e-14 ? left : 0;  // else it is rounding, and would swamp a far tail
  const double below = tails.below + share * atom;
  const double above = tails.above + (1 - share) * atom;
  return below < above ? -UpperQuantile(std::min(below, 0.5)) : UpperQuantile(std::min(above, 0.5));
}

int ContextOf(const ForwardFilter& filter, int slot) {
  const StateSpace& space = filter.space();
  return space.chain().nodes[filter.slots()[slot].node].history % space.emitter().context_count();
}

Rows ForecastResiduals(const StateSpace& space, const Record& record, const Progress& progress) {
  const Emitter& emitter = space.emitter();
  const std::vector<ObservedColumn> columns = ObservedColumns(space.model());
  const std::vector<Alphabet::Column> read = AlphabetOf(space.model()).columns;
  Rows residuals(columns.size(), std::vector<double>(record.size(), kMissing));
  ForwardFilter filter(space);
  ForwardFilter ahead(space);
  Record unseen;  // the next row, with its covariates alone
  unseen.width = record.width;
  unseen.values.assign(record.width, kMissing);
  std::vector<double> forecast;  // [context]
  for (Offset at = 0; at < record.size(); ++at) {
    for (std::size_t i = 0; i < read.size(); ++i) {
      if (!read[i].observed) unseen.values[i] = record.values[at * record.width + i];
    }
    ahead = filter;
    if (!ahead.Observe(unseen, 0) || !filter.Observe(record, at)) RefuseImpossibleData(record, at);
    forecast.assign(emitter.context_count(), 0);
    const std::vector<double> weights = ahead.Weights();
    for (int slot = 0; slot < weights.size(); ++slot)
      forecast[ContextOf(ahead, slot)] += weights[slot];

    for (std::size_t i = 0; i < columns.size(); ++i) {
      const std::optional<Cells> cells = columns[i].At(emitter, record, at);
      if (!cells) continue;
      TailAreas mixed = {0, 0};
      for (int context = 0; context < forecast.size(); ++context) {
        if (forecast[context] == 0) continue;
        const TailAreas tails = columns[i].TailsOf(emitter, *cells, context);
        mixed.below += forecast[context] * tails.below;
        mixed.above += forecast[context] * tails.above;
      }
      if (columns[i].is_angle && std::min(mixed.below, mixed.above) < 1e-14) continue;
      residuals[i][at] = NormalScore(mixed, 0.5);
    }
    if (at % 4096 == 0) progress(static_cast<double>(at) / static_cast<double>(record.size()));
  }
  return residuals;
}

}  // namespace sojourn
