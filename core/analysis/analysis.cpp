#include "analysis/analysis.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "analysis/answering.h"
#include "analysis/averaging.h"
#include "analysis/fitting.h"
#include "analysis/model_json.h"
#include "analysis/reading_json.h"
#include "analysis/request.h"
#include "analysis/result_json.h"
#include "analysis/totals.h"
#include "base/error.h"
#include "inference/fitting/gibbs.h"
#include "inference/trellis/emitter.h"

namespace sojourn {
namespace {

constexpr std::size_t kMostWarnings = 100;
constexpr double kBackwardShare = 0.05;  // of the time for a record
constexpr double kFitShare = 0.1;        // of the time for a fit and its uncertainty

}  // namespace

struct Analysis::State {
  explicit State(std::string_view json)
      : request(json),
        fit(ReadFitOptions(request.root, request.model)),
        alphabet(AlphabetOf(request.model)),
        space(std::make_shared<const StateSpace>(request.model)),
        totals(request.queries.size(), Total(request.tolerance)) {}

  Request request;
  std::optional<FitOptions> fit;
  Alphabet alphabet;
  std::shared_ptr<const StateSpace> space;  // of the fitted model, after Fit
  Json fitted = Json::Object();
  std::optional<Averaging> averaging;
  std::vector<Total> totals;
  Offset records = 0;
  std::vector<std::string> warnings;
};

Analysis::Analysis(std::string_view request_json) : state_(std::make_unique<State>(request_json)) {}

Analysis::~Analysis() = default;

const Alphabet& Analysis::alphabet() const { return state_->alphabet; }
const Selection& Analysis::selection() const { return state_->request.selection; }

Record Analysis::OwnRecord() const {
  const Request& request = state_->request;
  for (const std::string& name : SelectionFields()) {
    if (request.root[name].present()) Refuse(name, "picks from a file, but no file was given.");
  }
  const Field observations = request.root["observations"];
  if (!observations.present() && !request.horizon && !request.unbounded) {
    observations.Refuse(
        "are missing. Give observations, a file, or a horizon for a question with no data.");
  }
  Record record = observations.present() ? ReadObservations(observations, alphabet()) : Record();
  record.id = "record1";
  return record;
}

void Analysis::ExpectFile() const {
  const Field model = state_->request.root["model"];
  if (model.IsObject() && !model["emissions"].present()) {
    model["emissions"].Refuse(
        R"(are missing, so the model cannot read a file. For rows of likelihoods, give {"type": "likelihoods"}.)");
  }
  if (!state_->request.root["observations"].present()) return;
  Refuse("observations", "are in the request, and a file was given too. Give only one of them.");
}

bool Analysis::fits() const { return state_->fit.has_value(); }

void Analysis::Fit(std::span<const Record* const> records, const Progress& progress) {
  const Request& request = state_->request;
  if (!state_->fit) return;
  const auto [max_iterations, draws, seed] = *state_->fit;
  for (const Record* record : records) static_cast<void>(request.HorizonOf(*record));  // may refuse
  const double share = draws > 0 ? kFitShare : 1;
  const Fitted fitted = BaumWelch(request.model, records, max_iterations, progress.Part(0, share));
  for (const std::string& warning : fitted.warnings) Warn(warning);
  state_->space = std::make_shared<const StateSpace>(fitted.model);
  state_->fitted = FittedJson(fitted);
  if (draws == 0) return;
  ParameterDraws drawn =
      DrawParameters(request.model, fitted.model, records, draws, seed, progress.Part(share, 1));
  for (const std::string& warning : drawn.warnings) Warn(warning);
  state_->averaging.emplace(request, std::move(drawn.models));
}

std::string Analysis::Analyse(Subject& subject, const Progress& progress) {
  const Request& request = state_->request;
  const Record& record = subject.record();
  const double share = state_->fit ? 1 / (1.0 + state_->fit->draws) : 1;
  const Progress plug_in = progress.Part(0, share);
  Inferred& inferred =
      subject.Infer(state_->space, request.HorizonOf(record), plug_in.Part(0, kBackwardShare));
  std::vector<Answer> answers =
      AnswerQueries(request.queries, inferred,
                    {true, [this](const std::string& message) { Warn(message); },
                     plug_in.Part(kBackwardShare, 1)});
  if (state_->averaging &&
      !state_->averaging->AddToAnswers(record, answers, progress.Part(share, 1))) {
    Warn("No query gives a distribution, so the uncertainty changes nothing.");
  }
  for (std::size_t i = 0; i < answers.size(); ++i) state_->totals[i].Add(answers[i]);
  ++state_->records;
  return RecordJson(record, record.size(), inferred.chain().log_likelihood(), request.queries,
                    answers)
      .text();
}

void Analysis::Warn(const std::string& message) {
  std::vector<std::string>& warnings = state_->warnings;
  if (warnings.size() > kMostWarnings ||
      std::find(warnings.begin(), warnings.end(), message) != warnings.end()) {
    return;
  }
  warnings.push_back(warnings.size() < kMostWarnings ? message : "Further warnings are left out.");
}

std::string Analysis::Summary() const {
  Json summary = Json::Object().Set("version", 1).Set("warnings", state_->warnings);
  if (state_->records > 1) {
    Json totals = Json::Array();
    for (std::size_t i = 0; i < state_->totals.size(); ++i) {
      std::optional<Answer> total = state_->totals[i].answer();
      if (total && state_->averaging) state_->averaging->AddToTotal(i, *total);
      totals.Push(total ? AnswerJson(state_->request.queries[i].type->name, *total) : Json());
    }
    summary.Set("totals", totals);
  }
  return summary.Merge(state_->fitted).text();
}

std::string RunRequest(std::string_view request_json) {
  Analysis analysis(request_json);
  Subject subject(analysis.OwnRecord());
  const Record* const record = &subject.record();
  if (analysis.fits()) analysis.Fit({&record, 1});
  const Json records = Json::Array().Push(Json::Raw(analysis.Analyse(subject)));
  return Json::Raw(analysis.Summary()).Set("records", records).text();
}

std::string ResolveModel(std::string_view model_json) {
  return ModelJson(ReadModel(Field::Parse(model_json, "model"))).text();
}

}  // namespace sojourn
