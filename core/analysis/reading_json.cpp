#include "analysis/reading_json.h"

#include <optional>

namespace sojourn {
namespace {

std::optional<std::string> OptionalString(const Field& field) {
  return field.present() ? std::optional(field.String()) : std::nullopt;
}

}  // namespace

std::vector<std::string> SelectionFields() { return {"region", "column"}; }

Selection ReadSelection(const Field& request) {
  return {.region = OptionalString(request["region"]), .column = OptionalString(request["column"])};
}

std::string ReadingKey(const Alphabet& alphabet, const Selection& selection) {
  Json key = Json::Array();
  key.Push(static_cast<int>(alphabet.kind)).Push(alphabet.symbols).Push(alphabet.width);
  for (const auto& name : {selection.region, selection.column})
    key.Push(name ? Json(*name) : Json());
  return key.Push(selection.masking).text();
}

Json RecordFactsJson(const Record& record) {
  Json facts = Json::Object();
  if (!record.columns.empty()) facts.Set("columns", record.columns);
  return facts;
}

Json DescriptionJson(std::string_view head) {
  const auto [kind, columns] = Describe(head);
  using Kind = Description::Kind;
  const char* name = kind == Kind::kTable ? "table" : "series";
  if (kind == Kind::kSequence) name = "sequence";
  return Json::Object().Set("kind", name).Set("columns", columns);
}

}  // namespace sojourn
