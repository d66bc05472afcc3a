#include "inference/decoding/switch_tree.h"

#include <algorithm>

namespace sojourn {

void SwitchTree::Collect(std::span<const std::span<PartialPath>> live) {
  std::vector<bool> used(switches_.size());
  std::size_t paths = 0;
  for (const std::span<PartialPath> group : live) {
    paths += group.size();
    for (const PartialPath& path : group) {
      for (int i = path.trace; i >= 0 && !used[i]; i = switches_[i].previous) used[i] = true;
    }
  }
  std::vector<int> moved_to(switches_.size());
  const auto follow = [&](int& index) { index = index < 0 ? index : moved_to[index]; };
  int kept = 0;
  for (std::size_t i = 0; i < switches_.size(); ++i) {
    if (!used[i]) continue;
    follow(switches_[i].previous);
    switches_[kept] = switches_[i];
    moved_to[i] = kept++;
  }
  switches_.resize(kept);
  for (const std::span<PartialPath> group : live) {
    for (PartialPath& path : group) follow(path.trace);
  }
  crowded_at_ = 2 * switches_.size() + paths + kRoom;
  MaxPlus::CheckBytes(static_cast<double>(crowded_at_) * sizeof(Switch));
}

std::vector<Offset> SwitchTree::Of(const PartialPath& path) const {
  std::vector<Offset> offsets;
  for (int i = path.trace; i >= 0; i = switches_[i].previous) offsets.push_back(switches_[i].at);
  std::reverse(offsets.begin(), offsets.end());
  return offsets;
}

}  // namespace sojourn
