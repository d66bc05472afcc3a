#include "analysis/automaton_queries.h"
#include "analysis/query.h"
#include "analysis/query_fields.h"

namespace sojourn {
namespace {

Query ParseRunCount(const Field& query, const Settings& settings) {
  return CountingQuery(ReadRunRule(query, settings.model), query, settings);
}

}  // namespace

QueryType RunCountQuery() {
  return {"runCount",
          {"of", "minLength", "minGap", "start", "end", "curves", "curvePoints"},
          ParseRunCount};
}

}  // namespace sojourn
