#include "analysis/request.h"

#include <utility>

#include "analysis/model_json.h"
#include "analysis/reading_json.h"
#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "distributions/law/tolerance.h"
#include "sequence/observations.h"

namespace sojourn {
namespace {

Field ParseRoot(std::string_view json) {
  Field root = Field::Parse(json);
  CheckFormat(root);
  std::vector<std::string> allowed = SelectionFields();
  allowed.insert(allowed.end(), {"$schema", "version", "model", "observations", "horizon",
                                 "tolerance", "fit", "uncertainty", "queries"});
  root.AllowOnly(allowed);
  return root;
}

ParsedQuery ParseQuery(const Field& field, const Settings& settings) {
  std::vector<std::string> names;
  for (const QueryType& type : QueryTypes()) names.push_back(type.name);
  if (!field["type"].present()) {
    field["type"].Refuse("is missing; it must be one of " + QuoteAll(names) + ".");
  }
  const QueryType& type = QueryTypes()[field["type"].Choice(names)];
  std::vector<std::string> allowed = type.fields;
  allowed.insert(allowed.end(), {"type", "conditional"});
  field.AllowOnly(allowed);
  if (settings.unbounded && !type.takes_unbounded) {
    field.Refuse("a " + type.name + " query needs a finite horizon, not \"unbounded\".");
  }
  return {field, &type, field["conditional"].Bool(true), type.parse(field, settings)};
}

// Runs `add`, whose errors name no place, and gives them that of `field`.
template <class Add>
void AddAt(const Field& field, const Add& add) {
  try {
    add();
  } catch (const Error& error) {
    if (!error.field().empty()) throw;
    throw Error(error.kind(), error.what(), field.path());
  }
}

}  // namespace

Request::Request(std::string_view json)
    : root(ParseRoot(json)),
      model(ReadModel(root["model"])),
      tolerance(root["tolerance"].Probability(kDefaultTolerance)),
      selection(ReadSelection(root)) {
  if (tolerance > 0.01) root["tolerance"].Refuse("must be 0.01 or less.");
  if (const Field field = root["horizon"]; field.IsString()) {
    unbounded = field.String() == "unbounded";
    if (!unbounded) {
      field.Refuse("must be a whole number or \"unbounded\", not the text " +
                   Quote(field.String()) + ".");
    }
  } else if (field.present()) {
    horizon = field.Count(0);
  }
  CheckLimit(static_cast<double>(root["queries"].size()), limits::kQueries, "This request",
             "queries", "Split it into several.");
  for (const Field& query : root["queries"].Items()) {
    queries.push_back(ParseQuery(query, {model, tolerance, unbounded}));
    selection.masking |= queries.back().type->reads_masking;
  }
}

Offset Request::HorizonOf(const Record& record) const {
  if (!horizon) return record.size();
  if (*horizon < record.size()) {
    Refuse("horizon", "is " + FormatCount(static_cast<double>(*horizon)) + ", but " +
                          Quote(record.id) + " has " +
                          FormatCount(static_cast<double>(record.size())) +
                          " positions. The horizon counts from the first of them.");
  }
  CheckLimit(static_cast<double>(*horizon - record.size()), limits::kForecastSteps, "This horizon",
             "steps past the data", "Reduce horizon; a waiting time can take \"unbounded\".");
  return *horizon;
}

Record ReadObservations(const Field& observations, const Alphabet& alphabet) {
  RecordBuilder builder(alphabet);
  if (observations.IsString()) {
    AddAt(observations, [&] { builder.AddLetters(observations.String()); });
    return builder.Take();
  }
  if (!observations.IsArray())
    observations.Refuse("must be an array, or a string of one-letter symbols.");
  for (std::size_t index = 0; index < observations.size(); ++index) {
    const Field item = observations.Item(index);
    AddAt(item, [&] {
      if (item.IsNull()) return builder.AddMissing();
      if (item.IsNumber()) return builder.AddNumber(item.Number());
      if (item.IsString()) return builder.AddText(item.String());
      if (item.IsArray()) return builder.AddRow(item.Numbers());
      item.Refuse("must be a symbol, a number, a row of likelihoods or null.");
    });
  }
  return builder.Take();
}

}  // namespace sojourn
