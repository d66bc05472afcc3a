#include "inference/fitting/expectation.h"

#include <array>
#include <optional>
#include <utility>

#include "inference/fitting/chain_counts.h"
#include "inference/fitting/emission_counts.h"
#include "inference/fitting/gradient.h"

namespace sojourn {
namespace {

class ExpectationSink : public BlockSink {
 public:
  ExpectationSink(const StateSpace& space, Expected want)
      : moves_(space.model()),
        emissions_(space.model(), space.emitter(), want != Expected::kGradient) {
    if (want != Expected::kStatistics) gradient_.emplace(space, want == Expected::kAll);
  }

  void Sweep(PosteriorChain& chain, const Progress& progress) {
    trellis_ = &chain.trellis();
    chain.Sweep(std::array<BlockSink*, 1>{this}, progress);
  }

  void Consume(const Block& block) override {
    moves_.AddExpected(trellis_->space().chain(), block);
    emissions_.AddExpected(trellis_->record(), block);
    if (gradient_) gradient_->Add(*trellis_, block);
  }

  void Finish(Evidence& found) {
    found.statistics = moves_.Finish(ScaleTo);
    found.statistics.emitted = emissions_.Finish(ScaleTo);
    if (gradient_) gradient_->Finish(found.statistics, found.gradient, found.sensitivity);
  }

 private:
  const Trellis* trellis_ = nullptr;
  ChainCounts moves_;
  EmissionCounts emissions_;
  std::optional<Gradient> gradient_;
};

}  // namespace

Evidence Expect(Model model, Records records, Expected want, const Progress& progress) {
  const StateSpace space(model);
  ExpectationSink sink(space, want);
  Evidence found;
  found.model = std::move(model);
  found.log_likelihood = ForEachPosterior(
      space, records, progress,
      [&](PosteriorChain& chain, const Progress& part) { sink.Sweep(chain, part); });
  sink.Finish(found);
  return found;
}

double LogLikelihood(Model model, Records records, const Progress& progress) {
  return ForEachPosterior(StateSpace(std::move(model)), records, progress,
                          [](PosteriorChain& /*chain*/, const Progress& /*part*/) {});
}

}  // namespace sojourn
