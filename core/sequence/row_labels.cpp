#include "sequence/row_labels.h"

#include <algorithm>

namespace sojourn {

void RowLabels::AddLine(std::int64_t line) {
  if (size_ == 0 || stretches_.back().line + size_ - stretches_.back().row != line) {
    stretches_.push_back({.row = size_, .line = line});
  }
  ++size_;
}

std::int64_t RowLabels::LineOf(Offset at) const {
  const Stretch& stretch =
      std::partition_point(stretches_.begin(), stretches_.end(),
                           [&](const Stretch& other) { return other.row <= at; })[-1];
  return stretch.line + at - stretch.row;
}

}  // namespace sojourn
