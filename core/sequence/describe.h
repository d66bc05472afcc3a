#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sojourn {

struct Description {
  enum class Kind { kSequence, kTable, kSeries };

  Kind kind = Kind::kSeries;
  std::vector<std::string> columns;  // of a table: the values that Selection::column can take
};

// What a file holds, whatever the model. `head` is its first kHeadBytes or more, or all of it.
// Throws for a file that no model could read, such as a PDF.
Description Describe(std::string_view head);

}  // namespace sojourn
