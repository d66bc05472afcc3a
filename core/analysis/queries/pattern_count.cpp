#include "analysis/automaton_queries.h"
#include "analysis/pattern_fields.h"
#include "analysis/query.h"

namespace sojourn {
namespace {

Query ParsePatternCount(const Field& query, const Settings& settings) {
  return CountingQuery(ReadPatternCount(query, settings.model), query, settings);
}

}  // namespace

QueryType PatternCountQuery() {
  return {"patternCount",
          {"anyOf", "expression", "scan", "counting", "curves", "curvePoints"},
          ParsePatternCount};
}

}  // namespace sojourn
