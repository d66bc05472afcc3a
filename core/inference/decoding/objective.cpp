#include "inference/decoding/objective.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace sojourn {

Objective::Objective(const Trellis& trellis, PosteriorChain* posterior, double blend)
    : moves_(trellis),
      posterior_(posterior),
      blend_(blend),
      marginals_(trellis.space().model().states.size()),
      bonuses_(marginals_.size()) {}

double Objective::Read(const Piece& piece) {
  moves_.Read(piece);
  return moves_.log_scale();
}

const Link& Objective::MoveTo(int step) {
  link_ = moves_.links()[step];
  log_priors_ = moves_.PriorsOf(step).logs;
  log_emissions_ = moves_.LogEmissions(step);
  if (blend_ > 0) WeighPosterior(moves_.begin() + step);
  return *link_;
}

void Objective::ScoreEdges() {
  const Chain& chain = trellis().space().chain();
  scored_link_ = link_;
  edge_scores_.resize(link_->edges.size());
  for (std::size_t edge = 0; edge < edge_scores_.size(); ++edge) {
    edge_scores_[edge] = ScoreOf(log_priors_[edge], 0);
  }
  if (trellis().space().model().dwell.empty()) return;
  for (std::size_t edge = 0; edge < edge_scores_.size(); ++edge) {
    const auto [from, to] = link_->edges[edge];
    const Chain::Node& node = chain.nodes[link_->from->nodes[from]];
    if (!chain.IsCutoff(node)) continue;
    const Hazard& bound = chain.ages[node.state].bound;
    const bool stays = link_->to->states[to] == node.state;
    const Score score = ScoreOf(stays ? bound.log_stay : bound.log_leave + log_priors_[edge], 0);
    edge_scores_[edge] = {score.objective, std::numeric_limits<double>::quiet_NaN()};
  }
}

void Objective::WeighPosterior(Offset at) {
  if (block_ == nullptr || at < block_->begin || at >= block_->begin + block_->size) {
    block_ = &posterior_->Load(posterior_->BlockAt(at));
  }
  const auto step = static_cast<int>(at - block_->begin);
  const double* marginal = block_->marginals(step);
  std::fill(marginals_.begin(), marginals_.end(), 0);
  for (const int state : block_->link(step).to->states) marginals_[state] += *marginal++;
  // A marginal that has underflowed must not rule out a possible path.
  const double least = std::numeric_limits<double>::min();
  int last = -1;  // the ages of a state stand together
  for (const int state : link_->to->states) {
    if (std::exchange(last, state) == state) continue;
    bonuses_[state] = blend_ * std::log(std::max(marginals_[state], least));
  }
}

std::shared_ptr<const Trellis> WithLongerStays(const Trellis& trellis) {
  const std::vector<Chain::Ages>& counted = trellis.space().chain().ages;
  int fewest = std::numeric_limits<int>::max();
  for (const Chain::Ages& of : counted) fewest = of.cut ? std::min(fewest, of.count()) : fewest;
  std::vector<int> ages;
  ages.reserve(counted.size());
  for (const Chain::Ages& of : counted) ages.push_back(std::max(of.count(), 2 * fewest));
  return std::make_shared<const Trellis>(trellis.space().WithAges(ages), trellis.record(),
                                         trellis.record().size());
}

}  // namespace sojourn
