#include "inference/posterior/posterior_chain.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "inference/decoding/viterbi.h"
#include "inference/posterior/marginals.h"
#include "support/expect.h"
#include "support/statistics.h"

namespace sojourn::test {
namespace {

std::vector<double> SweptMarginals(PosteriorChain& chain, const StateSet& of) {
  std::vector<double> all(chain.trellis().horizon());
  MarginalSink sink(of, [&](Offset begin, std::span<const double> part) {
    std::copy(part.begin(), part.end(), all.data() + begin);
  });
  BlockSink* const sinks = &sink;
  chain.Sweep({&sinks, 1});
  return all;
}

TEST(PosteriorChain, MatchesEnumeration) {
  for (int seed = 0; seed < 144; ++seed) {
    SCOPED_TRACE(seed);
    const Case given = RandomCase(seed);
    const Enumeration paths = Enumerate(given);
    const Field record = Field::Parse(RunRequest(
        RequestJson(given, R"({"type":"posterior","of":"some"})")))["records"]
                             .Item(0);
    EXPECT_NEAR(record["logLikelihood"].Number(), paths.log_likelihood, 1e-11);
    const std::vector<double> marginals = record["results"].Item(0)["probabilities"].Numbers();
    ASSERT_EQ(marginals.size(), given.horizon);
    const StateSet of = given.Named("some");
    for (Offset at = 0; at < given.horizon; ++at) {
      const auto inside = [&](const States& path) { return path[at] != kGap && of[path[at]]; };
      EXPECT_NEAR(marginals[at], paths.Probability(inside), 1e-12);
    }
  }
}

TEST(Viterbi, MatchesEnumeration) {
  for (int seed = 0; seed < 144; ++seed) {
    SCOPED_TRACE(seed);
    const Case given = RandomCase(seed);
    const StateSpace space(given.model);
    const Trellis trellis(space, given.record, given.horizon);
    const Decoding decoding = Viterbi(trellis);
    const States path = decoding.path.States({0, given.record.size()});
    const std::vector<States> best = LikeliestPaths(given);
    EXPECT_NE(std::find(best.begin(), best.end(), path), best.end());
    EXPECT_EQ(decoding.path.Runs(given.Named("in")), RunsOf(path, given.Named("in")));

    Case observed = given;
    observed.horizon = given.record.size();
    const Enumeration paths = Enumerate(observed);
    const double share = paths.Probability([&](const States& other) { return other == path; });
    EXPECT_NEAR(decoding.log_probability, paths.log_likelihood + std::log(share), 1e-10);
  }
}

// The same model with each base renamed, so that it takes none of the kernels for DNA.
Case AsSymbols(const Case& dna) {
  Case symbols = {dna.model, {}, dna.horizon};
  const std::vector<std::string>& letters = dna.model.variables[0].symbols;
  for (Offset at = 0; at < dna.record.size(); ++at) {
    const auto found = std::find_if(letters.begin(), letters.end(), [&](const std::string& letter) {
      return std::toupper(letter[0]) == kBaseLetters[dna.record.bases[at]];
    });
    symbols.record.values.push_back(static_cast<double>(found - letters.begin()));
  }
  for (std::string& symbol : symbols.model.variables[0].symbols) symbol += "'";
  return symbols;
}

TEST(DenseKernels, MatchTheSparseSteps) {
  int dense_cases = 0;
  for (int seed = 0; seed < 20; ++seed) {
    SCOPED_TRACE(seed);
    const Case dna = RandomCase(seed, {.family = Family::kNoisyDna,
                                       .order = 1,
                                       .states = 2 + seed % 5,
                                       .length = 4500 + seed,
                                       .zeros = seed >= 15,
                                       .missing = false,
                                       .gaps = false,
                                       .stickiness = 5});
    const Case symbols = AsSymbols(dna);
    const StateSpace dense_space(dna.model);
    const StateSpace sparse_space(symbols.model);
    const Trellis dense(dense_space, dna.record, dna.horizon);
    const Trellis sparse(sparse_space, symbols.record, dna.horizon);
    dense_cases += dense.pieces()[1].dense ? 1 : 0;
    PosteriorChain fast(dense);
    PosteriorChain slow(sparse);
    EXPECT_NEAR(fast.log_likelihood(), slow.log_likelihood(), 1e-9);
    const std::vector<double> actual = SweptMarginals(fast, dna.Named("in"));
    const std::vector<double> expected = SweptMarginals(slow, dna.Named("in"));
    for (std::size_t at = 0; at < actual.size(); ++at) ASSERT_NEAR(actual[at], expected[at], 1e-12);

    // Paths may tie, so the dense one is scored afresh.
    const Decoding decoding = Viterbi(dense);
    EXPECT_NEAR(decoding.log_probability, Viterbi(sparse).log_probability, 1e-8);
    const States path = decoding.path.States({0, dna.record.size()});
    double score = 0;
    for (const Chain::Edge& edge : dense_space.chain().nodes[Chain::kRoot].edges) {
      if (dense_space.chain().nodes[edge.to].state == path[0]) score = std::log(edge.probability);
    }
    for (std::size_t at = 0; at < path.size(); ++at) {
      if (at > 0) score += std::log(dna.model.transitions[path[at - 1]][path[at]]);
      score += std::log(Likelihood(dna.model, dna.record, static_cast<Offset>(at), path[at]));
    }
    EXPECT_NEAR(score, decoding.log_probability, 1e-8);
    EXPECT_EQ(decoding.path.Runs(dna.Named("in")), RunsOf(path, dna.Named("in")));
  }
  EXPECT_GE(dense_cases, 15);
}

TEST(PosteriorChain, LoadsBlocksInAnyOrder) {
  const Case given = RandomCase(3, {.family = Family::kGaussian, .length = 9000});
  const StateSpace space(given.model);
  const Trellis trellis(space, given.record, given.horizon);
  PosteriorChain swept(trellis);
  const std::vector<double> expected = SweptMarginals(swept, given.Named("in"));
  PosteriorChain chain(trellis);
  std::vector<double> actual;
  for (const int index : {3, 0, 4, 3, 1}) {
    const Block& block = chain.Load(index);
    ReadMarginals(block, given.Named("in"), actual);
    for (int i = 0; i < block.size; ++i) ASSERT_EQ(actual[i], expected[block.begin + i]);
  }
}

std::vector<double> PosteriorOfA(const std::string& chain, const std::string& emissions,
                                 const std::string& observations) {
  return FirstResult(R"({"model":{"states":["a","b"],)" + chain + R"(,"emissions":)" + emissions +
                     R"(},"observations":)" + observations +
                     R"(,"queries":[{"type":"posterior","of":"a"}]})")["probabilities"]
      .Numbers();
}

TEST(PosteriorChain, TakesOutliers) {
  const std::string gaussian = R"({"type":"gaussian","means":[0,1],"sds":[1,1]})";
  const std::string mixing = R"("initial":[0.5,0.5],"transitions":[[0.5,0.5],[0.5,0.5]])";
  EXPECT_EQ(PosteriorOfA(mixing, gaussian, "[1e4,-1e30,1e300]"), (std::vector<double>{0, 1, 0}));
  // The outlier belongs to a state that cannot be there.
  const std::string forced = R"("initial":[1,0],"transitions":[[0,1],[1,0]])";
  EXPECT_EQ(PosteriorOfA(forced, gaussian, "[1e6,-1e6,1e6]"), (std::vector<double>{1, 0, 1}));
}

TEST(PosteriorChain, KeepsEvidenceThatIsLaterOutweighed) {
  // With no way from one state to the other, each half of the data alone is worth 9^3000 to 1.
  const std::string stuck = R"("initial":[0.25,0.75],"transitions":[[1,0],[0,1]])";
  const std::string halves = '"' + std::string(3000, 'A') + std::string(3000, 'C') + '"';
  for (const char* symbols : {R"(["A","C","x","y"])", R"(["A","C","G","T"])"}) {
    const std::vector<double> posterior =
        PosteriorOfA(stuck,
                     std::string(R"({"type":"categorical","symbols":)") + symbols +
                         R"(,"probabilities":[[0.72,0.08,0.1,0.1],[0.08,0.72,0.1,0.1]]})",
                     halves);
    EXPECT_NEAR(posterior.front(), 0.25, 1e-9);
    EXPECT_NEAR(posterior.back(), 0.25, 1e-9);
  }
}

}  // namespace
}  // namespace sojourn::test
