#include "distributions/counting/table.h"

#include <algorithm>
#include <utility>

#include "base/error.h"
#include "base/limits.h"

namespace sojourn {
namespace {

std::size_t CellCount(int rows, int stride) {
  // An engine holds a second table of the same size.
  CheckLimit(16.0 * rows * stride, limits::kWorkingBytes, "This count", "bytes",
             "Ask for a shorter pattern, run or gap, or use less data.");
  return static_cast<std::size_t>(rows) * stride;
}

}  // namespace

void CountTable::Clear(int new_rows, int new_terms) {
  rows = new_rows;
  terms = stride = new_terms;
  cells.resize(CellCount(rows, stride));
  Zero(cells);
}

void CountTable::Reserve(int wanted_terms) {
  if (wanted_terms <= stride) return;
  const int wider = (wanted_terms + wanted_terms / 4 + 3) / 2 * 2;
  std::vector<double> moved(CellCount(rows, wider));
  for (int row = 0; row < rows; ++row) {
    std::copy_n(Row(row), terms, moved.data() + static_cast<std::size_t>(row) * wider);
  }
  cells = std::move(moved);
  stride = wider;
}

void CountTable::KeepTerms(int first, int end) {
  for (int row = 0; first > 0 && row < rows; ++row) {
    std::copy(Row(row) + first, Row(row) + end, Row(row));
  }
  offset += first;
  terms = end - first;
}

std::vector<double> CountTable::TermSums() const {
  std::vector<double> sums(terms);
  for (int term = 0; term < terms; term += 2) {
    Pair sum = {};
    for (int row = 0; row < rows; ++row) sum += LoadPair(Row(row) + term);
    StorePair(&sums[term], sum);
  }
  return sums;
}

void CountTable::Gather(int new_rows, int row) {
  const std::vector<double> sums = TermSums();
  Clear(new_rows, terms);
  std::copy(sums.begin(), sums.end(), Row(row));
}

}  // namespace sojourn
