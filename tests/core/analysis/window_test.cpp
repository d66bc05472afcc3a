// Counts on a window, against enumeration and against the posterior.
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <string>

#include "support/expect.h"
#include "support/random.h"
#include "support/statistics.h"

namespace sojourn::test {
namespace {

std::string WindowFields(Interval window) {
  return R"(,"start":)" + std::to_string(window.begin + 1) + R"(,"end":)" +
         std::to_string(window.end);
}

TEST(Window, CountsMatchEnumeration) {
  for (int seed = 0; seed < 72; ++seed) {
    SCOPED_TRACE(seed);
    const Case given = RandomCase(seed, {.stickiness = 1, .max_paths = 400});
    const Enumeration all = Enumerate(given);
    const StateSet of = given.Named("in");
    Random random(seed);
    const int begin = random.Between(0, static_cast<int>(given.horizon) - 1);
    const Interval window = {begin, random.Between(begin + 1, static_cast<int>(given.horizon) + 1)};
    const auto cut = [&](States path) {
      for (Offset at = 0; at < std::ssize(path); ++at) {
        if (at < window.begin || at >= window.end) path[at] = kGap;
      }
      return path;
    };
    const auto check = [&](const std::string& members, const Statistic& statistic) {
      const Field result =
          FirstResult(RequestJson(given, "{" + members + WindowFields(window) + "}",
                                  seed % 5 == 0 ? R"("tolerance":0)" : ""));
      EXPECT_TRUE(SameLaw(ReadDistribution(result["distribution"]), all.LawOf(statistic)));
      const std::vector<States> best = LikeliestPaths(given);
      if (best.size() == 1 && result["viterbi"].present()) {
        EXPECT_EQ(result["viterbi"].Count(0), statistic(best[0]));
      }
      return result;
    };
    check(R"("type":"occupancy","of":"in")",
          [&](const States& path) { return OccupancyOf(cut(path), of); });
    const Offset k = 1 + seed % 2;
    const Field curves = check(
        R"("type":"runCount","of":"in","minGap":2,"curves":1,"minLength":)" + std::to_string(k),
        [&](const States& path) { return RunCountOf(cut(path), of, k, 2); })["curves"];
    const std::vector<double> positions = curves["positions"].Numbers();
    ASSERT_EQ(positions.size(), std::min(window.end, given.horizon) - window.begin);
    for (std::size_t i = 0; i < positions.size(); ++i) {
      const double counted = all.Probability([&](const States& path) {
        const std::vector<Offset> ends = RunCompletions(cut(path), of, k, 2);
        return !ends.empty() && static_cast<double>(ends[0]) <= positions[i];
      });
      EXPECT_NEAR(curves["probabilities"].Item(0).Item(i).Number(), counted, 1e-12);
    }
  }
}

TEST(Window, CutsAtAndBetweenTheEndsOfBlocks) {
  Random random(1);
  std::string request = R"({"model":"cpg-durbin","observations":")";
  for (int i = 0; i < 4500; ++i) request += random.Pick(std::string_view("AATTCG"));
  request += R"(","queries":[{"of":"island","type":)";
  const std::vector<double> posterior =
      FirstResult(request + R"("posterior"}]})")["probabilities"].Numbers();
  for (const Interval window : {Interval{2041, 4081}, {1, 2041}, {2040, 2042}, {700, 4400}}) {
    const Field result = FirstResult(request + R"("occupancy")" + WindowFields(window) + "}]}");
    EXPECT_NEAR(result["distribution"]["mean"].Number(),
                std::accumulate(&posterior[window.begin], &posterior[window.end], 0.0), 1e-9);
  }
  const Field outside = FirstResult(request + R"("runCount","curves":1,"start":5000}]})");
  EXPECT_TRUE(SameLaw(ReadDistribution(outside["distribution"]), {{0, 1}}));
}

}  // namespace
}  // namespace sojourn::test
