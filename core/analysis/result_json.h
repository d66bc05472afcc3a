#pragma once

#include <span>
#include <string>
#include <vector>

#include "analysis/json.h"
#include "analysis/query.h"
#include "analysis/request.h"
#include "distributions/law/distribution.h"

namespace sojourn {

Json DistributionJson(const Distribution& law);

// One item of a record's "results".
Json AnswerJson(const std::string& type, const Answer& answer);

// One item of the result's "records". `record` gives its id and origin.
Json RecordJson(const Record& record, Offset length, double log_likelihood,
                const std::vector<ParsedQuery>& queries, const std::vector<Answer>& answers);

// Intervals of offsets as [start, end] in the positions of the whole record.
Json SpansJson(std::span<const Interval> spans, const Context& context);

}  // namespace sojourn
