#include "analysis/automaton_queries.h"
#include "analysis/pattern_fields.h"
#include "analysis/query.h"

namespace sojourn {
namespace {

Query ParseOccupancy(const Field& query, const Settings& settings) {
  return CountingQuery(ReadOccupancy(query, settings.model), query, settings);
}

}  // namespace

QueryType OccupancyQuery() { return {"occupancy", {"of", "start", "end"}, ParseOccupancy}; }

}  // namespace sojourn
