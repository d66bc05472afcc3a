#pragma once

#include <list>
#include <memory>
#include <span>
#include <vector>

#include "base/progress.h"
#include "inference/posterior/backward.h"
#include "inference/posterior/block.h"
#include "inference/trellis/trellis.h"

namespace sojourn {

// The hidden states given the data: an inhomogeneous Markov chain (Lemma 3.1).
class PosteriorChain {
 public:
  // Runs the backward pass. Throws kImpossibleData, naming the first impossible position.
  explicit PosteriorChain(const Trellis& trellis, const Progress& progress = {});

  [[nodiscard]] const Trellis& trellis() const { return *trellis_; }
  [[nodiscard]] double log_likelihood() const { return log_likelihood_; }

  // Hands every block, in order, to each sink.
  void Sweep(std::span<BlockSink* const> sinks, const Progress& progress = {});

  [[nodiscard]] int block_count() const { return static_cast<int>(checkpoints_.size()); }

  // The first block that ends after offset `at`; block_count() if there is none.
  [[nodiscard]] int BlockAt(Offset at) const { return trellis_->PieceAt(at); }

  // Any block, recomputed unless it was used lately. Valid until the next call on this chain.
  const Block& Load(int index);

  // Frees all that was kept only to save time.
  void Release();

 private:
  struct Checkpoint {
    Beta beta;                      // at the last offset of the piece
    std::vector<double> marginals;  // at the offset before it; empty until they are known
    bool dense = false;
    // While there is room, what would be costly to make again.
    std::unique_ptr<const DensePiece> densities;
    std::vector<double> steps;  // of a piece that is not dense
  };

  // Returns the logarithm of the factor that was taken out of beta.
  double GoBackOver(int index, Beta& beta);
  void FillSteps(int index, Block& block);
  void FillSparseSteps(int index, Block& block);
  void FillMarginals(int index, Block& block);
  std::vector<double> MarginalsAfter(const Block& block);

  const Trellis* trellis_;
  double log_likelihood_ = 0;
  std::vector<Checkpoint> checkpoints_;  // [piece]
  std::list<Block> recent_;              // the last used first
  std::size_t kept_values_ = 0;          // in checkpoints
  std::vector<double> steady_power_;     // [slot][slot]: all the steps of a whole steady block
  Moves moves_;
  DensePiece dense_;
};

}  // namespace sojourn
