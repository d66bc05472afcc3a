#include "sequence/table/series.h"

#include "sequence/characters.h"
#include "sequence/table/layouts.h"

namespace sojourn {

std::unique_ptr<Parser> MakeSeriesParser(const Head& head, Collector& collector) {
  const SymbolTable& symbols = collector.symbols();
  const Selection& selection = collector.selection();
  const Dialect dialect = DetectDialect(head, symbols, selection.column, collector.warnings());
  std::optional<std::string> known = selection.column;
  for (const Alphabet::Column& column : symbols.alphabet().columns) {
    if (!known) known = column.name;
  }
  if (!known && !selection.time && symbols.width() == 1) {
    if (const std::optional<WideTable> wide = FindWideTable(dialect, symbols)) {
      return MakeWideParser(*wide, dialect.delimiter, collector);
    }
  }
  if (dialect.list && !selection.series && !selection.time) {
    return MakeListParser(dialect, collector);
  }
  const Table table = FindTable(head, dialect, symbols, known, collector.warnings());
  if (table.rows.empty()) {
    Reject(std::string(head.whole ? "The file holds" : "The first 64 kB of the file hold") +
           " no observations" +
           (dialect.rows.empty() ? "." : ", only " + QuoteRaw(dialect.rows[0][0]) + "."));
  }
  return MakeTableParser(table, ChooseRoles(table, collector.builder(), selection),
                         dialect.delimiter, collector);
}

}  // namespace sojourn
