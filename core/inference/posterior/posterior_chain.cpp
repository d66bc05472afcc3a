#include "inference/posterior/posterior_chain.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>
#include <numeric>
#include <utility>

#include "inference/trellis/scaled.h"

namespace sojourn {
namespace {

constexpr int kReportEvery = 16;                // pieces
constexpr std::size_t kKeptValues = 1'000'000;  // in the blocks that Load keeps
constexpr std::size_t kKeptBlocks = 64;
constexpr std::size_t kKeptEmissions = 6'000'000;
constexpr int kWidestPower = 128;  // slots

[[noreturn]] void RefuseFirstImpossible(const Trellis& trellis) {
  ForwardFilter filter(trellis.space());
  for (const Interval& segment : trellis.segments()) {
    filter.Restart();
    for (Offset at = segment.begin; at < segment.end; ++at) {
      if (!filter.Observe(trellis.record(), at)) RefuseImpossibleData(trellis.record(), at);
    }
  }
  RefuseImpossibleData(trellis.record(), trellis.horizon());
}

// after = before x steps, where `after` is 0 on entry.
void TakeStep(const Link& link, const double* steps, const double* before, double* after) {
  for (const auto [from, to] : link.edges) after[to] += before[from] * *steps++;
  for (int slot = 0; slot < link.to->size(); ++slot) {
    if (after[slot] < std::numeric_limits<double>::min()) after[slot] = 0;
  }
}

void Normalise(std::vector<double>& law) {
  const double sum = std::accumulate(law.begin(), law.end(), 0.0);
  for (double& probability : law) probability /= sum;
}

// A leak of an ulp a step is lost in rounding, but not in the product of a block's steps. So the
// marginals go from one steady block to the next by that product.
bool GoesByPower(const Block& block) {
  return block.steady && !block.closes_segment && block.link(0).to->size() <= kWidestPower;
}

std::vector<double> SteadyPower(const Block& block) {
  const Link& link = block.link(0);
  std::vector<double> power;
  std::vector<double> next;
  for (int slot = 0; slot < link.to->size(); ++slot) {
    std::vector<double> row(link.to->size());
    row[slot] = 1;
    for (int i = 0; i < block.size; ++i, row.swap(next)) {
      next.assign(row.size(), 0);
      TakeStep(link, block.steps(0), row.data(), next.data());
    }
    Normalise(row);
    power.insert(power.end(), row.begin(), row.end());
  }
  return power;
}

// Fills the marginals from those before the block.
void Propagate(Block& block) {
  // Marginals that barely move are kept to the block's end, if that error goes no further.
  const bool may_settle = block.steady && (block.closes_segment || GoesByPower(block));
  const auto same = [](double a, double b) { return std::abs(a - b) <= 4e-16 * a; };
  std::vector<double>& values = block.marginal_values;
  block.first_marginal.assign(1, 0);
  for (int i = 0; i < block.size; ++i) {
    const Link& link = block.link(i);
    const auto first = static_cast<int>(values.size());
    block.first_marginal.push_back(first);
    values.resize(values.size() + link.to->size());
    TakeStep(link, block.steps(i), block.marginals(i - 1), values.data() + first);
    if (may_settle &&
        std::equal(values.begin() + first, values.end(), block.marginals(i - 1), same)) {
      block.first_marginal.resize(block.size + 1, first);
      return;
    }
  }
}

}  // namespace

PosteriorChain::PosteriorChain(const Trellis& trellis, const Progress& progress)
    : trellis_(&trellis), checkpoints_(trellis.pieces().size()), moves_(trellis) {
  Beta beta;
  CompensatedSum log_likelihood;
  const Offset observed = trellis.informed();
  for (int index = block_count() - 1; index >= 0; --index) {
    const Piece& piece = trellis.pieces()[index];
    if (piece.span.begin == piece.segment.begin) checkpoints_[index].marginals = {1};
    if (piece.span.begin >= observed) continue;
    if (piece.span.end == std::min(piece.segment.end, observed)) {
      const Layer& last = *trellis.LinkAt(piece.segment, piece.span.end - 1).to;
      beta = {std::vector<double>(last.size(), 1), {}};
    }
    log_likelihood += GoBackOver(index, beta);
    if (piece.span.begin == piece.segment.begin) {
      log_likelihood += std::log(beta.values[0]);  // the root alone needs no exponent
      if (std::isinf(log_likelihood.value())) RefuseFirstImpossible(trellis);
    }
    if (index % kReportEvery == 0) progress(1 - static_cast<double>(index) / block_count());
  }
  log_likelihood_ = log_likelihood.value();
}

double PosteriorChain::GoBackOver(int index, Beta& beta) {
  const Piece& piece = trellis_->pieces()[index];
  Checkpoint& checkpoint = checkpoints_[index];
  checkpoint.beta = beta;
  if (piece.dense) {
    dense_.Read(*trellis_, piece);
    if (const std::optional<double> log_scale = DenseBackward(dense_, beta)) {
      checkpoint.dense = true;
      kept_emissions_ += dense_.emissions.size();
      if (kept_emissions_ > 0 && kept_emissions_ < kKeptEmissions) {
        checkpoint.series = std::make_unique<const DensePiece>(std::exchange(dense_, {}));
      }
      return *log_scale;
    }
  }
  moves_.Read(piece);
  return Backward(moves_, beta, nullptr);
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
    if (!checkpoint.series) dense_.Read(*trellis_, piece);
    FillDense(checkpoint.series ? *checkpoint.series : dense_, checkpoint.beta,
              checkpoint.marginals, block);
  } else {
    FillSparse(index, block);
  }
  if (block.closes_segment || !checkpoints_[index + 1].marginals.empty()) return;
  checkpoints_[index + 1].marginals = MarginalsAfter(block);
}

std::vector<double> PosteriorChain::MarginalsAfter(const Block& block) {
  const double* last = block.marginals(block.size - 1);
  std::vector<double> after(last, last + block.link(block.size - 1).to->size());
  if (GoesByPower(block) && block.size == trellis_->sparse_size()) {
    if (steady_power_.empty()) steady_power_ = SteadyPower(block);
    std::fill(after.begin(), after.end(), 0);
    const double* entry = steady_power_.data();
    for (const double before : std::span(block.marginals(-1), after.size())) {
      for (double& marginal : after) marginal += before * *entry++;
    }
  }
  Normalise(after);
  return after;
}

void PosteriorChain::FillSparse(int index, Block& block) {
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
    moves_.Read(piece);
    Backward(moves_, beta, &block);
  }
  block.marginal_values = checkpoint.marginals;
  Propagate(block);
}

}  // namespace sojourn
