#include "sequence/date.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "sequence/characters.h"
#include "sequence/number.h"

namespace sojourn {
namespace {

// Only the order of keys matters, so every month has 31 days.
constexpr double kDay = 86'400;
constexpr double kYear = 12 * 31 * kDay;
constexpr double kImpossible = std::numeric_limits<double>::quiet_NaN();

// How the months' names start in English, German, French, Spanish, Italian, Portuguese and Dutch.
constexpr std::array<std::string_view, 12> kMonths = {
    "jan ene gen",  "feb fév fev",    "mar mär mrz maa mrt", "apr avr abr", "may mai mag mei",
    "jun juin giu", "jul juil lug",   "aug aoû aou ago",     "sep set",     "oct okt ott out",
    "nov",          "dec dez déc dic"};
constexpr auto kFillers = std::to_array<std::string_view>(
    {"t",        "st",     "nd",        "rd",       "th",  "of",     "de",      "at",
     "年",       "月",     "日",        "mon",      "tue", "tues",   "wed",     "thu",
     "thur",     "thurs",  "fri",       "sat",      "sun", "monday", "tuesday", "friday",
     "saturday", "sunday", "wednesday", "thursday", "fy"});

struct Clock {
  double seconds = 0;
  int zone = 0;
};

// The numbers of a date, and for each word or number a letter: Y for four digits, n for one or
// two, M for a month's name, and q, h, m or w for the mark of a quarter, half, month or week.
struct Parts {
  std::string shape;
  std::array<int, 3> numbers{};
  std::size_t count = 0;
  bool ends_in_two_digits = false;
};

int WholeOf(std::string_view digits) {
  int number = 0;
  for (const char digit : digits.substr(0, 9)) number = 10 * number + (digit - '0');
  return number;
}

bool IsWordByte(char c) { return IsLetter(c) || (c & 0x80) != 0; }

int MonthOf(std::string_view word) {
  for (int month = 0; month < kMonths.size(); ++month) {
    std::string_view starts = kMonths[month];
    while (!starts.empty()) {
      if (word.starts_with(TakeWord(starts))) return month + 1;
    }
  }
  return 0;
}

char MarkOf(std::string_view word) {
  if (word == "q" || word == "qtr" || word == "quarter") return 'q';
  if (word == "h" || word == "s") return 'h';
  if (word == "w" || word == "week") return 'w';
  return word == "m" ? 'm' : '?';
}

std::optional<Parts> SplitDate(std::string_view text) {
  Parts parts;
  const auto add = [&](char letter, int number) {
    parts.shape += parts.count < parts.numbers.size() ? letter : '?';
    if (parts.count < parts.numbers.size()) parts.numbers[parts.count++] = number;
  };
  while (!text.empty() && !parts.shape.ends_with('?')) {
    if (const std::string_view digits = TakeDigits(text); !digits.empty()) {
      if (digits.size() == 3 || digits.size() > 4) return std::nullopt;
      add(digits.size() == 4 ? 'Y' : 'n', WholeOf(digits));
      parts.ends_in_two_digits = digits.size() == 2;
    } else if (SpaceLength(text) > 0 || Contains("-/.,:'_", text.substr(0, 1))) {
      text.remove_prefix(std::max<std::size_t>(1, SpaceLength(text)));
    } else {
      const auto length = std::find_if_not(text.begin(), text.end(), IsWordByte) - text.begin();
      const std::string word = ToLower(ToUtf8(text.substr(0, length)));
      text.remove_prefix(length);
      if (IsOneOf(word, kFillers)) continue;
      const int month = MonthOf(word);
      month > 0 ? add('M', month) : parts.shape.push_back(MarkOf(word));
    }
  }
  return parts;
}

// Removes a time such as "9:30", "09:30:15.5 PM" or "09:30+01:00" from `text`.
std::optional<Clock> TakeClock(std::string& text) {
  const std::size_t colon = text.find(':');
  if (colon == std::string::npos) return std::nullopt;
  std::size_t start = colon;
  while (start > 0 && IsDigit(text[start - 1])) --start;
  std::string_view rest = std::string_view(text).substr(start);
  const auto skip = [&](std::string_view mark) {
    const bool found = IsOneOf(rest.substr(0, mark.size()), {&mark, 1});
    if (found) rest.remove_prefix(mark.size());
    return found;
  };
  int hour = WholeOf(TakeDigits(rest));
  skip(":");
  const std::string_view minute = TakeDigits(rest);
  if (start == colon || hour > 24 || minute.size() != 2 || minute[0] > '5') return std::nullopt;
  Clock clock;
  if (skip(":")) clock.seconds = WholeOf(TakeDigits(rest));
  if (skip(".") || skip(",")) {
    clock.seconds += ParseNumber("0." + std::string(TakeDigits(rest))).value_or(0);
  }
  rest = TrimStart(rest);
  if (skip("am") || skip("a.m.")) hour %= 12;
  if (skip("pm") || skip("p.m.")) hour = hour % 12 + 12;
  clock.seconds += 60 * (60 * hour + WholeOf(minute));
  // A zone's name only has to differ from that of summer time.
  for (rest = TrimStart(rest); !rest.empty() && rest[0] >= 'A' && rest[0] <= 'Z';) {
    clock.zone = (clock.zone + rest[0]) % 10'000;
    rest.remove_prefix(1);
  }
  if (skip("+") || skip("-")) {
    clock.zone = WholeOf(TakeDigits(rest).substr(0, 4));
    if (skip(":")) clock.zone = 100 * clock.zone + WholeOf(TakeDigits(rest).substr(0, 2));
  }
  text = text.substr(0, start).append(" ").append(rest);
  return clock;
}

double KeyOf(int year, int month, int day) {
  if (month < 1 || month > 12 || day < 1 || day > 31) return kImpossible;
  return year * kYear + ((month - 1) * 31 + day - 1) * kDay;
}

std::string TwoDigits(int number) {
  return {static_cast<char>('0' + number / 10), static_cast<char>('0' + number % 10)};
}

// A date with one reading.
Date Certain(double key, std::string label = "", double period = 0) {
  return {{.kind = Moment::Kind::kCalendar, .keys = {key, key, key}, .period = period},
          std::move(label)};
}

Date MonthDate(int year, int month) {
  return Certain(KeyOf(year, month, 1), std::to_string(year) + "-" + TwoDigits(month));
}

Date DayDate(int year, int month, int day) {
  return Certain(KeyOf(year, month, day), MonthDate(year, month).label + "-" + TwoDigits(day));
}

// The `number`th of the `count` parts of a year.
Date PartDate(int year, const char* mark, int number, int count) {
  const double key = number < 1 || number > count ? kImpossible : (number - 1) * kYear / count;
  if (year < 100) return Certain(year * kYear + key, "", 100 * kYear);
  return Certain(year * kYear + key, std::to_string(year) + mark + std::to_string(number));
}

Date Doubtful(std::array<double, Moment::kReadings> keys, double period,
              Moment::Kind kind = Moment::Kind::kCalendar) {
  return {{.kind = kind, .keys = keys, .period = period}, ""};
}

Date DateOf(const Parts& parts) {
  const auto [a, b, c] = parts.numbers;
  const std::string_view shape = parts.shape;
  constexpr double kCentury = 100 * kYear;
  if (shape == "Ynn" || shape == "YMn" || shape == "Ymnn") return DayDate(a, b, c);
  if (shape == "nMY") return DayDate(c, b, a);
  if (shape == "MnY") return DayDate(c, a, b);
  if (shape == "nnY") return Doubtful({KeyOf(c, b, a), KeyOf(c, a, b), kImpossible}, 0);
  if (shape == "YM" || shape == "Ymn") return MonthDate(a, b);
  if (shape == "MY" || shape == "nY") return MonthDate(b, a);
  if (shape == "Yn") return Certain((a + b / 100.0) * kYear);  // a month, or the season 2019-20
  if (shape == "YY" && b == a + 1) return Certain(a * kYear);
  if (shape == "Yqn" || shape == "Ynq") return PartDate(a, " Q", b, 4);
  if (shape == "qnY" || shape == "nqY" || shape == "qnn") return PartDate(b, " Q", a, 4);
  if (shape == "Yhn") return PartDate(a, " H", b, 2);
  if (shape == "hnY") return PartDate(b, " H", a, 2);
  if (shape == "Ywn") return PartDate(a, " W", b, 53);
  if (shape == "nqn") {
    return parts.ends_in_two_digits ? PartDate(b, " Q", a, 4) : PartDate(a, " Q", b, 4);
  }
  if (!parts.ends_in_two_digits) return Certain(kImpossible);
  if (shape == "nnn") return Doubtful({KeyOf(c, b, a), KeyOf(c, a, b), KeyOf(a, b, c)}, kCentury);
  if (shape == "nMn") return Doubtful({KeyOf(c, b, a), kImpossible, KeyOf(a, b, c)}, kCentury);
  if (shape == "Mnn") return Certain(KeyOf(c, a, b), "", kCentury);
  if (shape == "Mn") {  // Mar-24 is a month of 2024, or a day of any year
    return Doubtful({KeyOf(b, a, 1), kImpossible, 100 * KeyOf(0, a, b)}, kCentury,
                    Moment::Kind::kCyclic);
  }
  return Certain(kImpossible);
}

void AddClock(Date& date, const Clock& clock) {
  for (double& key : date.moment.keys) key += clock.seconds;
  date.moment.zone = clock.zone;
  const auto whole = static_cast<int>(std::min(clock.seconds, kDay));
  if (whole != clock.seconds) date.label.clear();
  if (date.label.empty() || whole == 0) return;
  date.label += " " + TwoDigits(whole / 3'600) + ":" + TwoDigits(whole / 60 % 60);
  if (whole % 60 > 0) date.label += ":" + TwoDigits(whole % 60);
}

std::optional<Date> IfPossible(Date date, std::string_view text) {
  const auto& keys = date.moment.keys;
  if (std::all_of(keys.begin(), keys.end(), [](double key) { return std::isnan(key); })) {
    return std::nullopt;
  }
  if (date.label.empty()) date.label = ToUtf8(text);
  return date;
}

Date UnixDate(double seconds) {
  auto day = static_cast<int>(seconds / kDay);
  const Clock clock{.seconds = std::floor(seconds - day * kDay)};
  for (int month = 0;; ++month) {  // until 2100, every fourth year is a leap year
    const int year = 1970 + month / 12;
    const int february = year % 4 == 0 ? 29 : 28;
    const int days = std::array{31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}[month % 12];
    if (day < days) {
      Date date = DayDate(year, month % 12 + 1, day + 1);
      AddClock(date, clock);
      date.moment.keys.fill(seconds);
      return date;
    }
    day -= days;
  }
}

}  // namespace

std::optional<Date> ParseDate(std::string_view text) {
  constexpr std::size_t kLongestDate = 50;
  if (text.size() > kLongestDate || !HasDigit(text)) return std::nullopt;
  // World Bank headers repeat the year: "1960 [YR1960]".
  text = text.substr(0, text.find(" [YR"));
  std::string rest(text);
  std::replace(rest.begin(), rest.end(), ',', '.');
  if (const std::optional<double> number = ParseNumber(rest)) {
    return Date{{.keys = {*number, *number, *number}}, std::string(text)};
  }
  const std::optional<Clock> clock = TakeClock(rest);
  const std::optional<Parts> parts = SplitDate(rest);
  if (!parts) return std::nullopt;
  Date date = clock && parts->shape.empty() ? Doubtful({0, 0, 0}, kDay, Moment::Kind::kCyclic)
                                            : DateOf(*parts);
  if (clock) AddClock(date, *clock);
  return IfPossible(std::move(date), text);
}

std::optional<Date> ParseCompactDate(std::string_view text) {
  std::string_view rest = text;
  const std::size_t size = TakeDigits(rest).size();
  if (!rest.empty() || size < 6 || size > 14) return std::nullopt;
  const auto two = [&](std::size_t at) { return at < size ? WholeOf(text.substr(at, 2)) : 0; };
  if ((size == 10 || size == 13) && two(0) >= 10 && two(0) < 19) {
    return UnixDate(ParseNumber(text).value_or(0) / (size == 13 ? 1'000 : 1));
  }
  if (size % 2 != 0 || two(0) < 17 || two(0) > 21) return std::nullopt;
  const int year = WholeOf(text.substr(0, 4));
  Date date = size == 6 ? MonthDate(year, two(4)) : DayDate(year, two(4), two(6));
  AddClock(date, {.seconds = 3'600.0 * two(8) + 60 * two(10) + two(12)});
  return IfPossible(std::move(date), text);
}

}  // namespace sojourn
