#include "sequence/table/time_column.h"

#include <algorithm>
#include <map>

#include "sequence/table/cells.h"
#include "sequence/table/names.h"
#include "sequence/table/time_order.h"

namespace sojourn {
namespace {

constexpr std::string_view kYearWords = "year yr yyyy jahr année annee año ano anno jaar";
constexpr std::string_view kDateWords =
    "date datetime timestamp period month yyyymm yyyymmdd datum fecha monat";
constexpr std::string_view kTimeWords =
    "time t day week quarter hour minute second seconds unix epoch zeit uhrzeit temps heure tiempo";
// A larger number in such a column is an earlier time.
constexpr std::string_view kCountdownWords = "bp bc bce ago before to until left remaining";

// The columns that refine a year, from coarse to fine.
struct Refinement {
  std::string_view names;
  const char* lead;
};
constexpr auto kRefinements = std::to_array<Refinement>({
    {"month mon mo mm monat mois mes period", "-M"},
    {"quarter qtr q quartal", "-Q"},
    {"week wk", "-W"},
    {"day dy dd tag jour", "-"},
    {"time uhrzeit zeit heure hour hr", " "},
});

// What a column's first rows say for it.
struct TimeEvidence {
  TimeEvidence(const Table& table, const TimeColumn& time, std::optional<std::size_t> series) {
    std::map<std::string_view, TimeOrder> orders;
    std::size_t filled = 0;
    for (const Row& row : table.rows) {
      filled += IsMissing(row[time.columns()[0]]) ? 0 : 1;
      const std::optional<Date> date = time.DateOf(row);
      if (!date) continue;
      ++dates;
      kind = std::min(kind, date->moment.kind);
      years = years && IsYear(date->label);
      orders[series ? row[*series] : ""].Add(date->moment, row.line);
    }
    if (3 * dates < 2 * filled) dates = 0;
    for (const auto& [id, part] : orders) order.Merge(part);
  }

  std::size_t dates = 0;
  Moment::Kind kind = Moment::Kind::kCalendar;  // the least telling
  bool years = true;
  TimeOrder order;
};

bool IsTime(const Table& table, std::size_t column, const TimeEvidence& evidence) {
  const std::string& name = table.names[column];
  const TimeOrder::Tally& steps = evidence.order.best();
  const bool steady = steps.moves() > 0 && steps.faults() == 0;
  if (evidence.dates == 0 || HasWord(name, kCountdownWords)) return false;
  if (evidence.kind == Moment::Kind::kCyclic) return steps.moves() > 4 * steps.strays();
  if (evidence.kind == Moment::Kind::kCalendar && !IsNumber(table.rows[0][column])) return true;
  // Digits alone need a name that says so, or no name at the head of the first column.
  const bool unnamed = column == 0 && (name.empty() || table.has_row_names);
  if (evidence.kind == Moment::Kind::kCalendar) {
    return HasWord(name, kYearWords) || HasWord(name, kDateWords) ||
           ((unnamed || NamesTime(name)) && steps.moves() > 4 * steps.strays());
  }
  if (evidence.years && (HasWord(name, kYearWords) || (unnamed && steady && steps.moves() > 1))) {
    return true;
  }
  return steady && NamesTime(name);
}

}  // namespace

bool NamesTime(std::string_view name) {
  const std::string words = WordsOf(name);
  std::string_view rest = words;
  const std::string_view first = TakeWord(rest);
  return HasWord(first, kYearWords) || HasWord(first, kDateWords) || HasWord(first, kTimeWords);
}

TimeColumn::TimeColumn(const Table& table, std::size_t column, std::span<const std::size_t> taken)
    : columns_{column} {
  const Row& first = table.rows[0];
  compact_ = ParseCompactDate(first[column]) &&
             std::all_of(table.rows.begin(), table.rows.end(), [&](const Row& row) {
               return !IsNumber(row[column]) || ParseCompactDate(row[column]);
             });
  for (const auto& [names, lead] : kRefinements) {
    const auto name =
        std::find_if(table.names.begin(), table.names.end(), [&, names = names](auto& other) {
          return !Contains(WordsOf(other), " ") && HasWord(other, names);
        });
    const auto part = static_cast<std::size_t>(name - table.names.begin());
    if (name == table.names.end() || part == column || IsAmong(part, taken)) continue;
    // A number of hours refines a day, but under "time" it may be anything.
    if (lead[0] == ' ' && !Contains(first[part], ":") && !HasWord(*name, "hour hr")) continue;
    columns_.push_back(part);
    leads_.emplace_back(lead);
    const std::optional<Date> date = DateOf(first);
    if (date && date->moment.kind == Moment::Kind::kCalendar &&
        (columns_.size() > 2 || lead[1] != '\0' || !IsYear(first[column]))) {
      continue;
    }
    columns_.pop_back();
    leads_.pop_back();
  }
}

std::string TimeColumn::TextOf(const Row& row) const {
  std::string text(row[columns_[0]]);
  if (compact_ && columns_.size() > 1) text = ParseCompactDate(text).value_or(Date()).label;
  for (std::size_t i = 0; i < leads_.size(); ++i) {
    const std::string_view cell = row[columns_[i + 1]];
    const bool number = ParseNumber(cell).has_value();
    text.append(number ? leads_[i] : " ").append(cell);
    if (number && leads_[i] == " ") text += ":00";
  }
  return text;
}

std::optional<Date> TimeColumn::DateOf(const Row& row) const {
  if (columns_.size() > 1) return ParseDate(TextOf(row));
  return compact_ ? ParseCompactDate(row[columns_[0]]) : ParseDate(row[columns_[0]]);
}

std::optional<TimeColumn> FindTimeColumn(const Table& table, std::span<const std::size_t> taken,
                                         std::optional<std::size_t> series) {
  // A date beats a mere count of days, and one that moves in order beats a date of birth.
  std::optional<TimeColumn> best;
  int best_merit = -1;
  for (std::size_t column = 0; column < table.names.size(); ++column) {
    const bool numeric = ParseNumber(table.rows[0][column]).has_value();
    const std::string& name = table.names[column];
    if (IsAmong(column, taken) || (numeric && column > 0 && !NamesTime(name) &&
                                   !HasWord(name, kYearWords) && !HasWord(name, kDateWords))) {
      continue;
    }
    TimeColumn time(table, column, taken);
    const TimeEvidence evidence(table, time, series);
    if (!IsTime(table, column, evidence)) continue;
    const TimeOrder::Tally& steps = evidence.order.best();
    const int merit = (steps.moves() > 4 * steps.strays() ? 4 : 0) +
                      (evidence.kind == Moment::Kind::kCalendar ? 2 : 0) +
                      (steps.level.count == 0 ? 1 : 0);
    if (merit > best_merit) best = std::move(time);
    best_merit = std::max(best_merit, merit);
  }
  return best;
}

}  // namespace sojourn
