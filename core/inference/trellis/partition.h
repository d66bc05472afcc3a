#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "base/state_set.h"
#include "inference/trellis/state_space.h"

namespace sojourn {

// Sorts the slots of each layer, and the edges of each link, by whether they lie inside or outside
// the states of a run. Each is sorted once. The root is outside.
class Partition {
 public:
  static constexpr int kOutside = 0;
  static constexpr int kInside = 1;

  struct Place {
    int side;
    int rank;  // among the slots on that side
  };

  struct Split {
    std::array<int, 2> sizes = {};  // [side]
    std::vector<Place> places;      // [slot]
  };

  // An edge of a link, between the ranks of its slots.
  struct Move {
    int edge;
    int from;
    int to;
  };

  struct Moves {
    const Link* link = nullptr;
    const Split* from = nullptr;
    const Split* to = nullptr;
    std::array<std::vector<Move>, 2> staying;   // [side]; inside, those by which a run goes on
    std::array<std::vector<Move>, 2> crossing;  // [side]: into it from the other
    std::vector<Move> restarting;               // inside, but out of step with the cycle
  };

  explicit Partition(const StateSet& inside) : Partition(std::span(&inside, 1)) {}

  // A run follows these disjoint sets round and round.
  explicit Partition(std::span<const StateSet> cycle);

  // What Of returns points into this object.
  Partition(const Partition&) = delete;
  Partition& operator=(const Partition&) = delete;

  [[nodiscard]] bool is_cycle() const { return period_ > 1; }
  [[nodiscard]] bool Inside(int state) const { return state >= 0 && phases_[state] >= 0; }

  const Split& Of(const Layer& layer);

  // Quick enough to ask at every position.
  const Moves& Of(const Link& link) {
    const Moves*& recent =
        recent_[reinterpret_cast<std::uintptr_t>(&link) / sizeof(Link) % recent_.size()];
    if (recent == nullptr || recent->link != &link) recent = &Sort(link);
    return *recent;
  }

 private:
  const Moves& Sort(const Link& link);

  std::vector<int> phases_;  // [state]: the index of its set; -1 outside
  int period_;
  std::unordered_map<const Layer*, Split> splits_;
  std::unordered_map<const Link*, Moves> moves_;
  std::array<const Moves*, 128> recent_ = {};  // by the link's address
};

}  // namespace sojourn
