#include "sequence/record.h"

#include "sequence/parser.h"
#include "sequence/row_labels.h"

namespace sojourn {

std::string Record::PlaceOf(Offset at) const {
  const Offset row = origin + at;
  std::string position = "position " + std::to_string(row + 1);
  if (!rows || row >= rows->size()) return position;
  return LineName(rows->LineOf(row)) + " (" + position + ")";
}

}  // namespace sojourn
