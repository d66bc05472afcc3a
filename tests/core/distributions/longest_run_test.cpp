#include "distributions/longest_run_general.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include "base/error.h"
#include "distributions/path_statistics.h"
#include "inference/decoding/viterbi.h"
#include "support/expect.h"
#include "support/statistics.h"

namespace sojourn::test {
namespace {

Distribution GeneralLaw(const Case& given, const RunShape& shape, GeneralRunOptions options = {}) {
  const StateSpace space(given.model);
  const Trellis trellis(space, given.record, given.horizon);
  PosteriorChain chain(trellis);
  return GeneralLongestRun(chain, shape, options);
}

std::vector<RunShape> ShapesFor(const Case& given) {
  std::vector<RunShape> shapes = {{{given.Named("in"), given.Named("out")}},
                                  {{given.Named("s1"), given.Named("s0")}}};
  if (given.model.state_count() > 2) {
    shapes.push_back({{given.Named("s0"), given.Named("s2"), given.Named("s1")}});
  }
  for (const Offset min_gap : {1, 2, 3, 5, 1000}) shapes.push_back({{given.Named("in")}, min_gap});
  return shapes;
}

Statistic LongestOfShape(const RunShape& shape) {
  return [shape](const States& path) {
    return shape.cycle.size() > 1 ? LongestCycleOf(path, shape.cycle)
                                  : LongestRunOf(path, shape.cycle[0], shape.min_gap);
  };
}

Case FairTosses(Offset count) {
  Case tosses;
  tosses.model.states = {"H", "T"};
  tosses.model.initial = {0.5, 0.5};
  tosses.model.transitions = {{0.5, 0.5}, {0.5, 0.5}};
  tosses.horizon = count;
  return tosses;
}

TEST(GeneralLongestRun, MatchesEnumeration) {
  for (int seed = 0; seed < 108; ++seed) {
    SCOPED_TRACE(seed);
    const Case given = RandomCase(seed, {.max_paths = 1500});
    const Enumeration all = Enumerate(given);
    for (const RunShape& shape : ShapesFor(given)) {
      const Law law = all.LawOf(LongestOfShape(shape));
      EXPECT_TRUE(SameTails(GeneralLaw(given, shape), law));
      EXPECT_TRUE(SameTails(GeneralLaw(given, shape, {0, 3}), law));
      EXPECT_TRUE(SameLaw(GeneralLaw(given, shape, {1e-12, 1 + seed % 3}), law));
    }
  }
}

TEST(GeneralLongestRun, MeasuresTheViterbiPath) {
  for (int seed = 0; seed < 36; ++seed) {
    const Case given = RandomCase(seed, {.length = 60});
    const StateSpace space(given.model);
    const Trellis trellis(space, given.record, given.horizon);
    const Path path = Viterbi(trellis).path;
    for (const RunShape& shape : ShapesFor(given)) {
      EXPECT_EQ(LongestRunOn(path, trellis, shape),
                LongestOfShape(shape)(path.States({0, given.record.size()})));
    }
  }
}

TEST(GeneralLongestRun, KeepsBothFarTails) {
  const Law law = AsLaw(GeneralLaw(FairTosses(600), {{{true, false}}}));
  EXPECT_NEAR(law.at(600) * 0x1p600, 1, 1e-12);
  EXPECT_NEAR(law.at(599) * 0x1p600, 2, 1e-12);
  EXPECT_NEAR(law.at(0) * 0x1p600, 1, 1e-12);
}

// Likelihoods that favour the first state in a few places, so that most offsets can be skipped.
Case Islands(double switching) {
  Case islands = FairTosses(1500);
  islands.model.transitions = {{0.9, 0.1}, {switching, 1 - switching}};
  islands.record.width = 2;
  for (int at = 0; at < islands.horizon; ++at) {
    const bool inside = at % 500 >= 100 && at % 500 < 220 && at % 37 > 5;
    islands.record.values.insert(islands.record.values.end(), {inside ? 1.9 : 0.4, 1});
  }
  return islands;
}

// P(longest <= bound) by a forward pass over (offsets since the run began, since its last point).
double PlainForward(const Case& given, Offset min_gap, Offset bound) {
  std::map<std::pair<Offset, Offset>, double> masses = {{{0, min_gap}, 1}};
  for (Offset at = 0; at < given.horizon; ++at) {
    std::map<std::pair<Offset, Offset>, double> next;
    for (const auto& [key, mass] : masses) {
      const auto [length, gap] = key;
      const auto& row = at == 0 ? given.model.initial : given.model.transitions[gap == 0 ? 0 : 1];
      const double* likelihoods = &given.record.values[2 * at];
      if (length < bound) next[{length + 1, 0}] += mass * row[0] * likelihoods[0];
      const bool ends = gap + 1 >= min_gap;
      next[{ends ? 0 : length + 1, ends ? min_gap : gap + 1}] += mass * row[1] * likelihoods[1];
    }
    masses = next;
  }
  double total = 0;
  for (const auto& entry : masses) total += entry.second;
  const StateSpace space(given.model);
  const Trellis trellis(space, given.record, given.horizon);
  return total / std::exp(PosteriorChain(trellis).log_likelihood());
}

TEST(GeneralLongestRun, MatchesAPlainForwardPassOnALongSeries) {
  const Case given = Islands(0.02);
  const Law law = AsLaw(GeneralLaw(given, {{{true, false}}, 6}, {1e-12}));
  for (const Offset bound : {70, 118}) {
    double up_to = 0;
    for (const auto& [length, probability] : law) up_to += length <= bound ? probability : 0;
    EXPECT_GT(up_to, 1e-6);
    EXPECT_NEAR(up_to, PlainForward(given, 6, bound), 1e-11);
  }
}

TEST(GeneralLongestRun, SkippingLosesNoMoreThanItReports) {
  std::vector<Case> cases = {Islands(0.02), Islands(1e-4)};
  for (int seed = 0; seed < 6; ++seed) cases.push_back(RandomCase(seed, {.length = 250}));
  for (const Case& given : cases) {
    for (const Offset min_gap : {1, 3, 9}) {
      const RunShape shape = {{given.Named(given.model.states[0])}, min_gap};
      const Law exact = AsLaw(GeneralLaw(given, shape));
      for (const GeneralRunOptions options : {GeneralRunOptions{1e-12, 1}, {1e-2, 10}}) {
        const Distribution law = GeneralLaw(given, shape, options);
        EXPECT_LE(law.dropped_mass, options.tolerance);
        EXPECT_TRUE(SameLaw(law, exact, law.dropped_mass + 1e-13));
      }
    }
  }
}

TEST(GeneralLongestRun, RefusesWhatWouldTakeTooLong) {
  try {
    GeneralLaw(FairTosses(100'000), {{{true, false}}, 500}, {1e-12});
    FAIL();
  } catch (const Error& error) {
    EXPECT_EQ(error.kind(), ErrorKind::kTooLarge);
    EXPECT_NE(std::string(error.what()).find("minGap"), std::string::npos);
  }
}

}  // namespace
}  // namespace sojourn::test
