#include "sequence/reader.h"

#include <utility>

#include "base/error.h"
#include "base/text.h"
#include "sequence/characters.h"
#include "sequence/collector.h"
#include "sequence/describe.h"
#include "sequence/formats/detect.h"
#include "sequence/formats/foreign.h"
#include "sequence/formats/parsers.h"
#include "sequence/table/columns.h"
#include "sequence/table/series.h"

namespace sojourn {
namespace {

constexpr std::string_view kByteOrderMark = "\uFEFF";

std::string_view WithoutMark(std::string_view bytes) {
  while (bytes.starts_with(kByteOrderMark)) bytes.remove_prefix(kByteOrderMark.size());
  return bytes;
}

// The lines of a file's first kHeadBytes, unless no model could read them.
Head TextHead(std::string_view bytes, const SymbolTable& symbols) {
  const bool whole = bytes.size() < kHeadBytes;
  bytes = WithoutMark(bytes);
  if (whole && TrimStart(bytes).empty()) Reject("The file is empty.");
  RejectForeign(bytes, symbols);
  return {bytes, whole};
}

std::unique_ptr<Parser> MakeParser(std::string_view bytes, const std::optional<std::string>& column,
                                   Collector& collector) {
  const SymbolTable& symbols = collector.builder().symbols();
  const auto check_sequences = [&](const std::string& format) {
    if (!symbols.letters()) {
      Reject("This file holds sequences of letters (" + format + "), but the model observes " +
             (symbols.categorical() ? "symbols of several letters." : "numbers."));
    }
    if (column) Refuse("column", "applies to a table, but this file is " + format + ".");
  };
  if (IsTwoBit(bytes)) {
    check_sequences("2bit");
    return MakeTwoBitParser(collector);
  }
  const Head head = TextHead(bytes, symbols);
  switch (DetectFormat(head, symbols)) {
    case Format::kFasta:
      check_sequences("FASTA");
      return MakeFastaParser(collector, LetterReader::Setting::kRecord);
    case Format::kFastq:
      check_sequences("FASTQ");
      return MakeFastqParser(collector);
    case Format::kFlatFile:
      check_sequences("GenBank or EMBL");
      return MakeFlatFileParser(collector);
    case Format::kLetters:
      if (!column) return MakeFastaParser(collector, LetterReader::Setting::kBare);
      break;
    case Format::kSeries:
      break;
  }
  return MakeSeriesParser(head, column, collector);
}

}  // namespace

struct Reader::State {
  State(const Alphabet& alphabet, Selection selection)
      : collector(alphabet, selection), column(std::move(selection.column)) {}

  void StartParser() {
    parser = MakeParser(head, column, collector);
    parser->Feed(WithoutMark(head));
  }

  void Feed(std::string_view bytes) {
    open = true;
    if (collector.satisfied()) return;
    if (!parser) {
      const std::string_view taken = bytes.substr(0, kHeadBytes - head.size());
      head += taken;
      if (head.size() < kHeadBytes) return;
      bytes.remove_prefix(taken.size());
      StartParser();
    }
    parser->Feed(bytes);
    if (collector.satisfied()) collector.End();
  }

  void EndFile() {
    if (open && !collector.satisfied()) {
      if (!parser) StartParser();
      parser->Finish();
      if (collector.records() == records_before) Reject("The file is empty: it holds no record.");
    }
    collector.End();
    records_before = collector.records();
    parser.reset();
    head.clear();
    open = false;
  }

  // Runs `step`, and adds the file's name to its refusal.
  template <class Step>
  void InFile(Step step) {
    try {
      step();
    } catch (const Error& error) {
      const std::size_t lead = error.field().empty() ? 0 : error.field().size() + 2;
      const std::string message = std::string(error.what()).substr(lead);
      if (name.empty()) throw;
      throw Error(error.kind(), lead == 0 ? name + ": " + message : message + " (In " + name + ".)",
                  error.field());
    }
  }

  Collector collector;
  std::optional<std::string> column;

  bool open = false;
  std::string name;  // in quotes
  std::string head;
  std::unique_ptr<Parser> parser;
  std::int64_t records_before = 0;
  int files = 0;
};

Reader::Reader(const Alphabet& alphabet, Selection selection)
    : state_(std::make_unique<State>(alphabet, std::move(selection))) {}

Reader::~Reader() = default;

void Reader::Open(std::string_view name) {
  state_->InFile([&] { state_->EndFile(); });
  state_->open = true;
  // The end of a long path says more than its start, which is all that Quote would keep.
  state_->name = name.empty() ? "" : QuoteRaw(name.substr(name.find_last_of("/\\") + 1));
  if (state_->files++ > 0 && !name.empty()) {
    state_->collector.warnings().set_prefix(state_->name + ": ");
  }
}

void Reader::Feed(std::string_view bytes) {
  state_->InFile([&] { state_->Feed(bytes); });
}

void Reader::Finish() {
  state_->open = true;
  state_->InFile([&] { state_->EndFile(); });
  state_->collector.Finish();
}

std::optional<Record> Reader::Take() { return state_->collector.Take(); }

bool Reader::satisfied() const { return state_->collector.satisfied(); }

std::vector<std::string> Reader::warnings() const { return state_->collector.warnings().All(); }

Description Describe(std::string_view head) {
  using Kind = Description::Kind;
  if (IsTwoBit(head)) return {.kind = Kind::kSequence, .columns = {}};
  const SymbolTable bases({});
  const Head text = TextHead(head.substr(0, kHeadBytes), bases);
  const Format format = DetectFormat(text, bases);
  if (format != Format::kSeries && (format != Format::kLetters || LooksLikeDna(text))) {
    return {.kind = Kind::kSequence, .columns = {}};
  }
  const SymbolTable numbers({.kind = Alphabet::Kind::kNumbers, .symbols = {}});
  Warnings ignored;
  const Dialect dialect = DetectDialect(text, numbers, std::nullopt, ignored);
  if (dialect.list || dialect.delimiter == kNoDelimiter) return {};
  return {.kind = Kind::kTable,
          .columns = ColumnLabels(FindTable(text, dialect, numbers, std::nullopt, ignored))};
}

}  // namespace sojourn
