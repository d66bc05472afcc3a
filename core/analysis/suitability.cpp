#include "analysis/suitability.h"

#include <algorithm>

namespace sojourn {

Suitability::Suitability(const Request& request)
    : matters_(request.root["fit"].present() || request.queries.empty() ||
               std::any_of(request.queries.begin(), request.queries.end(),
                           [](const ParsedQuery& query) {
                             return query.conditional && query.type->uses_model;
                           })),
      series_(request.selection.transform != Transform::kNone) {}

void Suitability::Measure(const StateSpace& space, const Record& record,
                          Tally::Entries& /*entries*/) {
  if (matters_) series_.Add(space, record);
}

std::vector<std::string> Suitability::Warnings(const Model& /*model*/,
                                               const Tally& /*tally*/) const {
  return series_.Warnings();
}

}  // namespace sojourn
