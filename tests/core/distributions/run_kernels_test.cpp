// Counts of runs: against enumeration, and the kernel against the general engine on series too long
// to enumerate.
#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

#include "distributions/counter.h"
#include "distributions/law/independent_sum.h"
#include "distributions/law/tolerance.h"
#include "model/presets.h"
#include "support/expect.h"
#include "support/random.h"
#include "support/statistics.h"

namespace sojourn::test {
namespace {

struct Swept {
  explicit Swept(const Case& given)
      : space(given.model), trellis(space, given.record, given.horizon), chain(trellis) {}

  void Read(BlockSink& sink) {
    BlockSink* const sinks = &sink;
    chain.Sweep({&sinks, 1});
  }

  StateSpace space;
  Trellis trellis;
  PosteriorChain chain;
};

void ExpectAccounted(const Distribution& law) {
  EXPECT_LE(law.dropped_mass, kDefaultTolerance);
  const double mass = std::accumulate(law.probabilities.begin(), law.probabilities.end(), 0.0);
  EXPECT_NEAR(mass, 1, law.dropped_mass + 2e-12);
}

TEST(RunCount, MatchesEnumeration) {
  for (int seed = 0; seed < 144; ++seed) {
    SCOPED_TRACE(seed);
    const Case given = RandomCase(seed, {.stickiness = 1});
    const Enumeration paths = Enumerate(given);
    const Offset k = 1 + seed % 5 % 3;
    const Offset g = 1 + seed % 7 % 4;
    const StateSet of = given.Named("in");
    const auto count = [&](const States& path) { return RunCountOf(path, of, k, g); };
    const std::string query = R"({"type":"runCount","of":"in","curves":3,"minLength":)" +
                              std::to_string(k) + R"(,"minGap":)" + std::to_string(g) + "}";
    for (const char* tolerance : {R"("tolerance":1e-10)", R"("tolerance":0)"}) {
      const Field result = FirstResult(RequestJson(given, query, tolerance));
      EXPECT_TRUE(SameLaw(ReadDistribution(result["distribution"]), paths.LawOf(count)));
      for (std::size_t r = 1; r <= 3; ++r) {
        const std::vector<double> curve = result["curves"]["probabilities"].Item(r - 1).Numbers();
        ASSERT_EQ(curve.size(), given.horizon);
        Law completion = paths.LawOf([&](const States& path) {
          const std::vector<Offset> ends = RunCompletions(path, of, k, g);
          return ends.size() >= r ? std::optional(ends[r - 1]) : std::nullopt;
        });
        for (Offset t = 1; t <= given.horizon; ++t) {
          EXPECT_NEAR(curve[t - 1], completion[t] += completion[t - 1], 1e-12);
        }
      }
      const std::vector<States> best = LikeliestPaths(given);
      if (best.size() == 1 && result["viterbi"].present()) {
        EXPECT_EQ(result["viterbi"].Count(0), count(best[0]));
      }
    }
  }
}

TEST(RunQueries, IgnoreTheDataOnRequest) {
  for (int seed = 0; seed < 36; ++seed) {
    SCOPED_TRACE(seed);
    const Case given = RandomCase(seed, {.length = 3, .gaps = false});
    const Enumeration paths = Enumerate(WithoutData(given));
    const StateSet of = given.Named("in");
    const auto law = [&](const std::string& type) {
      const Field result = FirstResult(
          RequestJson(given, R"({"conditional":false,"of":"in","type":")" + type + "\"}"));
      EXPECT_FALSE(result["viterbi"].present());
      return ReadDistribution(result["distribution"]);
    };
    EXPECT_TRUE(SameLaw(law("runCount"), paths.LawOf([&](const States& path) {
      return RunCountOf(path, of, 1, 1);
    })));
    EXPECT_TRUE(SameLaw(law("longestRun"),
                        paths.LawOf([&](const States& path) { return LongestRunOf(path, of); })));
  }
}

// Background with islands of many lengths, IUPAC codes and an assembly gap.
Case IslandCase(int seed, const char* preset, int length) {
  Case given = {Preset(preset).value_or(Model()), {}, length};
  Random random(seed);
  std::vector<std::uint8_t> codes;
  for (bool island = false; static_cast<int>(codes.size()) < length; island = !island) {
    const std::string_view letters = island ? "CGCGCGAT" : "AAATTTCG";
    for (int left = random.Between(1, island ? 150 : 2500); left > 0; --left) {
      const char letter = random.Chance(0.001) ? 'S' : random.Pick(letters);
      codes.push_back(static_cast<std::uint8_t>(kBaseLetters.find(letter)));
    }
  }
  std::fill_n(codes.begin() + length / 2, 70, kBaseN);
  given.record.bases.Append(std::span(codes).first(length));
  return given;
}

void ExpectKernelCounts(const Case& given, const RunRule& rule) {
  Swept swept(given);
  Counter kernel(rule, swept.trellis, {kDefaultTolerance});
  Counter general(RunAutomaton(rule), swept.trellis, {1e-30});
  swept.Read(kernel);
  swept.Read(general);
  EXPECT_TRUE(kernel.uses_delay_line());
  EXPECT_TRUE(SameLaw(kernel.distribution(), AsLaw(general.distribution())));
  ExpectAccounted(kernel.distribution());
}

TEST(RunKernels, CountAsTheGeneralEngineDoes) {
  for (int seed = 0; seed < 18; ++seed) {
    SCOPED_TRACE(seed);
    const Case given =
        RandomCase(seed, {.order = 1 + seed / 12, .states = 4, .length = 2300, .stickiness = 8});
    ExpectKernelCounts(given, {given.Named("in"), 1 + seed % 7 * 2, 1 + seed % 4 * 3});
  }
  for (const char* preset : {"cpg-durbin", "cpg-human"}) {
    const Case given = IslandCase(1, preset, 12'000);
    ExpectKernelCounts(given, {given.Named("island"), 60, 25});
    ExpectKernelCounts(given, {given.Named(given.model.states[1]), 2, 3});
  }
  const Case given = IslandCase(2, "cpg-durbin", 6000);
  ExpectKernelCounts(given, {given.Named("island"), 30, 1500});
}

// P(heads) in so many tosses of a fair coin, from the mode outward.
Law Binomial(int tosses) {
  Law law = {{tosses / 2, 1}};
  double mass = 1;
  for (int heads = tosses / 2; law[heads] > 1e-30; ++heads) {
    law[tosses - heads - 1] = law[heads + 1] = law[heads] * (tosses - heads) / (heads + 1);
    mass += 2 * law[heads + 1];
  }
  for (auto& entry : law) entry.second /= mass;
  return law;
}

TEST(Spectrum, CarriesAWideCount) {
  // The first toss is a head or starts none, so the runs of heads are half the changes, rounded up.
  constexpr int kTosses = 100'000;
  Law runs;
  for (const auto& [changes, probability] : Binomial(kTosses))
    runs[(changes + 1) / 2] += probability;
  const Case coin = {Preset("coin").value_or(Model()), {}, kTosses};
  Swept swept(coin);
  const RunRule rule = {coin.Named("H")};
  Counter kernel(rule, swept.trellis, {kDefaultTolerance});
  Counter general(RunAutomaton(rule), swept.trellis, {kDefaultTolerance});
  for (Counter* counter : {&kernel, &general}) {
    swept.Read(*counter);
    EXPECT_TRUE(SameLaw(counter->distribution(), runs, 1e-13));
    ExpectAccounted(counter->distribution());
    EXPECT_LT(counter->distribution().probabilities.size(), 1600);
  }
}

TEST(IndependentSum, AddsWideLaws) {
  Distribution half;
  for (const auto& [heads, probability] : Binomial(2'000'000)) {
    if (half.probabilities.empty()) half.offset = heads;
    half.probabilities.push_back(probability);
  }
  IndependentSum sum(kDefaultTolerance);
  for (int term = 0; term < 3; ++term) sum.Add(half);
  EXPECT_TRUE(SameLaw(sum.law(), Binomial(6'000'000), 1e-15));
  ExpectAccounted(sum.law());
}

}  // namespace
}  // namespace sojourn::test
