// What all formats share: ids, the region, and the queue of finished records.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "sequence/letters.h"
#include "sequence/observations.h"
#include "sequence/reader.h"
#include "sequence/region.h"
#include "sequence/warnings.h"

namespace sojourn {

class Collector {
 public:
  Collector(const Alphabet& alphabet, const Selection& selection);

  // Ends the open record, if any, and opens another. The first word of `title` is its id.
  void Begin(std::string_view title);
  // Does nothing unless the record is wanted.
  void AddLetters(const Line& line,
                  LetterReader::Setting setting = LetterReader::Setting::kRecord) {
    if (wanted()) letters_.Add(line, setting);
  }
  void End();
  // All files have ended. Throws if the region was not among them.
  void Finish();

  std::optional<Record> Take();

  // True if a record is open and the region, if there is one, may lie in it.
  [[nodiscard]] bool wanted() const { return match_.has_value(); }
  // True once the region has been read.
  [[nodiscard]] bool satisfied() const {
    return found_ ||
           (match_ && match_->fit == Region::Fit::kExact && count() >= match_->window.end);
  }
  // Of the open record.
  [[nodiscard]] Offset count() const { return letters_.count(); }
  [[nodiscard]] const std::string& id() const { return id_; }
  // In all files so far, wanted or not.
  [[nodiscard]] std::int64_t records() const { return records_; }

  RecordBuilder& builder() { return builder_; }
  Warnings& warnings() { return warnings_; }

 private:
  // A record as cut by the region.
  struct Cut {
    Record record;
    Region::Match match;
    Offset length;  // as far as it was read
  };

  void MatchRegion();
  void Deliver(Cut cut);

  RecordBuilder builder_;
  LetterReader letters_;
  Warnings warnings_;
  std::deque<Record> finished_;
  std::int64_t records_ = 0;
  std::unordered_set<std::uint64_t> id_hashes_;

  std::string id_;
  std::optional<Region::Match> match_;

  std::optional<Region> region_;
  bool found_ = false;
  std::optional<Cut> fallback_;  // serves if no record has the region's very name
  std::vector<std::string> first_ids_;
};

}  // namespace sojourn
