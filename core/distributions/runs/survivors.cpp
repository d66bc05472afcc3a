#include "distributions/runs/survivors.h"

#include <cstddef>
#include <utility>

#include "base/simd.h"

namespace sojourn {

Survivors::Survivors(Each<Offset> lengths, Interval span)
    : lengths_(lengths),
      span_(span),
      rows_(std::min(*std::max_element(lengths.begin(), lengths.end()), span.size()) + kLeg) {}

// The slots that one of the shapes lacks hold nothing.
void Survivors::Reshape(int inside) {
  if (inside == inside_) return;
  const std::size_t row = inside * kMembers;
  const std::size_t old_row = std::exchange(inside_, inside) * kMembers;
  const std::vector<double> old = std::exchange(line_, std::vector<double>((rows_ + kLeg) * row));
  for (Offset at = 0; at < rows_ && old_row > 0; ++at)
    std::copy_n(&old[at * old_row], std::min(row, old_row), &line_[at * row]);
}

void Survivors::Begin(int member, RunSteps& steps, Offset at) {
  const double* marginals = steps.MarginalsBefore(at);
  mass_[member].assign(marginals, marginals + steps.PlacesBefore(at).size());
}

void Survivors::Enter(int member, Interval span, int inside, const double* starts,
                      const double* windows) {
  Reshape(inside);
  const Offset end = std::min(span.end + lengths_[member], span_.end);
  for (Offset at = span.begin + lengths_[member]; at < end;) {
    double* due = Row(at) + member;
    for (const Offset stop = std::min(end, at + rows_ - at % rows_); at < stop; ++at) {
      for (int to = 0; to < inside; ++to, due += kMembers) {
        double sum = starts[0] * windows[to];
        for (int from = 1; from < inside; ++from) sum += starts[from] * windows[from * inside + to];
        *due = sum;
      }
      starts += inside;
      windows += inside * inside;
    }
  }
}

void Survivors::Scale(int member, double factor) {
  for (double& mass : mass_[member]) mass *= factor;
  for (std::size_t i = member; i < line_.size(); i += kMembers) line_[i] *= factor;
}

void Survivors::Advance(RunSteps& steps, Interval span, Each<const double*> windows) {
  if (span.size() <= 0) return;
  Reshape(steps.shape().inside);
  WithShape(steps.shape(), [&]<int In, int Out> { Recur<In, Out>(steps, span, windows); });
}

template <int In, int Out>
void Survivors::Recur(RunSteps& steps, Interval span, Each<const double*> windows) {
  constexpr int kPairs = kMembers / 2;
  const int in = In == 0 ? inside_ : In;
  const int row = In == 0 ? steps.shape().size() : In + Out;

  // Only fixed indices are used on `mass`, so that it can stay in registers.
  std::array<Each<double>, In == 0 ? kLargestShape : In + Out> placed = {};
  const std::vector<int>& before = steps.PlacesBefore(span.begin);
  for (int j = 0; j < kMembers; ++j) {
    for (std::size_t slot = 0; slot < std::min(before.size(), mass_[j].size()); ++slot)
      placed[before[slot]][j] = mass_[j][slot];
  }
  std::array<Slots<In + Out>, kPairs> mass;
  std::array<Pair, kPairs> started = {};
  for (int p = 0; p < kPairs; ++p) {
    for (int i = 0; i < row; ++i) mass[p][i] = LoadPair(&placed[i][2 * p]);
  }

  const double* step = steps.Step(span.begin);
  const double* continuing = steps.Continuing(span.begin);
  for (Offset at = span.begin; at < span.end;) {
    Offset leg = std::min({kLeg, span.end - at, rows_ - at % rows_});
    Each<double*> later;
    for (int j = 0; j < kMembers; ++j) {
      const Offset then = at + lengths_[j];
      if (then < span_.end) leg = std::min({leg, span_.end - then, rows_ - then % rows_});
      later[j] = (then < span_.end ? Row(then) : &line_[rows_ * in * kMembers]) + j;
    }
    const double* due = Row(at);
    for (int t = 0; t < static_cast<int>(leg); ++t, step += row * row) {
#pragma GCC unroll 2
      for (int p = 0; p < kPairs; ++p) {
        const int low = 2 * p;
        const int high = low + 1;
        Slots<In + Out> next;
        Slots<In> start;
        for (int i = 0; i < in; ++i) mass[p][i] -= LoadPair(due + (t * in + i) * kMembers + low);
        for (int i = 0; i < row; ++i) next[i] = kEmptySum;
        AddProduct(&mass[p][in], step + in * row, row - in, row, row, next.data());
        for (int i = 0; i < in; ++i) {
          start[i] = next[i];
          for (int from = 0; continuing != nullptr && from < in; ++from) {
            const double restart = step[from * row + i] - continuing[(t * in + from) * in + i];
            start[i] += mass[p][from] * Splat(restart);
          }
        }
        AddProduct(mass[p].data(), step, in, row, row, next.data());
        for (int i = 0; i < row; ++i) mass[p][i] = next[i];
        for (int i = 0; i < in; ++i) {
          Pair ripe = kEmptySum;
          for (int from = 0; from < in; ++from) {
            const int cell = (t * in + from) * in + i;
            ripe += start[from] * Pair{windows[low][cell], windows[high][cell]};
          }
          later[low][(t * in + i) * kMembers] = ripe[0];
          later[high][(t * in + i) * kMembers] = ripe[1];
          started[p] += ripe;
        }
      }
    }
    at += leg;
    if (continuing != nullptr) continuing += leg * in * in;
    for (const double*& window : windows) window += leg * in * in;
    for (int p = 0; p < kPairs; ++p) {
      for (int i = 0; i < row; ++i) mass[p][i] = Flushed(mass[p][i]);
    }
  }

  for (int p = 0; p < kPairs; ++p) {
    for (int i = 0; i < row; ++i) StorePair(&placed[i][2 * p], mass[p][i]);
    started_[2 * p] += started[p][0];
    started_[2 * p + 1] += started[p][1];
  }
  const std::vector<int>& after = steps.PlacesBefore(span.end);
  for (int j = 0; j < kMembers; ++j) {
    mass_[j].resize(after.size());
    for (std::size_t slot = 0; slot < after.size(); ++slot) mass_[j][slot] = placed[after[slot]][j];
  }
}

}  // namespace sojourn
