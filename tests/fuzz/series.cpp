// The last byte picks the settings; the rest is the file.

#include <array>

#include "checks.h"
#include "sequence/describe.h"

namespace sojourn::test {

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const std::array alphabets = {Numbers(), Counts(), Likelihoods(2), Letters("01"),
                                       Symbols({"sun", "light rain", "é"})};
  if (size == 0) return 0;
  const std::uint8_t choice = data[size - 1];
  const std::string_view file = AsText(data, size - 1);
  Selection selection;
  if (choice % 7 == 1) selection.column = "x";
  if (choice % 7 == 2) selection.column = "2";
  if (choice % 7 == 4) selection.region = "2-3";
  if (choice == 0) {
    try {
      for (const std::string& column : Describe(file).columns) {
        Check(!column.empty() && ToUtf8(column) == column, "a column has a label in UTF-8");
      }
    } catch (const Error& error) {
      CheckMessage(error.what());
    }
  }
  return CheckReader(file, alphabets[choice % alphabets.size()], selection);
}

}  // namespace sojourn::test
