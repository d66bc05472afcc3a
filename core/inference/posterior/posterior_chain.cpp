#include "inference/posterior/posterior_chain.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>
#include <numeric>

#include "base/error.h"
#include "base/text.h"

namespace sojourn {
namespace {

constexpr int kReportEvery = 16;                // pieces
constexpr std::size_t kKeptValues = 1'000'000;  // in the blocks that Load keeps
constexpr std::size_t kKeptBlocks = 64;

// Follows which slots are possible at all, up to the first offset with none.
Offset FirstImpossible(const Trellis& trellis) {
  std::vector<double> logs(trellis.space().model().states.size());
  for (const Interval& segment : trellis.segments()) {
    std::vector<bool> possible = {true};
    for (Offset at = segment.begin; at < segment.end; ++at) {
      const Link& link = trellis.LinkAt(segment, at);
      trellis.LogEmissions(at, logs);
      std::vector<bool> next(link.to->size());
      for (std::size_t e = 0; e < link.edges.size(); ++e) {
        const auto [from, to] = link.edges[e];
        if (possible[from] && link.priors[e] > 0 && !std::isinf(logs[link.to->states[to]])) {
          next[to] = true;
        }
      }
      if (std::find(next.begin(), next.end(), true) == next.end()) return at;
      possible.swap(next);
    }
  }
  return trellis.horizon();
}

// Fills the marginals from those before the block.
void Propagate(Block& block) {
  std::vector<double>& values = block.marginal_values;
  block.first_marginal.assign(1, 0);
  for (int i = 0; i < block.size; ++i) {
    const Link& link = block.link(i);
    const double* steps = block.steps(i);
    block.first_marginal.push_back(static_cast<int>(values.size()));
    values.resize(values.size() + link.to->size());
    const double* before = block.marginals(i - 1);
    double* after = values.data() + block.first_marginal.back();
    for (std::size_t e = 0; e < link.edges.size(); ++e) {
      after[link.edges[e].to] += before[link.edges[e].from] * steps[e];
    }
    bool stationary = block.steady;
    for (int slot = 0; slot < link.to->size(); ++slot) {
      if (after[slot] < std::numeric_limits<double>::min()) after[slot] = 0;
      stationary = stationary && std::abs(after[slot] - before[slot]) <= 4e-16 * after[slot];
    }
    if (stationary) {
      const int last = block.first_marginal.back();
      block.first_marginal.resize(block.size + 1, last);
      return;
    }
  }
}

}  // namespace

void RefuseImpossibleData(const Record& record, Offset at) {
  throw Error(ErrorKind::kImpossibleData,
              "The model cannot produce these data: the first impossible position is " +
                  std::to_string(record.origin + at + 1) +
                  (record.id.empty() ? "" : " of " + Quote(record.id)) +
                  ". No state that can be reached there can emit what was observed.");
}

PosteriorChain::PosteriorChain(const Trellis& trellis, const Progress& progress)
    : trellis_(&trellis), checkpoints_(trellis.pieces().size()) {
  std::vector<const Link*> links;
  std::vector<std::uint8_t> bases;
  Beta beta;
  const Offset observed = trellis.informed();
  for (int index = block_count() - 1; index >= 0; --index) {
    const Piece& piece = trellis.pieces()[index];
    Checkpoint& checkpoint = checkpoints_[index];
    if (piece.span.begin == piece.segment.begin) checkpoint.marginals = {1};
    if (piece.span.begin >= observed) continue;
    if (piece.span.end == std::min(piece.segment.end, observed)) {
      const Layer& last = *trellis.LinkAt(piece.segment, piece.span.end - 1).to;
      beta = {std::vector<double>(last.size(), 1), false};
    }
    checkpoint.beta = beta;

    std::optional<double> log_scale;
    if (piece.dense) {
      trellis.ReadBases(piece, bases);
      log_scale = DenseBackward(*trellis.space().dense(), bases, beta);
    }
    checkpoint.dense = log_scale.has_value();
    if (!log_scale) {
      trellis.ReadLinks(piece, links);
      log_scale = Backward(trellis, piece, links, beta, nullptr);
    }
    log_likelihood_ += *log_scale;
    if (piece.span.begin == piece.segment.begin) {
      log_likelihood_ += beta.logs ? beta.values[0] : std::log(beta.values[0]);
      if (std::isinf(log_likelihood_)) {
        RefuseImpossibleData(trellis.record(), FirstImpossible(trellis));
      }
    }
    if (index % kReportEvery == 0) progress(1 - static_cast<double>(index) / block_count());
  }
}

void PosteriorChain::Sweep(std::span<BlockSink* const> sinks, const Progress& progress) {
  if (sinks.empty()) return;
  Block block;
  for (int index = 0; index < block_count(); ++index) {
    Fill(index, block);
    for (BlockSink* sink : sinks) sink->Consume(block);
    if (block.dense == nullptr || index % kReportEvery == 0) {
      progress(static_cast<double>(index + 1) / block_count());
    }
  }
}

const Block& PosteriorChain::Load(int index) {
  const Offset begin = trellis_->pieces()[index].span.begin;
  std::size_t values = 0;
  for (auto block = recent_.begin(); block != recent_.end(); ++block) {
    values += block->step_values.capacity();
    if (block->begin != begin) continue;
    recent_.splice(recent_.begin(), recent_, block);
    return recent_.front();
  }
  if (values < kKeptValues && recent_.size() < kKeptBlocks) {
    recent_.emplace_front();
  } else {
    recent_.splice(recent_.begin(), recent_, std::prev(recent_.end()));
  }
  int known = index;
  while (checkpoints_[known].marginals.empty()) --known;
  for (; known <= index; ++known) Fill(known, recent_.front());
  return recent_.front();
}

void PosteriorChain::Fill(int index, Block& block) {
  const Piece& piece = trellis_->pieces()[index];
  const Checkpoint& checkpoint = checkpoints_[index];
  block.begin = piece.span.begin;
  block.size = static_cast<int>(piece.span.size());
  block.opens_segment = piece.span.begin == piece.segment.begin;
  block.closes_segment = piece.span.end == piece.segment.end;
  block.dense = checkpoint.dense ? trellis_->space().dense() : nullptr;
  if (checkpoint.dense) {
    block.steady = false;
    trellis_->ReadBases(piece, block.bases);
    FillDense(checkpoint.beta, checkpoint.marginals, block);
  } else {
    FillSparse(index, block);
  }
  if (block.closes_segment || !checkpoints_[index + 1].marginals.empty()) return;
  std::vector<double>& next = checkpoints_[index + 1].marginals;
  const double* last = block.marginals(block.size - 1);
  next.assign(last, last + block.link(block.size - 1).to->size());
  const double sum = std::accumulate(next.begin(), next.end(), 0.0);
  for (double& marginal : next) marginal /= sum;
}

void PosteriorChain::FillSparse(int index, Block& block) const {
  const Piece& piece = trellis_->pieces()[index];
  const Checkpoint& checkpoint = checkpoints_[index];
  const Link& first = trellis_->LinkAt(piece.segment, piece.span.begin);
  const bool blank = piece.span.begin >= trellis_->informed();
  block.steady = blank && first.from == first.to;
  if (block.steady) {
    block.links.assign(block.size, &first);
    block.first_step.assign(block.size, 0);
    block.step_values = first.priors;
  } else {
    trellis_->ReadLinks(piece, block.links);
    block.first_step.clear();
    block.step_values.clear();
    for (const Link* link : block.links) {
      block.first_step.push_back(static_cast<int>(block.step_values.size()));
      block.step_values.insert(block.step_values.end(), link->priors.begin(), link->priors.end());
    }
  }
  if (!blank) {
    Beta beta = checkpoint.beta;
    Backward(*trellis_, piece, block.links, beta, &block);
  }
  block.marginal_values = checkpoint.marginals;
  Propagate(block);
}

}  // namespace sojourn
