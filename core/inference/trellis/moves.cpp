#include "inference/trellis/moves.h"

#include <cmath>

namespace sojourn {

Moves::Moves(const Trellis& trellis)
    : trellis_(&trellis), contexts_(trellis.space().emitter().context_count()) {
  if (trellis.space().model().covariates.empty() || trellis.record().size() == 0) return;
  covariates_.emplace(trellis.space()).MoveTo(trellis.record(), 0, true);
}

void Moves::Read(const Piece& piece) {
  begin_ = piece.span.begin;
  trellis_->ReadLinks(piece, links_);
  log_emissions_.resize(links_.size() * contexts_);
  log_scale_ =
      trellis_->space().emitter().RelativeLogs(trellis_->record(), piece.span, log_emissions_);
}

Moves::Priors Moves::VaryingPriors(int i) {
  if (begin_ + i > 0) covariates_->MoveTo(trellis_->record(), begin_ + i, false);
  const Link& link = *links_[i];
  priors_.resize(link.edges.size());
  log_priors_.resize(link.edges.size());
  for (std::size_t e = 0; e < link.edges.size(); ++e) {
    log_priors_[e] =
        covariates_->LogOf(trellis_->space().chain(), link.from->nodes[link.edges[e].from],
                           link.to->nodes[link.edges[e].to], link.log_priors[e]);
    priors_[e] = log_priors_[e] == link.log_priors[e] ? link.priors[e] : std::exp(log_priors_[e]);
  }
  return {priors_.data(), log_priors_.data()};
}

}  // namespace sojourn
