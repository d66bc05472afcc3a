#include "sequence/record.h"

#include "base/text.h"
#include "sequence/characters.h"
#include "sequence/parser.h"
#include "sequence/row_labels.h"

namespace sojourn {

std::string Record::PlaceOf(Offset at) const {
  const Offset row = origin + at;
  std::string position = "position " + std::to_string(row + 1);
  if (!rows || row >= rows->size()) return position;
  // A cell that is no date may hold anything, and a message only plain text.
  const std::string_view date = rows->DateOf(row);
  if (HasDigit(date) && Quote(date).size() == date.size() + 2) position.append(", ").append(date);
  return LineName(rows->LineOf(row)) + " (" + position + ")";
}

}  // namespace sojourn
