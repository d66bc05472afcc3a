#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "base/interval.h"
#include "inference/decoding/max_plus.h"

namespace sojourn {

// The offsets at which partial paths switched into or out of a run, as a tree that they share; a
// path's trace is its latest switch. Paths soon merge, so this is about as small as one of them,
// where back pointers would fill a table.
class SwitchTree {
 public:
  void Add(PartialPath& path, Offset at) {
    switches_.push_back({at, path.trace});
    path.trace = static_cast<int>(switches_.size()) - 1;
  }

  // Once it is crowded, Collect should be given every path that is still in use.
  [[nodiscard]] bool crowded() const { return switches_.size() >= crowded_at_; }
  void Collect(std::span<const std::span<PartialPath>> live);

  // A path's switches, in order.
  [[nodiscard]] std::vector<Offset> Of(const PartialPath& path) const;

 private:
  static constexpr std::size_t kRoom = 4096;

  struct Switch {
    Offset at;
    int previous;  // an earlier index, or -1
  };

  std::vector<Switch> switches_;
  std::size_t crowded_at_ = kRoom;
};

}  // namespace sojourn
