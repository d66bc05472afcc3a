#pragma once

#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "inference/posterior/block.h"

namespace sojourn {

// Hands P(the state is in `of` | data) to a function, block by block. Assembly gaps are left out.
class MarginalSink final : public BlockSink {
 public:
  using Take = std::function<void(Offset begin, std::span<const double> probabilities)>;

  MarginalSink(StateSet of, Take take) : of_(std::move(of)), take_(std::move(take)) {}

  void Consume(const Block& block) override {
    ReadMarginals(block, of_, probabilities_);
    take_(block.begin, probabilities_);
  }

 private:
  StateSet of_;
  Take take_;
  std::vector<double> probabilities_;
};

}  // namespace sojourn
