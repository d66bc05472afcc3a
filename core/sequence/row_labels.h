#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "base/interval.h"

namespace sojourn {

// The line of the file that each position of a whole record came from.
class RowLabels {
 public:
  void AddLine(std::int64_t line);

  [[nodiscard]] Offset size() const { return size_; }
  [[nodiscard]] std::int64_t LineOf(Offset at) const;

 private:
  // Rows on consecutive lines.
  struct Stretch {
    Offset row;
    std::int64_t line;
  };

  std::vector<Stretch> stretches_;
  Offset size_ = 0;
};

}  // namespace sojourn
