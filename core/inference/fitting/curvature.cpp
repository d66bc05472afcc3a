#include "inference/fitting/curvature.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <utility>

#include "base/error.h"
#include "base/random.h"

namespace sojourn {
namespace {

// In the units of the coordinates.
constexpr double kDifferenceStep = 1e-4;
constexpr double kFlatCurvature = 1e-6;

// Calls visit(parameter of the first, its entry, the second's entry) for models of one shape.
template <class Visit>
void ForEachPair(Model& first, Model second, const Visit& visit) {
  const std::vector<Parameter> own = ParametersOf(first);
  const std::vector<Parameter> other = ParametersOf(second);
  for (std::size_t i = 0; i < own.size(); ++i) {
    for (std::size_t row = 0; row < own[i].rows.size(); ++row) {
      const double* value = other[i].rows[row].data();
      for (double& entry : own[i].rows[row]) visit(own[i], entry, *value++);
    }
  }
}

}  // namespace

Curvature::Curvature(const Coordinates& coordinates, const Problem& problem,
                     const Progress& progress)
    : coordinates_(&coordinates), problem_(&problem) {
  const int size = coordinates.size();
  std::vector<double> point(size);
  const auto part = [&](int pass) {
    return progress.Part(pass / (size + 1.0), (pass + 1) / (size + 1.0));
  };
  const std::optional<Height> top = coordinates.HeightAt(point, part(0));
  if (top) top_ = top->value;
  Rows information(size, std::vector<double>(size));
  for (int i = 0; top && i < size; ++i) {
    point[i] = kDifferenceStep;
    const std::optional<Height> beside = coordinates.HeightAt(point, part(i + 1));
    point[i] = 0;
    for (int j = 0; beside && j < size; ++j) {
      const double half = (top->gradient[j] - beside->gradient[j]) / kDifferenceStep / 2;
      information[i][j] += half;
      information[j][i] += half;
    }
  }
  axes_ = Eigenpairs(std::move(information));
}

Model Curvature::SlopesAlong(const std::vector<double>& direction) const {
  constexpr double kStep = 1e-3;
  std::vector<double> point(direction.size());
  AddMultiple(point, kStep, direction);
  Model slopes = coordinates_->ModelAt(point);
  AddMultiple(point, -2 * kStep, direction);
  ForEachPair(slopes, coordinates_->ModelAt(point),
              [](const Parameter& parameter, double& ahead, double behind) {
                ahead -= behind;
                if (parameter.domain == Domain::kAngle) {
                  ahead = std::remainder(ahead, 2 * std::numbers::pi);
                }
                ahead /= 2 * kStep;
              });
  return slopes;
}

Model Curvature::StandardErrors() const {
  constexpr double kFlatShare = 0.01;  // of its error, that a number may move along a flat unit
  Model errors = SlopesAlong(std::vector<double>(axes_.size()));  // all 0
  Model drifts = errors;
  for (const auto& [curvature, direction] : axes_) {
    const bool flat = curvature < kFlatCurvature;
    const double width = flat ? 1 : 1 / std::sqrt(curvature);
    ForEachPair(flat ? drifts : errors, SlopesAlong(direction),
                [&](const Parameter& /*of*/, double& sum, double slope) {
                  sum = std::hypot(sum, slope * width);
                });
  }
  ForEachPair(errors, drifts, [](const Parameter& /*of*/, double& error, double drift) {
    if (!(drift < kFlatShare * error)) error = kMissing;
  });
  return errors;
}

ParameterDraws Curvature::Draw(int count, std::uint64_t seed, const Progress& progress) const {
  constexpr double kLeeway = 5;  // in log-likelihood, beyond twice the fall that was expected
  constexpr double kNearer = 0.7;
  constexpr double kNotableShare = 0.2;
  Random random(seed);
  ParameterDraws draws;
  int redrawn = 0;
  for (int i = 0; i < count; ++i) {
    for (double width = 1; draws.models.size() == i; width *= kNearer) {
      std::vector<double> point(axes_.size());
      double fall = 0;
      for (const auto& [curvature, direction] : axes_) {
        if (curvature < kFlatCurvature) continue;
        const double normal = random.Normal();
        fall += normal * normal / 2;
        AddMultiple(point, width * normal / std::sqrt(curvature), direction);
      }
      redrawn += width == kNearer ? 1 : 0;
      try {
        Model model = Validated(coordinates_->ModelAt(point));
        if (width < kFlatCurvature ||
            LogLikelihood(model, problem_->records, {}) > top_ - 2 * fall - kLeeway) {
          draws.models.push_back(std::move(model));
        }
      } catch (const Error&) {
        if (width < kFlatCurvature) throw;
      }
      progress(static_cast<double>(i) / count);
    }
  }
  if (redrawn > kNotableShare * count) {
    draws.warnings.emplace_back(
        "The likelihood is far from normal around its maximum, so the averaged distributions are "
        "rough, and may be too narrow. The data say little about some parameters.");
  }
  return draws;
}

}  // namespace sojourn
