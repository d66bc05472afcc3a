#include <gtest/gtest.h>

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "base/error.h"
#include "patterns/expression.h"
#include "patterns/regimes.h"
#include "patterns/scan.h"
#include "patterns/search.h"
#include "patterns/wait_rule.h"
#include "support/random.h"
#include "support/statistics.h"

namespace sojourn::test {
namespace {

const Vocabulary& ThreeStates() {
  static const Vocabulary vocabulary = {{"a", "b", "c", "ab", "x+", "it's", "été", "low-1"},
                                        {{true, false, false},
                                         {false, true, false},
                                         {false, false, true},
                                         {true, true, false},
                                         {true, false, false},
                                         {false, true, false},
                                         {false, false, true},
                                         {true, false, true}}};
  return vocabulary;
}

Expression Parsed(const std::string& text) { return ParseExpression(text, ThreeStates(), "field"); }

Pattern Searching(const std::string& text) {
  return [text](bool overlapping) { return SearchAutomaton(Parsed(text), overlapping); };
}

std::vector<Offset> Outputs(const Automaton& automaton, const States& path) {
  std::vector<Offset> positions;
  int state = 0;
  for (int at = 0; at < path.size(); ++at) {
    const Automaton::Move move = path[at] == kGap ? Automaton::Move{automaton.restart[state], 0}
                                                  : automaton.Read(state, path[at]);
    if (move.output != 0) positions.push_back(at + 1);
    state = move.next;
  }
  return positions;
}

States RandomPath(Random& random, int length) {
  States path;
  for (int at = 0; at < length; ++at) {
    const bool repeats = at > 0 && path.back() != kGap && random.Chance(0.3);
    path.push_back(random.Chance(0.02) ? kGap : repeats ? path.back() : random.Between(0, 2));
  }
  return path;
}

// Moore's refinement: the number of states that some path tells apart.
std::size_t DistinctStates(const Automaton& automaton) {
  std::vector<int> kind(automaton.size());
  for (std::size_t kinds = 1;;) {
    std::map<std::vector<int>, int> by_behaviour;
    std::vector<int> refined;
    for (int state = 0; state < automaton.size(); ++state) {
      std::vector<int> behaviour = {kind[state], kind[automaton.restart[state]]};
      for (int hidden = 0; hidden < automaton.letter_of.size(); ++hidden) {
        behaviour.push_back(kind[automaton.Read(state, hidden).next]);
        behaviour.push_back(automaton.Read(state, hidden).output);
      }
      refined.push_back(by_behaviour.try_emplace(behaviour, by_behaviour.size()).first->second);
    }
    if (by_behaviour.size() == kinds) return kinds;
    kinds = by_behaviour.size();
    kind = refined;
  }
}

// The meaning of an expression: where it can end, if it begins at one of `begins`.
std::set<int> Ends(const Expression& part, std::span<const int> stretch, std::set<int> begins) {
  std::set<int> ends;
  if (part.kind == Expression::Kind::kSymbol) {
    for (const int at : begins) {
      if (at < stretch.size() && part.states[stretch[at]]) ends.insert(at + 1);
    }
  } else if (part.kind == Expression::Kind::kRepeat) {
    const Offset most = std::min<Offset>(part.most, part.least + stretch.size());
    for (Offset copies = 0; copies <= most && !begins.empty(); ++copies) {
      if (copies >= part.least) ends.insert(begins.begin(), begins.end());
      begins = Ends(part.parts[0], stretch, begins);
    }
  } else if (part.kind == Expression::Kind::kChoice) {
    for (const Expression& option : part.parts) ends.merge(Ends(option, stretch, begins));
  } else {
    ends = begins;
    for (const Expression& next : part.parts) ends = Ends(next, stretch, ends);
  }
  return ends;
}

std::string RandomText(Random& random, int depth) {
  const std::vector<std::string> atoms = {"a", "b", "c", "ab", ".", "[^a]", "[a c]"};
  const std::vector<std::string> repeats = {"",    "",      "",      "?",     "*",    "+",
                                            "{2}", "{0,3}", "{2,4}", "{1,2}", "{3,}", "{0}"};
  std::string text;
  for (int parts = random.Between(1, 3); parts > 0; --parts) {
    text += depth > 0 && random.Chance(0.4) ? "(" + RandomText(random, depth - 1) + ")"
                                            : random.Pick(atoms);
    text += random.Pick(repeats);
    text += parts > 1 && random.Chance(0.25) ? "|" : " ";
  }
  return text;
}

void ExpectFinds(const Pattern& pattern, const Matcher& matcher, Random& random) {
  for (const bool overlapping : {true, false}) {
    const Automaton automaton = pattern(overlapping);
    EXPECT_EQ(DistinctStates(automaton), automaton.size());
    for (int trial = 0; trial < 3; ++trial) {
      const States path = RandomPath(random, 18);
      EXPECT_EQ(Outputs(automaton, path),
                Occurrences(path, {matcher}, overlapping ? Wipe::kNobody : Wipe::kOwn)[0]);
    }
  }
}

std::string FailureOf(const std::function<void()>& action, ErrorKind kind) {
  try {
    action();
  } catch (const Error& error) {
    return error.kind() == kind ? error.what() : "another kind of error";
  }
  return "no error";
}

TEST(PatternCompiler, RandomExpressionsMatchTheirDefinitionWithNoSpareState) {
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const std::string inner = "(" + RandomText(random, 1) + ")";
    const std::string text = random.Pick(std::vector{"b " + inner, inner + "c", "a" + inner + "b"});
    SCOPED_TRACE(text);
    const Expression expression = Parsed(text);
    const auto matches = [&](std::span<const int> stretch) {
      return Ends(expression, stretch, {0}).count(static_cast<int>(stretch.size())) > 0;
    };
    ExpectFinds(Searching(text), matches, random);
  }
}

TEST(PatternCompiler, ScansMatchTheirDefinitionWithNoSpareState) {
  Random random(2);
  for (int window = 1; window <= 7; ++window) {
    for (int at_least = 1; at_least <= window; ++at_least) {
      const Scan scan = {{true, false, false}, at_least, window};
      const auto matches = [&](std::span<const int> stretch) {
        return stretch.size() <= window &&
               std::count(stretch.begin(), stretch.end(), 0) >= at_least;
      };
      ExpectFinds([&](bool overlapping) { return ScanAutomaton(scan, overlapping); }, matches,
                  random);
    }
  }
}

TEST(PatternCompiler, SyntaxMeansWhatTheManualSays) {
  const States path = {0, 1, 1, 1, 0, 2, 0, 1, 0};
  const std::vector<std::pair<std::string, std::vector<Offset>>> rows = {
      {"a b{3,} a", {5}},   {"a b{,2} a", {9}},      {"a b{ 1 , 3 } a", {5, 9}},
      {"a b{2}", {3}},      {"a . a", {7, 9}},       {"a [^a]+ a", {5, 7, 9}},
      {"b b|c", {3, 4, 6}}, {"b (b|a) a", {5}},      {"[b, c] a", {5, 7, 9}},
      {"c ab* b", {8}},     {"c a? b? a", {7, 9}},   {"'x+' \"it's\" 'it''s'", {3}},
      {"été\ta\n", {7}},    {"low-1 low-1", {6, 7}}, {"[^ab c]", {}}};
  for (const auto& [text, ends] : rows)
    EXPECT_EQ(Outputs(Searching(text)(true), path), ends) << text;
}

TEST(PatternCompiler, SyntaxErrorsNameTheirColumn) {
  const std::vector<std::pair<std::string, std::string>> rows = {
      {"", "column 1: expected a name"},
      {"a |", "column 4: expected a name"},
      {"a () b", "column 4: expected a name"},
      {"* a", "column 1: expected a name"},
      {"été $", "column 5: expected a name"},
      {"a (b c", "column 3: this \"(\" is never closed"},
      {"a b) c", "column 4: this \")\" closes nothing"},
      {"a [b c", "column 7: expected a name or \"]\""},
      {"[^]", "column 3: expected a name"},
      {"a 'b", "column 3: this quote is never closed"},
      {"a{x}", "column 3: expected a whole number"},
      {"a{2", "column 4: expected \"}\""},
      {"a{3,2}", "column 2: the least"},
      {"a{99999999999999999999}", "column 3: this number is too large"},
      {"a+*", "column 3: to repeat a repetition"},
      {"a low-2", R"(column 3: "low-2" is not a state or group. Did you mean "low-1"?)"},
      {"a x+", R"(column 3: "x" is not a state or group. The name "x+" needs quotes)"},
      {"abc", "Put spaces between names"},
      {"a* | b", "matches a stretch of no positions"},
      {std::string(100'000, '('),
       "column 65: this needs 65 or more levels of parentheses; the limit is 64"}};
  for (const auto& row : rows) {
    const std::string message = FailureOf([&] { Parsed(row.first); }, ErrorKind::kInvalidRequest);
    EXPECT_NE(message.find(row.second), std::string::npos) << message;
  }
}

TEST(PatternCompiler, LongPatternsHaveTheFewestStates) {
  EXPECT_EQ(Searching("a{5000}")(true).size(), 5000);
  EXPECT_EQ(Searching("b a{5000,} b")(true).size(), 5002);
  EXPECT_EQ(Searching("a .{0,500} b")(true).size(), 502);
  EXPECT_EQ(Searching("a .{500,} b")(true).size(), 502);
  EXPECT_EQ(Searching("b a{5000,6000} b")(true).size(), 6002);
  EXPECT_EQ(Searching("b a{200,5000} b")(true).size(), 5002);
  const Automaton spaced = Searching("a .{20,60} b")(true);
  EXPECT_EQ(spaced.size(), DistinctStates(spaced));
  EXPECT_EQ(Searching("a .{500}")(false).size(), 501);
  EXPECT_EQ(Searching("a|b")(true).letters, 2);
  EXPECT_EQ(SearchAutomaton(AnyOf({Word(5000, {true, false})}), true).size(), 5000);
  EXPECT_EQ(WaitAutomaton({{{Searching("a b"), 5000}}}).size(), 10'000);
  EXPECT_EQ(ScanAutomaton({{true, false}, 3, 40}, false).size(), 40 * 39 / 2);
  EXPECT_EQ(ScanAutomaton({{true, false}, 1, Offset{1} << 50}, false).size(), 1);
}

TEST(PatternCompiler, WaitsHaveNoSpareState) {
  using Counting = WaitRule::Counting;
  for (const auto until : {WaitRule::Until::kFirst, WaitRule::Until::kAll}) {
    for (const auto counting :
         {Counting::kOverlapping, Counting::kWithinPattern, Counting::kSystemWide}) {
      const Automaton automaton =
          WaitAutomaton({{{Searching("a a"), 2}, {Searching("a a b|c"), 3}, {Searching("a"), 5}},
                         until,
                         counting});
      EXPECT_EQ(DistinctStates(automaton), automaton.size());
    }
  }
}

TEST(PatternCompiler, RefusalsNameTheLimit) {
  const std::vector<std::pair<std::function<void()>, std::string>> rows = {
      {[] { Searching("a .{30} b")(true); }, "automaton states; the limit is 100,000"},
      {[] { Searching("b (a{1000}){1000} b")(true); }, "1,000,002 symbols; the limit is 250,000"},
      {[] { WaitAutomaton({{{Searching("a"), 1'000'000}}}); }, "the limit is 100,000"},
      {[] { ScanAutomaton({{true, false}, 11, 20}, false); }, "needs 184,756 automaton states"},
      {[] { SwitchAutomaton({{true, false}, 30'000}); }, "needs 119,999 automaton states"}};
  for (const auto& [action, expected] : rows) {
    const std::string message = FailureOf(action, ErrorKind::kTooLarge);
    EXPECT_NE(message.find(expected), std::string::npos) << message;
  }
}

}  // namespace
}  // namespace sojourn::test
