#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/interval.h"
#include "base/state_set.h"
#include "inference/trellis/dense_tables.h"
#include "inference/trellis/state_space.h"

namespace sojourn {

// Consecutive steps of the posterior chain, within one segment. Step i leads to offset begin + i.
struct Block {
  Offset begin = 0;
  int size = 0;
  bool opens_segment = false;   // step 0 leaves the root: whatever reads the path starts afresh
  bool closes_segment = false;  // an assembly gap or the horizon follows
  bool steady = false;          // all steps are the same, as they are where the data have ended

  [[nodiscard]] const Link& link(int i) const {
    return dense != nullptr ? *dense->links[PairIndex(&bases[i])] : *links[i];
  }

  // [edge of link(i)]: P(slot `to` | slot `from` one step before, data). The edges of a slot sum
  // to 1, or to 0 if the data rule the slot out.
  [[nodiscard]] const double* steps(int i) const {
    const int first = dense != nullptr ? i * dense->width * dense->width : first_step[i];
    return step_values.data() + first;
  }

  // [slot of link(i).to]: P(slot | data). marginals(-1) is that of link(0).from.
  [[nodiscard]] const double* marginals(int i) const {
    const int first = dense != nullptr ? (i + 1) * dense->width : first_marginal[i + 1];
    return marginal_values.data() + first;
  }

  // A dense block has `dense->width` slots at each offset, and whole matrices one after the other.
  const DenseTables* dense = nullptr;
  std::vector<std::uint8_t> bases;  // dense: from the offset before the block

  std::vector<const Link*> links;  // these three unless it is dense
  std::vector<int> first_step;
  std::vector<int> first_marginal;

  std::vector<double> step_values;
  std::vector<double> marginal_values;
};

// out[i] = P(the state at offset begin + i is in `of` | data).
void ReadMarginals(const Block& block, const StateSet& of, std::vector<double>& out);

// Something that is computed in one pass over the blocks, in order.
class BlockSink {
 public:
  virtual ~BlockSink() = default;
  virtual void Consume(const Block& block) = 0;

  // If no sink of a sweep does, its blocks have none, which saves a third of its time.
  [[nodiscard]] virtual bool reads_marginals() const { return true; }
};

}  // namespace sojourn
