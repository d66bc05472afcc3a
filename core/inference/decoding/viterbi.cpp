// A first pass keeps the best scores at the start of each piece. A second goes back through the
// pieces and reads the path off their back pointers, which it makes again if there was no room.
#include "inference/decoding/viterbi.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

#include "inference/decoding/objective.h"
#include "inference/decoding/viterbi_dense.h"

namespace sojourn {
namespace {

constexpr std::size_t kKeptOrigins = 8'000'000;
// The dense kernels keep no rounding errors, so they take only scores that start and end above
// these.
constexpr double kLeastDenseStart = -1e3;
constexpr double kLeastDenseEnd = -1e5;
constexpr double kLeastUnlevelled = -64;

class ViterbiDecoder {
 public:
  explicit ViterbiDecoder(Objective objective)
      : objective_(std::move(objective)), checkpoints_(objective_.pieces().size()) {}

  // Returns the log-probability of the best path.
  double GoForward(const Progress& progress) {
    CompensatedSum log_probability;
    std::size_t kept_origins = 0;
    for (std::size_t index = 0; index < checkpoints_.size(); ++index) {
      const Piece& piece = objective_.pieces()[index];
      Checkpoint& checkpoint = checkpoints_[index];
      if (piece.span.begin == piece.segment.begin) paths_ = {MaxPlus::One()};
      checkpoint.paths = paths_;
      checkpoint.dense = TryDense(piece, checkpoint);
      if (checkpoint.dense) {
        log_probability += dense_.log_scale;
      } else {
        log_probability += Advance(piece);
        kept_origins += origins_.size();
        if (kept_origins < kKeptOrigins) checkpoint.origins = std::move(origins_);
      }
      checkpoint.best_slot = BestSlot();
      log_probability += Level();
      if (Closes(piece)) {
        log_probability += objective_.LogProbability(paths_[checkpoint.best_slot].score);
      }
      Report(progress, index, index);
    }
    return log_probability.value();
  }

  // The best path's stretches, the last first.
  std::vector<Path::Stretch> GoBack(const Progress& progress) {
    std::vector<Path::Stretch> stretches;
    int slot = 0;
    for (std::size_t index = checkpoints_.size(); index-- > 0;) {
      const Piece& piece = objective_.pieces()[index];
      Checkpoint& checkpoint = checkpoints_[index];
      if (Closes(piece)) slot = checkpoint.best_slot;
      if (!checkpoint.dense) {
        slot = Trace(piece, checkpoint, slot, stretches);
      } else if ((checkpoint.kept_slots >> slot & 1) != 0) {
        Path::Prepend(stretches, piece.span, slot);
      } else {
        dense_.ReadScores(objective_.trellis(), piece);
        slot = TraceDense(dense_, piece.span.begin, checkpoint.paths, slot, stretches);
      }
      Report(progress, index, checkpoints_.size() - index);
    }
    return stretches;
  }

 private:
  struct Checkpoint {
    std::vector<PartialPath> paths;  // [slot], before the piece
    std::vector<int> origins;        // as origins_, while there is room
    int best_slot = 0;               // at the piece's end
    bool dense = false;
    unsigned kept_slots = 0;  // as AdvanceDense returns them
  };

  [[nodiscard]] bool Closes(const Piece& piece) const {
    return piece.span.end == std::min(piece.segment.end, objective_.trellis().record().size());
  }

  // Whether every path that can still win scores above `least`.
  [[nodiscard]] bool AllAbove(double least) const {
    if (objective_.trellis().space().dense()->mixes) {
      return paths_[BestSlot()].score.objective > least;
    }
    return std::all_of(paths_.begin(), paths_.end(), [&](const PartialPath& path) {
      return !path.score.possible() || path.score.objective > least;
    });
  }

  // Takes the paths over the piece if the dense kernels can.
  bool TryDense(const Piece& piece, Checkpoint& checkpoint) {
    if (!piece.dense || objective_.blend() > 0 || !AllAbove(kLeastDenseStart)) return false;
    dense_.ReadScores(objective_.trellis(), piece);
    checkpoint.kept_slots = AdvanceDense(dense_, paths_);
    if (AllAbove(kLeastDenseEnd)) return true;
    paths_ = checkpoint.paths;
    return false;
  }

  void Report(const Progress& progress, std::size_t index, std::size_t done) const {
    if (index % 16 != 0) return;
    progress(static_cast<double>(done) / static_cast<double>(checkpoints_.size()));
  }

  [[nodiscard]] int BestSlot() const {
    const auto worse = [](const PartialPath& a, const PartialPath& b) {
      return a.score.objective < b.score.objective;
    };
    return static_cast<int>(std::max_element(paths_.begin(), paths_.end(), worse) - paths_.begin());
  }

  // Subtracts the best score from all, and returns its log-probability.
  double Level() {
    Score best = paths_[BestSlot()].score;
    if (std::isnan(best.log_probability)) best.log_probability = 0;  // a bound marks only its path
    const Score less = {-best.objective, -best.log_probability, -best.rounding};
    for (PartialPath& path : paths_) {
      path.score = path.score + less;
      path.score.Mend();
    }
    return objective_.LogProbability(best);
  }

  // Takes the paths over a piece, and returns the log-probability that was subtracted from all.
  double Advance(const Piece& piece) {
    CompensatedSum subtracted;
    subtracted += objective_.Read(piece);
    origins_.clear();
    for (int slot = 0; slot < static_cast<int>(paths_.size()); ++slot) paths_[slot].trace = slot;
    for (int step = 0; step < piece.span.size(); ++step) {
      const Link& link = objective_.MoveTo(step);
      next_.assign(link.to->size(), {});
      const Score* score = objective_.OfEdges().data();
      const PartialPath* before = paths_.data();
      PartialPath* after = next_.data();
      for (const auto [from, to] : link.edges)
        MaxPlus::AddProduct(after[to], before[from], *score++);
      double best = kLogZero;
      for (int slot = 0; slot < link.to->size(); ++slot) {
        origins_.push_back(after[slot].trace);
        after[slot] = {after[slot].score + objective_.OfSlot(slot), slot};
        best = std::max(best, after[slot].score.objective);
      }
      paths_.swap(next_);
      if (best < kLeastUnlevelled) subtracted += Level();
    }
    return subtracted.value();
  }

  // Follows the path back from `slot` at a piece's last offset, and returns the slot before it.
  int Trace(const Piece& piece, Checkpoint& checkpoint, int slot,
            std::vector<Path::Stretch>& stretches) {
    origins_ = std::move(checkpoint.origins);
    if (origins_.empty()) {
      paths_ = std::move(checkpoint.paths);
      Advance(piece);
    }
    objective_.trellis().ReadLinks(piece, links_);
    std::size_t first = origins_.size();
    for (Offset at = piece.span.end; at-- > piece.span.begin;) {
      Path::Prepend(stretches, {at, at + 1}, slot);
      first -= links_[at - piece.span.begin]->to->size();
      slot = origins_[first + slot];
    }
    return slot;
  }

  Objective objective_;
  std::vector<Checkpoint> checkpoints_;  // [piece]
  std::vector<PartialPath> paths_;       // [slot]
  std::vector<PartialPath> next_;
  std::vector<int> origins_;  // [step][slot]: the slot before it on its best path
  std::vector<const Link*> links_;
  DensePiece dense_;
};

Decoding Decode(const Trellis& given, PosteriorChain* posterior, double blend,
                const Progress& progress) {
  for (std::shared_ptr<const Trellis> trellis(std::shared_ptr<void>(), &given);;
       trellis = WithLongerStays(*trellis)) {
    ViterbiDecoder decoder({*trellis, posterior, blend});
    const double log_probability = decoder.GoForward(progress.Part(0, 0.6));
    if (std::isnan(log_probability)) continue;
    return {Path(trellis, decoder.GoBack(progress.Part(0.6, 1))), log_probability};
  }
}

}  // namespace

Decoding Viterbi(const Trellis& trellis, const Progress& progress) {
  return Decode(trellis, nullptr, 0, progress);
}

Decoding DecodeBlended(PosteriorChain& chain, double blend, const Progress& progress) {
  return Decode(chain.trellis(), &chain, blend, progress);
}

}  // namespace sojourn
