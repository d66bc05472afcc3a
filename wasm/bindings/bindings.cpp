// The core's classes as module.d.ts declares them.

#include <emscripten/bind.h>

#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "analysis/analysis.h"
#include "analysis/json.h"
#include "analysis/reading_json.h"
#include "analysis/tracker.h"
#include "guard.h"
#include "sequence/reader.h"

namespace sojourn::bindings {
namespace {

using emscripten::val;

val View(const std::string& bytes) {
  const auto* data = reinterpret_cast<const std::uint8_t*>(bytes.data());
  return val(emscripten::typed_memory_view(bytes.size(), data));
}

// Chunks and results cross as views of these members, which spares a copy byte by byte.
struct BufferedReader : Reader {
  using Reader::Reader;
  std::string chunk;
};
struct BufferedAnalysis : Analysis {
  using Analysis::Analysis;
  std::string result;
};

template <class Object>
std::unique_ptr<Object> Create(const std::string& request) {
  return Guard([&] { return std::make_unique<Object>(request); });
}

std::unique_ptr<BufferedReader> NewReader(BufferedAnalysis& self) {
  return Guard([&] { return std::make_unique<BufferedReader>(self.alphabet(), self.selection()); });
}

std::unique_ptr<Subject> OwnSubject(BufferedAnalysis& self) {
  return Guard([&] { return std::make_unique<Subject>(self.OwnRecord()); });
}

void Fit(BufferedAnalysis& self, const val& subjects, const val& report) {
  Guard([&] {
    std::vector<const Record*> records(subjects["length"].as<unsigned>());
    for (unsigned i = 0; i < records.size(); ++i) {
      records[i] = &subjects[i].as<Subject*>(emscripten::allow_raw_pointers())->record();
    }
    self.Fit(records, ProgressTo(report));
  });
}

val Analyse(BufferedAnalysis& self, Subject& subject, const val& report) {
  std::string().swap(self.result);
  Guard([&] { self.result = self.Analyse(subject, ProgressTo(report)); });
  return View(self.result);
}

val Buffer(BufferedReader& self, unsigned length) {
  Guard([&] { self.chunk.resize(length); });
  return View(self.chunk);
}

std::unique_ptr<Subject> Take(BufferedReader& self) {
  return Guard([&] {
    auto record = self.Take();
    return record ? std::make_unique<Subject>(std::move(*record)) : nullptr;
  });
}

std::string DescribeHead(const std::string& head) {
  return Guard([&] { return DescriptionJson(head).text(); });
}

// The member function `method` as a guarded function of `Self` and `Arguments`.
template <auto method, class Self, class... Arguments>
auto Guarded(Self& self, Arguments... arguments) {
  return Guard([&] { return (self.*method)(std::move(arguments)...); });
}

EMSCRIPTEN_BINDINGS(sojourn) {
  using emscripten::class_;
  using emscripten::function;
  using std::string;

  class_<Subject>("Subject").function(
      "length", +[](Subject& self) { return static_cast<double>(self.record().size()); });

  class_<BufferedAnalysis>("Analysis")
      .function(
          "readingKey",
          +[](BufferedAnalysis& self) { return ReadingKey(self.alphabet(), self.selection()); })
      .function("reader", &NewReader)
      .function("ownSubject", &OwnSubject)
      .function("expectFile", &Guarded<&Analysis::ExpectFile, BufferedAnalysis>)
      .function("fits", &Guarded<&Analysis::fits, BufferedAnalysis>)
      .function("fit", &Fit)
      .function("analyse", &Analyse)
      .function("warn", &Guarded<&Analysis::Warn, BufferedAnalysis, string>)
      .function("summary", &Guarded<&Analysis::Summary, BufferedAnalysis>);

  class_<BufferedReader>("Reader")
      .function("open", &Guarded<&Reader::Open, BufferedReader, string>)
      .function("buffer", &Buffer)
      .function(
          "feed", +[](BufferedReader& self) { Guard([&] { self.Feed(self.chunk); }); })
      .function("finish", &Guarded<&Reader::Finish, BufferedReader>)
      .function("take", &Take)
      .function("satisfied", &Guarded<&Reader::satisfied, BufferedReader>)
      .function("warnings", +[](BufferedReader& self) { return Json(self.warnings()).text(); });

  class_<Tracker>("Tracker")
      .function("append", &Guarded<&Tracker::Append, Tracker, string>)
      .function("result", &Guarded<&Tracker::Result, Tracker>);

  function("analysis", &Create<BufferedAnalysis>);
  function("tracker", &Create<Tracker>);
  function("describe", &DescribeHead);
  function(
      "resolveModel",
      +[](const string& model) { return Guard([&] { return ResolveModel(model); }); });
}

}  // namespace
}  // namespace sojourn::bindings
