#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/interval.h"
#include "sequence/bases.h"

namespace sojourn {

// What a model can observe, and so what a reader has to deliver.
struct Alphabet {
  enum class Kind {
    kDna,          // Record::bases
    kSymbols,      // Record::values: the index in `symbols`
    kCounts,       // Record::values: whole numbers from 0
    kNumbers,      // Record::values: finite numbers
    kLikelihoods,  // Record::values: `width` finite numbers from 0 for each position
    kColumns,      // Record::values: one for each of `columns` at each position
  };

  // One column of a table that a model reads.
  struct Column {
    std::optional<std::string> name;  // with none, the request's `column` or the only candidate
    Kind kind = Kind::kNumbers;       // symbols, counts or numbers
    std::vector<std::string> symbols;
    bool observed =
        true;  // false for a covariate, a regressor or trials, which no transform changes

    bool operator==(const Column&) const = default;
  };

  Kind kind = Kind::kDna;
  std::vector<std::string> symbols;  // for likelihoods, the states, which may name the columns
  int width = 1;
  std::vector<Column> columns = {};

  bool operator==(const Alphabet&) const = default;
};

// One sequence of observations. DNA is in `bases`, anything else in `values`.
struct Record {
  std::string id;
  Offset origin = 0;  // with a region: how many positions of the whole record come before it
  Bases bases;
  std::vector<double> values;  // `width` for each position; NaN is missing
  int width = 1;
  std::vector<std::string> columns;  // of a table: the names of those that were read
  std::vector<Interval> masked;      // DNA, if Selection::masking: the stretches in lower case

  // An offset as a message names it, such as "position 4" or "line 5 (2024-03-07)".
  [[nodiscard]] std::string PlaceOf(Offset at) const {
    return "position " + std::to_string(origin + at + 1);
  }

  [[nodiscard]] Offset size() const {
    return bases.size() + static_cast<Offset>(values.size()) / width;
  }
};

}  // namespace sojourn
