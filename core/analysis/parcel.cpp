#include "analysis/parcel.h"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace sojourn {
namespace {

constexpr Offset kPieceBases = 1 << 20;
constexpr int kCodeBits = 4;
using Codes = std::vector<std::uint8_t>;

}  // namespace

int PieceCount(const Record& record) {
  return static_cast<int>(record.bases.size() / kPieceBases) + 1;
}

std::string PackPiece(const Record& record, int piece) {
  std::string bytes;
  if (piece == 0) {
    PackAll(bytes, record.id);
    Pack(bytes, record.origin);
    Pack(bytes, record.circular);
    PackAll(bytes, record.masked);
  }
  const Offset begin = piece * kPieceBases;
  Codes codes(std::min(kPieceBases, record.bases.size() - begin));
  record.bases.Read(begin, codes);
  Pack(bytes, codes.size());
  // The second half goes into the high bits of the first.
  const std::size_t half = (codes.size() + 1) / 2;
  codes.resize(2 * half);
  std::uint8_t* const low = codes.data();
  for (std::size_t i = 0; i < half; ++i) low[i] |= low[half + i] << kCodeBits;
  codes.resize(half);
  PackAll(bytes, codes);
  return bytes;
}

void UnpackPiece(std::string_view bytes, Record& record) {
  Unpacker parcel(bytes);
  if (record.bases.size() == 0) {
    record.id = parcel.All<std::string>();
    record.origin = parcel.Next<Offset>();
    record.circular = parcel.Next<bool>();
    record.masked = parcel.All<std::vector<Interval>>();
  }
  const auto count = parcel.Next<std::size_t>();
  auto codes = parcel.All<Codes>();
  const std::size_t half = codes.size();
  codes.resize(2 * half);
  std::uint8_t* const low = codes.data();
  for (std::size_t i = 0; i < half; ++i) {
    low[half + i] = low[i] >> kCodeBits;
    low[i] &= (1 << kCodeBits) - 1;
  }
  codes.resize(count);
  record.bases.Append(codes);
}

}  // namespace sojourn
