// One series a row, as statistical offices lay them out: a name, then a value for each date.

#include <algorithm>
#include <set>

#include "base/text.h"
#include "sequence/table/cell_parser.h"
#include "sequence/table/cells.h"
#include "sequence/table/held_series.h"
#include "sequence/table/layouts.h"

namespace sojourn {
namespace {

constexpr std::size_t kLeastDates = 4;

// R puts an X before a name that starts with a digit.
std::optional<Date> HeadingDate(std::string_view cell) {
  if (cell.starts_with('X')) cell.remove_prefix(1);
  std::optional<Date> date = ParseDate(cell);
  if (!date || date->moment.kind != Moment::Kind::kNumber || IsYear(date->label)) return date;
  return ParseCompactDate(cell);
}

// Where the dates start with which the row ends, if they run in order.
std::optional<std::size_t> FirstDate(const Row& row) {
  TimeOrder order;
  std::size_t first = row.extent();
  double span = 0;  // of bare years
  for (std::optional<Date> date; first > 0 && (date = HeadingDate(row[first - 1])); --first) {
    order.Add(date->moment, row.line);
    const std::optional<double> year = ParseNumber(row[first - 1]);
    const std::optional<double> next = ParseNumber(row[first]);
    if (year && next && IsYear(row[first])) span = std::max(span, std::abs(*next - *year));
  }
  const bool ordered = order.best().faults() == 0 && order.best().moves() + 1 >= kLeastDates;
  return ordered && span <= 10 ? std::optional(first) : std::nullopt;
}

class WideParser : public CellParser {
 public:
  WideParser(const WideTable& table, char delimiter, Collector& collector)
      : CellParser(delimiter, collector),
        first_line_(table.rows[0].line),
        first_value_(table.first_value),
        ids_(IdColumn(table)),
        held_(collector, {},
              table.dates ? std::optional(LineName(table.dates->line)) : std::nullopt) {
    for (std::size_t i = first_value_; table.dates && i < table.dates->extent(); ++i) {
      dates_.push_back(HeadingDate((*table.dates)[i]));
    }
    for (const Row& row : table.rows) {
      for (std::size_t i = first_value_; i < row.cells.size(); ++i) Observe(row[i]);
    }
    collector.warnings().Add(
        Warnings::Topic::kDialect,
        "The table is laid out in rows, so each row was read as a series" +
            (dates_.empty() ? ", named by its first cell."
                            : " from " + dates_[0]->label + " to " + dates_.back()->label +
                                  ". To read down a column instead, name it in `column`."));
  }

 protected:
  bool Take(const Line& line) override {
    if (line.number >= first_line_ && splitter_.Take(line)) TakeRow(splitter_.row());
    return !collector_.satisfied();
  }

  void End(std::int64_t /*last_line*/) override { splitter_.Finish(); }

 private:
  // The one that `series` names, or else the first that tells most rows apart.
  [[nodiscard]] std::optional<std::size_t> IdColumn(const WideTable& table) const {
    if (const std::optional<std::string>& series = collector_.selection().series) {
      Table named{.names = table.dates.value_or(Row()).cells};
      named.names.resize(first_value_);
      for (std::string& name : named.names) name = ToUtf8(name);
      return FindColumn(named, *series, "series");
    }
    std::optional<std::size_t> best;
    std::size_t most = 0;
    for (std::size_t column = 0; column < first_value_; ++column) {
      std::set<std::string_view> names;
      for (const Row& row : table.rows) {
        if (row.extent() > first_value_ && !row[column].empty()) names.insert(row[column]);
      }
      if (names.size() > most) best = column;
      most = std::max(most, names.size());
    }
    return best;
  }

  void TakeRow(const Row& row) {
    if (row.extent() == 0) return;
    if (row.extent() <= first_value_) {
      collector_.warnings().Add(Warnings::Topic::kNotes, "The row on " + LineName(row.line) + " (" +
                                                             QuoteRaw(row[0]) +
                                                             ") holds no value and was left out.");
      return;
    }
    const std::size_t count = dates_.empty() ? row.extent() - first_value_ : dates_.size();
    if (row.extent() > first_value_ + count) {
      RejectLine(row.line, "This row has more values than there are dates above them.");
    }
    held_.Select(ids_ ? row[*ids_] : "");
    for (std::size_t i = 0; i < count; ++i) {
      const auto place = [&] {
        return LineName(row.line) + ", column " + std::to_string(first_value_ + i + 1);
      };
      double value = 0;
      At(place, [&] { value = ValueOf(row[first_value_ + i]); });
      dates_.empty() ? held_.Add({&value, 1}, row.line)
                     : held_.Add({&value, 1}, row.line, dates_[i], "");
    }
    held_.Deliver();
  }

  std::int64_t first_line_;
  std::size_t first_value_;
  std::optional<std::size_t> ids_;
  std::vector<std::optional<Date>> dates_;
  HeldSeries held_;
};

}  // namespace

std::optional<WideTable> FindWideTable(const Dialect& dialect, const SymbolTable& symbols) {
  const std::vector<Row>& rows = dialect.rows;
  const auto holds_values = [&](const Row& row, std::size_t first) {
    return row.extent() > first &&
           std::any_of(row.cells.begin() + static_cast<std::ptrdiff_t>(first), row.cells.end(),
                       [&](const std::string& cell) { return IsValue(cell, symbols); });
  };
  for (auto row = rows.begin(); row != rows.end() && row->line <= 20; ++row) {
    const std::optional<std::size_t> first = FirstDate(*row);
    const auto has_values = [&](const Row& below) { return holds_values(below, *first); };
    // Rows of numbers that all look like years are no dates.
    if (first && std::any_of(row + 1, rows.end(), has_values) && !FirstDate(row[1])) {
      return WideTable{.dates = *row, .first_value = *first, .rows = {row + 1, rows.end()}};
    }
    if (row->extent() >= kLeastDates && holds_values(*row, 1)) break;
  }
  if (rows.size() != 1 || rows[0].extent() <= kLeastDates) return std::nullopt;
  const std::string_view name = rows[0][0];
  const bool named = !HasDigit(name) && !symbols.IsMissing(name) && !IsDatum(name, symbols) &&
                     std::all_of(rows[0].cells.begin() + 1, rows[0].cells.end(), [&](auto& cell) {
                       return symbols.IsMissing(cell) || IsValue(cell, symbols);
                     });
  if (!named || symbols.categorical()) return std::nullopt;
  return WideTable{.dates = std::nullopt, .first_value = 1, .rows = rows};
}

std::unique_ptr<Parser> MakeWideParser(const WideTable& table, char delimiter,
                                       Collector& collector) {
  return std::make_unique<WideParser>(table, delimiter, collector);
}

}  // namespace sojourn
