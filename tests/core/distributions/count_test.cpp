// Counts of runs: against enumeration, and the kernel against the general engine on series too long
// to enumerate.
#include <gtest/gtest.h>

#include <cmath>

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

// The probability that the law puts in excess of the truth, value by value.
double Misplaced(const Distribution& law, Law truth) {
  double misplaced = 0;
  for (const auto& [value, probability] : AsLaw(law))
    misplaced += std::max(probability - truth[value], 0.0);
  return misplaced;
}

void ExpectAccounted(const Distribution& law, const Law& truth,
                     double tolerance = kDefaultTolerance) {
  EXPECT_LE(law.dropped_mass, tolerance);
  EXPECT_LE(Misplaced(law, truth), law.dropped_mass + 3e-13);
  EXPECT_TRUE(SameLaw(law, truth, 2 * law.dropped_mass + 1e-13));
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
Case IslandCase(int seed, const char* preset, int length, double ambiguous = 0.001) {
  Case given = {Preset(preset).value_or(Model()), {}, length};
  Random random(seed);
  std::vector<std::uint8_t> codes;
  for (bool island = false; static_cast<int>(codes.size()) < length; island = !island) {
    const std::string_view letters = island ? "CGCGCGAT" : "AAATTTCG";
    for (int left = random.Between(1, island ? 150 : 2500); left > 0; --left) {
      const char letter = random.Chance(ambiguous) ? 'S' : random.Pick(letters);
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
  ExpectAccounted(kernel.distribution(), AsLaw(general.distribution()));
}

TEST(RunKernels, CountAsTheGeneralEngineDoes) {
  for (int seed = 0; seed < 18; ++seed) {
    SCOPED_TRACE(seed);
    const Case given =
        RandomCase(seed, {.order = 1 + seed / 12, .states = 4, .length = 2300, .stickiness = 8});
    ExpectKernelCounts(given, {given.Named("in"), 1 + seed % 7 * 2, 1 + seed % 4 * 3});
  }
  for (const char* preset : {"cpg-durbin", "cpg-human", "cpg-human-2"}) {
    const Case given = IslandCase(1, preset, 12'000, 0.0002);
    ExpectKernelCounts(given, {given.Named("island"), 60, 25});
    ExpectKernelCounts(given, {given.Named(given.model.states[1]), 2, 3});
  }
  const Case given = IslandCase(2, "cpg-durbin", 6000);
  ExpectKernelCounts(given, {given.Named("island"), 30, 1500});
}

// A long series in whose state s0 runs of 10 to 40 are rare, and more so in some stretches.
Case QuietCase(int seed, int states) {
  Random random(seed);
  Case given = {{}, {}, 14'000};
  for (int state = 0; state < states; ++state) {
    given.model.states.push_back("s" + std::to_string(state));
    given.model.initial.push_back(1.0 / states);
    const double switching = std::pow(10, -random.Between(1, 3));
    std::vector<double>& row = given.model.transitions.emplace_back(states, switching / states);
    row[state] += 1 - switching;
  }
  given.model = Validated(given.model);
  given.record.width = states;
  for (double favour = 0.3; given.record.size() < given.horizon;) {
    if (random.Chance(0.004)) favour = random.Chance(0.04) ? 1.5 : 0.05 * random.Between(3, 9);
    for (int state = 0; state < states; ++state)
      given.record.values.push_back((state == 0 ? favour : 1) * 0.1 * random.Between(7, 13));
  }
  return given;
}

// At the greatest tolerance every shortcut is taken, and its error stands far above rounding.
TEST(CountKernel, BooksWhatItsShortcutsMisplace) {
  double largest_share = 0;
  for (int seed = 0; seed < 16; ++seed) {
    SCOPED_TRACE(seed);
    const Case given = QuietCase(seed, 2 + seed % 4);
    const RunRule rule = {given.Named("s0"), 10 + seed % 3 * 15, 1 + seed % 5 * 12};
    Swept swept(given);
    Counter exact(rule, swept.trellis, {1e-14});
    swept.Read(exact);
    const Law truth = AsLaw(exact.distribution());
    for (const double tolerance : {1e-2, 1e-5}) {
      Counter pruned(rule, swept.trellis, {tolerance});
      swept.Read(pruned);
      const Distribution law = pruned.distribution();
      ExpectAccounted(law, truth, AllowancePerPosition(tolerance, 0) * given.horizon);
      largest_share = std::max(largest_share, Misplaced(law, truth) / (law.dropped_mass + 1e-11));
    }
  }
  EXPECT_GT(largest_share, 1e-3);
}

TEST(GeneralEngine, BooksWhatItPrunes) {
  for (int seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    const Case given = RandomCase(seed, {.order = 1, .length = 700, .stickiness = seed * 4.0});
    const Automaton automaton = RunAutomaton({given.Named("in"), 1 + seed % 4 * 3, 2});
    Swept swept(given);
    Counter exact(automaton, swept.trellis, {0});
    Counter pruned(automaton, swept.trellis, {1e-2});
    swept.Read(exact);
    swept.Read(pruned);
    ExpectAccounted(pruned.distribution(), AsLaw(exact.distribution()),
                    AllowancePerPosition(1e-2, 0) * (given.horizon + 64));
  }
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
    ExpectAccounted(counter->distribution(), runs);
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
  ExpectAccounted(sum.law(), Binomial(6'000'000));
}

}  // namespace
}  // namespace sojourn::test
