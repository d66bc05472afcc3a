#include "support/request.h"

#include <array>
#include <cmath>
#include <cstdio>
#include <vector>

namespace sojourn::test {
namespace {

std::string Text(double number) {
  std::array<char, 32> digits{};
  const int length = std::snprintf(digits.data(), digits.size(), "%.17g", number);
  return {digits.data(), static_cast<std::size_t>(length)};
}

std::string Text(const std::string& name) { return '"' + name + '"'; }

template <class Item>
std::string Text(const std::vector<Item>& items) {
  std::string text;
  for (const Item& item : items) text += (text.empty() ? "" : ",") + Text(item);
  return "[" + text + "]";
}

std::string EmissionsJson(const Model& model) {
  const std::string type = EmissionsType(model);
  std::string text = R"({"type":)" + Text(type);
  const auto add = [&](const std::string& name) {
    const Rows& rows = model.variables[0][name];
    text += "," + Text(name) + ":" + (type == "categorical" ? Text(rows) : Text(Numbers(rows)));
  };
  if (type == "categorical") {
    text += R"(,"symbols":)" + Text(model.variables[0].symbols);
    add("probabilities");
  } else if (type == "poisson") {
    add("rates");
  } else if (type == "gaussian") {
    add("means");
    add("sds");
  }
  return text + "}";
}

std::string ObservationJson(const Case& given, Offset at) {
  const Record& record = given.record;
  if (record.bases.size() > 0) {
    if (record.bases[at] == kBaseMissing) return "null";
    return Text(std::string(1, kBaseLetters[record.bases[at]]));
  }
  const double* row = &record.values[at * record.width];
  if (std::isnan(*row)) return "null";
  const std::string type = EmissionsType(given.model);
  if (type == "categorical") {
    return Text(given.model.variables[0].symbols[static_cast<int>(*row)]);
  }
  if (type == "likelihoods") {
    return Text(std::vector<double>(row, row + record.width));
  }
  return Text(*row);
}

}  // namespace

std::string ModelJson(const Model& model) {
  std::string groups;
  for (const auto& [name, states] : model.groups) {
    groups += (groups.empty() ? "" : ",") + Text(name) + ":" + Text(states);
  }
  return R"({"states":)" + Text(model.states) + R"(,"order":)" + std::to_string(model.order) +
         R"(,"initial":)" + Text(model.initial) + R"(,"initialAt":)" +
         Text(model.initial_at == InitialAt::kFirst ? "first" : "before") + R"(,"transitions":)" +
         Text(model.transitions) + R"(,"emissions":)" + EmissionsJson(model) + R"(,"groups":{)" +
         groups + "}}";
}

std::string ObservationsJson(const Case& given, Interval span) {
  std::string text;
  for (Offset at = span.begin; at < span.end; ++at) {
    text += (text.empty() ? "" : ",") + ObservationJson(given, at);
  }
  return "[" + text + "]";
}

std::string RequestJson(const Case& given, const std::string& queries, const std::string& extra) {
  std::string text = R"({"model":)" + ModelJson(given.model) + R"(,"observations":)" +
                     ObservationsJson(given, {0, given.record.size()});
  if (given.horizon > given.record.size() && extra.find(R"("horizon")") == std::string::npos) {
    text += R"(,"horizon":)" + std::to_string(given.horizon);
  }
  if (!extra.empty()) text += "," + extra;
  return text + R"(,"queries":[)" + queries + "]}";
}

}  // namespace sojourn::test
