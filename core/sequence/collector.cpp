#include "sequence/collector.h"

#include <algorithm>
#include <utility>

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "sequence/characters.h"

namespace sojourn {
namespace {

using Fit = Region::Fit;
using Topic = Warnings::Topic;

constexpr std::size_t kIdsToList = 10;

// FNV-1a. std::hash has 32 bits in wasm, where 100,000 different ids would collide.
std::uint64_t Hash(std::string_view text) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const unsigned char byte : text) hash = (hash ^ byte) * 0x100000001B3;
  return hash;
}

std::string Count(Offset count) { return FormatCount(static_cast<double>(count)); }

}  // namespace

Collector::Collector(const Alphabet& alphabet, const Selection& selection)
    : builder_(alphabet, selection.missing), letters_(builder_) {
  if (selection.region) region_.emplace(*selection.region);
}

void Collector::Begin(std::string_view title) {
  End();
  if (found_) return;
  ++records_;
  id_ = ToUtf8(TakeWord(title));
  if (id_.empty()) id_ = "record" + std::to_string(records_);
  if (region_) {
    MatchRegion();
    return;
  }
  CheckLimit(static_cast<double>(records_), limits::kRecords, "The input", "records or more",
             "Split the file, or pick one record with `region`.");
  if (!id_hashes_.insert(Hash(id_)).second) {
    warnings_.Add(Topic::kSharedId, "Records share the id " + Quote(id_) + "; all are kept.");
  }
  match_ = {.fit = Fit::kExact, .window = kWholeRecord};
}

void Collector::MatchRegion() {
  if (first_ids_.size() < kIdsToList) first_ids_.push_back(id_);
  if (fallback_ && fallback_->match.fit == Fit::kOnlyRecord) fallback_.reset();
  match_ = region_->Find(id_);
  if (!match_) return;
  if ((match_->fit == Fit::kOnlyRecord && records_ > 1) ||
      (match_->fit == Fit::kAlias && fallback_)) {
    match_.reset();
    return;
  }
  fallback_.reset();
  builder_.Keep(match_->window);
}

void Collector::End() {
  if (!match_) return;
  letters_.EndRecord(id_, warnings_);
  const Offset length = count();
  Cut cut{.record = builder_.Take(), .match = *match_, .length = length};
  cut.record.id = id_;
  match_.reset();
  if (cut.match.fit == Fit::kExact) {
    Deliver(std::move(cut));
  } else {
    fallback_ = std::move(cut);
  }
}

void Collector::Deliver(Cut cut) {
  const Interval window = cut.match.window;
  if (window != kWholeRecord) {
    const std::string record = Quote(cut.record.id) + ", which has length " + Count(cut.length);
    if (window.begin >= cut.length) {
      Refuse("region",
             "starts at " + Count(window.begin + 1) + ", past the end of " + record + ".");
    }
    if (window.end > cut.length && window.end != kWholeRecord.end) {
      warnings_.Add(Topic::kRegionEnd, "The region was cut at the end of " + record + ".");
    }
  }
  if (cut.match.fit == Fit::kAlias) {
    warnings_.Add(Topic::kRegionName, "No record has the id " + Quote(region_->name()) + ", so " +
                                          Quote(cut.record.id) + " was read.");
  }
  found_ = region_.has_value();
  finished_.push_back(std::move(cut.record));
}

void Collector::Finish() {
  End();
  if (!region_ || found_) return;
  if (fallback_) {
    Deliver(std::move(*fallback_));
    return;
  }
  const auto unlisted = records_ - static_cast<std::int64_t>(first_ids_.size());
  Refuse("region", "No record has the id " + Quote(region_->name()) + ". The input has " +
                       QuoteAll(first_ids_) +
                       (unlisted > 0 ? " and " + Count(unlisted) + " more" : "") +
                       ". Write a region as id:start-end, in whole numbers.");
}

std::optional<Record> Collector::Take() {
  if (finished_.empty()) return std::nullopt;
  Record record = std::move(finished_.front());
  finished_.pop_front();
  return record;
}

}  // namespace sojourn
