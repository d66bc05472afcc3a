#pragma once

#include <memory>
#include <vector>

#include "inference/decoding/max_plus.h"
#include "inference/posterior/posterior_chain.h"
#include "inference/trellis/moves.h"

namespace sojourn {

// Scores the moves of a trellis, so that the objective of a possible path x is
//
//   (1 - blend) log P(x, data) + blend * sum over t of log P(X_t = x_t | data).
//
// A semi-Markov stay that passes the chain's cutoff gets a bound, which is no less than its score.
// So the best path is the model's own unless it has such a stay.
class Objective {
 public:
  // The posterior chain is of the same model and record. It is not read if the blend is 0.
  Objective(const Trellis& trellis, PosteriorChain* posterior, double blend);

  [[nodiscard]] const Trellis& trellis() const { return moves_.trellis(); }
  [[nodiscard]] double blend() const { return blend_; }

  // The pieces up to the end of the record.
  [[nodiscard]] std::span<const Piece> pieces() const {
    return trellis().pieces().first(trellis().PieceAt(trellis().record().size()));
  }

  // Returns what the piece's scores leave out of the log-probability of every path, so that an
  // outlier does not round their differences away.
  double Read(const Piece& piece);

  // Goes to a step of that piece.
  const Link& MoveTo(int step);

  // A move is worth its edge and the slot that it leads to.
  std::span<const Score> OfEdges() {
    if (link_ != scored_link_ || moves_.varies()) ScoreEdges();
    return edge_scores_;
  }
  [[nodiscard]] Score OfSlot(int slot) const {
    return ScoreOf(log_emissions_[link_->to->contexts[slot]], bonuses_[link_->to->states[slot]]);
  }

  // log P(path, data) by a score, less what Read returned.
  [[nodiscard]] double LogProbability(const Score& score) const {
    const bool same = blend_ == 0 && !std::isnan(score.log_probability);
    return same ? score.objective + score.rounding : score.log_probability;
  }

 private:
  [[nodiscard]] Score ScoreOf(double log_probability, double bonus) const {
    if (log_probability == kLogZero) return {};
    return {(1 - blend_) * log_probability + bonus, log_probability};
  }
  void ScoreEdges();
  void WeighPosterior(Offset at);

  Moves moves_;
  PosteriorChain* posterior_;
  double blend_;
  const Block* block_ = nullptr;
  const Link* link_ = nullptr;
  const double* log_priors_ = nullptr;     // [edge]
  const double* log_emissions_ = nullptr;  // [context]
  const Link* scored_link_ = nullptr;
  std::vector<Score> edge_scores_;
  std::vector<double> marginals_;  // [state]
  std::vector<double> bonuses_;    // [state]: blend x log P(X_t = state | data)
};

// The same record, on a chain that counts semi-Markov stays about twice as far.
std::shared_ptr<const Trellis> WithLongerStays(const Trellis& trellis);

}  // namespace sojourn
