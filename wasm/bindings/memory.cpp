// Quicker stand-ins for what the C library does to small blocks of memory. Together they are a
// fifth of the time for a file of short records.

#include <malloc.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <new>

namespace {

// Freed blocks by size, for the next of that size. There is one thread.
constexpr std::size_t kGrain = 16;
constexpr std::size_t kSizes = 128;
constexpr int kMostKept = 16;

struct Shelf {
  int count;
  std::array<void*, kMostKept> blocks;
};
std::array<Shelf, kSizes> shelves;

}  // namespace

void* operator new(std::size_t size) {
  if (size <= kGrain * (kSizes - 1)) {
    const std::size_t grains = size == 0 ? 1 : (size + kGrain - 1) / kGrain;
    Shelf& shelf = shelves[grains];
    if (shelf.count > 0) return shelf.blocks[--shelf.count];
    size = grains * kGrain;
  }
  void* block = std::malloc(size);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void operator delete(void* block) noexcept {
  if (block == nullptr) return;
  const std::size_t grains = malloc_usable_size(block) / kGrain;
  if (grains < kSizes && shelves[grains].count < kMostKept) {
    shelves[grains].blocks[shelves[grains].count++] = block;
  } else {
    std::free(block);
  }
}

void operator delete(void* block, std::size_t /*size*/) noexcept { operator delete(block); }

// Before Emscripten 4, the C library copies unaligned bytes one by one, and calls JavaScript for
// more.
#ifndef __wasm_bulk_memory__
namespace {

using Sixteen = std::uint8_t __attribute__((vector_size(16)));

// For sizeof(Word) to twice that many bytes, which may overlap.
template <class Word>
[[gnu::always_inline]] inline void MoveEnds(char* to, const char* from, std::size_t size) {
  Word first;
  Word last;
  __builtin_memcpy_inline(&first, from, sizeof first);
  __builtin_memcpy_inline(&last, from + size - sizeof last, sizeof last);
  __builtin_memcpy_inline(to, &first, sizeof first);
  __builtin_memcpy_inline(to + size - sizeof last, &last, sizeof last);
}

}  // namespace

extern "C" {

// With this target, the builtins are single instructions and no calls to these functions.
[[gnu::target("bulk-memory")]] void* memmove(void* target, const void* source, std::size_t size) {
  auto* to = static_cast<char*>(target);
  const auto* from = static_cast<const char*>(source);
  if (size > 32) {
    __builtin_memmove(to, from, size);
  } else if (size >= 16) {
    MoveEnds<Sixteen>(to, from, size);
  } else if (size >= 8) {
    MoveEnds<std::uint64_t>(to, from, size);
  } else if (size >= 4) {
    MoveEnds<std::uint32_t>(to, from, size);
  } else if (size >= 2) {
    MoveEnds<std::uint16_t>(to, from, size);
  } else if (size == 1) {
    *to = *from;
  }
  return target;
}

[[gnu::alias("memmove")]] void* memcpy(void* target, const void* source, std::size_t size);

}  // extern "C"
#endif
