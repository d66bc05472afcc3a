// The parsers of the layouts of a series, one file each.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>

#include "sequence/collector.h"
#include "sequence/table/columns.h"
#include "sequence/table/dialect.h"

namespace sojourn {

std::unique_ptr<Parser> MakeListParser(const Dialect& dialect, Collector& collector);

std::unique_ptr<Parser> MakeTableParser(const Table& table, Roles roles, char delimiter,
                                        Collector& collector);

// A table with a series in each row, after the cells that name it.
struct WideTable {
  std::optional<Row> dates;  // the row above the series
  std::size_t first_value = 0;
  std::vector<Row> rows;
};

std::optional<WideTable> FindWideTable(const Dialect& dialect, const SymbolTable& symbols);
std::unique_ptr<Parser> MakeWideParser(const WideTable& table, char delimiter,
                                       Collector& collector);

// A table with a string of letters in each row.
struct SequenceTable {
  Table table;
  char delimiter;
  std::vector<std::size_t> strings;  // the columns that hold them
  std::size_t ids;
};

std::optional<SequenceTable> FindSequenceTable(const Head& head, const SymbolTable& symbols,
                                               const std::optional<std::string>& column);
std::unique_ptr<Parser> MakeSequenceTableParser(const SequenceTable& table, Collector& collector);

}  // namespace sojourn
