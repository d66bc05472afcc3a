#include "patterns/expression.h"

#include <algorithm>
#include <utility>

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"

namespace sojourn {
namespace {

using Kind = Expression::Kind;

bool IsDigit(char letter) { return letter >= '0' && letter <= '9'; }

// Bytes of UTF-8 beyond ASCII count as letters.
bool InBareName(char letter) {
  const auto byte = static_cast<unsigned char>(letter);
  const int lower = byte | 0x20;
  return IsDigit(letter) || (lower >= 'a' && lower <= 'z') || letter == '_' || letter == '-' ||
         byte >= 0x80;
}

bool MatchesEmpty(const Expression& expression) {
  const std::vector<Expression>& parts = expression.parts;
  if (expression.kind == Kind::kSymbol) return false;
  if (expression.kind == Kind::kChoice)
    return std::any_of(parts.begin(), parts.end(), MatchesEmpty);
  return expression.least == 0 || std::all_of(parts.begin(), parts.end(), MatchesEmpty);
}

// choice   = sequence { "|" sequence }
// sequence = repeat { repeat }
// repeat   = atom [ "*" | "+" | "?" | "{" n "}" | "{" [n] "," [m] "}" ]
// atom     = name | "." | "[" ["^"] name { name } "]" | "(" choice ")"
class ExpressionParser {
 public:
  ExpressionParser(std::string_view text, const Vocabulary& vocabulary, const std::string& field)
      : text_(text), vocabulary_(&vocabulary), field_(&field) {}

  Expression Whole() {
    Expression whole = Choice(0);
    if (!AtEnd()) Fail(at_, "this \")\" closes nothing.");
    if (MatchesEmpty(whole)) {
      Fail(0, "the expression matches a stretch of no positions. Write + for *, or a least of 1.");
    }
    return whole;
  }

 private:
  [[noreturn]] void Fail(std::size_t at, const std::string& message) const {
    const auto starts_character = [](char byte) { return (byte & 0xC0) != 0x80; };
    const auto column = 1 + std::count_if(text_.begin(), text_.begin() + at, starts_character);
    Refuse(*field_, "column " + std::to_string(column) + ": " + message);
  }

  [[noreturn]] void Expected(const std::string& what) {
    if (AtEnd()) Fail(at_, "expected " + what + ", but the expression ends.");
    std::size_t end = at_ + 1;
    while (InBareName(text_[at_]) && end < text_.size() && InBareName(text_[end])) ++end;
    Fail(at_, "expected " + what + ", not " + Quote(text_.substr(at_, end - at_)) + ".");
  }

  // These three skip white space first.
  bool AtEnd() {
    at_ = std::min(text_.find_first_not_of(" \t\r\n", at_), text_.size());
    return at_ == text_.size();
  }
  bool Sees(std::string_view marks) {
    return !AtEnd() && marks.find(text_[at_]) != std::string_view::npos;
  }
  bool Takes(char mark) {
    if (!Sees({&mark, 1})) return false;
    ++at_;
    return true;
  }

  Expression Choice(int depth) {
    Expression choice{.kind = Kind::kChoice};
    do {
      Expression sequence{.kind = Kind::kSequence};
      do {
        sequence.parts.push_back(Repeat(depth));
      } while (!AtEnd() && !Sees("|)"));
      choice.parts.push_back(std::move(sequence));
    } while (Takes('|'));
    return choice;
  }

  Expression Repeat(int depth) {
    Expression atom = Atom(depth);
    if (!Sees("*+?{")) return atom;
    Expression repeat{.kind = Kind::kRepeat};
    repeat.parts.push_back(std::move(atom));
    const char mark = text_[at_++];
    if (mark == '{') {
      ReadBounds(repeat);
    } else {
      repeat.least = mark == '+' ? 1 : 0;
      repeat.most = mark == '?' ? 1 : Expression::kUnlimited;
    }
    if (Sees("*+?{")) {
      Fail(at_, "to repeat a repetition, put it in parentheses. A name with a sign needs quotes.");
    }
    return repeat;
  }

  void ReadBounds(Expression& repeat) {
    const std::size_t brace = at_ - 1;
    repeat.least = repeat.most = Sees(",") ? 0 : Number();
    if (Takes(',')) repeat.most = Sees("}") ? Expression::kUnlimited : Number();
    if (!Takes('}')) Expected("\"}\"");
    if (repeat.least > repeat.most) Fail(brace, "the least number of repeats is above the most.");
  }

  Offset Number() {
    constexpr std::size_t kMostDigits = 15;
    if (AtEnd() || !IsDigit(text_[at_])) Expected("a whole number");
    const std::size_t begin = at_;
    Offset number = 0;
    for (; at_ < text_.size() && IsDigit(text_[at_]); ++at_) {
      if (at_ - begin == kMostDigits) Fail(begin, "this number is too large.");
      number = number * 10 + (text_[at_] - '0');
    }
    return number;
  }

  Expression Atom(int depth) {
    CheckLimit(++atoms_, limits::kPatternSymbols, "The expression, as far as it was read,",
               "symbols", "Shorten it.");
    if (Takes('.')) return {.states = StateSet(vocabulary_->sets[0].size(), true)};
    if (Takes('[')) return {.states = Set()};
    if (!Takes('(')) return {.states = Name(R"(a name, ".", "[" or "(")")};
    const std::size_t opening = at_ - 1;
    if (depth == limits::kPatternDepth) {
      Fail(opening, "this needs " + FormatCount(depth + 1) +
                        " or more levels of parentheses; the limit is " + FormatCount(depth) + ".");
    }
    Expression inner = Choice(depth + 1);
    if (!Takes(')')) Fail(opening, "this \"(\" is never closed.");
    return inner;
  }

  StateSet Set() {
    const bool negated = Takes('^');
    StateSet set = Name("a name");
    while (!Takes(']')) {
      const StateSet more = Name(Takes(',') ? "a name" : R"(a name or "]")");
      for (std::size_t state = 0; state < set.size(); ++state)
        set[state] = set[state] || more[state];
    }
    if (negated) set.flip();
    return set;
  }

  StateSet Name(const std::string& expected) {
    const bool quoted = Sees("'\"");
    const std::size_t begin = at_;
    std::string name = quoted ? QuotedName() : "";
    while (!quoted && at_ < text_.size() && InBareName(text_[at_])) name += text_[at_++];
    if (at_ == begin) Expected(expected);
    const std::vector<std::string>& names = vocabulary_->names;
    const auto known = std::find(names.begin(), names.end(), name);
    if (known != names.end()) return vocabulary_->sets[known - names.begin()];
    Fail(begin, Quote(name) + " is not a state or group. " + Hint(name, text_.substr(begin)));
  }

  // Inside the quotes, a doubled quote stands for one.
  std::string QuotedName() {
    const std::size_t opening = at_++;
    const char quote = text_[opening];
    std::string name;
    while (at_ < text_.size()) {
      const char letter = text_[at_++];
      if (letter == quote && (at_ == text_.size() || text_[at_] != quote)) return name;
      if (letter == quote) ++at_;
      name += letter;
    }
    Fail(opening, "this quote is never closed.");
  }

  // For an unknown name, with which `rest` begins.
  [[nodiscard]] std::string Hint(const std::string& name, std::string_view rest) const {
    const std::vector<std::string>& names = vocabulary_->names;
    for (const std::string& known : names) {
      if (known.size() > name.size() && rest.substr(0, known.size()) == known) {
        return "The name " + Quote(known) + " needs quotes.";
      }
    }
    const auto is_name = [&](char letter) {
      return std::find(names.begin(), names.end(), std::string(1, letter)) != names.end();
    };
    const bool joined = name.size() > 1 && std::all_of(name.begin(), name.end(), is_name);
    return joined ? "Put spaces between names." : Suggest(name, names);
  }

  std::string_view text_;
  const Vocabulary* vocabulary_;
  const std::string* field_;
  std::size_t at_ = 0;
  int atoms_ = 0;
};

}  // namespace

Expression AnyOf(const std::vector<Word>& words) {
  Expression choice{.kind = Kind::kChoice};
  for (const Word& word : words) {
    Expression sequence{.kind = Kind::kSequence};
    for (const StateSet& states : word) sequence.parts.push_back({.states = states});
    choice.parts.push_back(std::move(sequence));
  }
  return choice;
}

Expression ParseExpression(std::string_view text, const Vocabulary& vocabulary,
                           const std::string& field) {
  return ExpressionParser(text, vocabulary, field).Whole();
}

}  // namespace sojourn
