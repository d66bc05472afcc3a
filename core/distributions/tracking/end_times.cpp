#include "distributions/tracking/end_times.h"

#include <algorithm>
#include <utility>

#include "base/error.h"
#include "base/limits.h"
#include "distributions/tracking/filtered_chain.h"

namespace sojourn {
namespace {

constexpr std::size_t kLeastPageTimes = 64;

}  // namespace

void EndTimes::Follow(const ForwardFilter& filter, const std::vector<double>& just_ended,
                      Offset time) {
  const bool may_end = *std::max_element(just_ended.begin(), just_ended.end()) > 0;
  const std::size_t columns = page_.links + page_.times.size();
  const double bytes = static_cast<double>(just_ended.size()) * static_cast<double>(columns) * 8;
  CheckLimit(full_page_bytes_ + 4 * bytes, limits::kWorkingBytes, "Tracking this waiting time",
             "bytes", "Use a model of lower order, or a pattern that occurs sooner.");

  before_.swap(page_.given);
  page_.given.resize(just_ended.size());
  for (std::size_t slot = 0; slot < just_ended.size(); ++slot) {
    std::vector<double>& row = page_.given[slot];
    row.assign(columns, 0);
    for (const auto [source, weight] : filter.slots()[slot].sources) {
      for (std::size_t i = 0; i < columns; ++i) row[i] += weight * before_[source][i];
    }
    for (double& probability : row) probability = probability < kNearlySubnormal ? 0 : probability;
    if (may_end) row.push_back(just_ended[slot]);
  }
  if (may_end) page_.times.push_back(time);
  if (page_.times.size() >= std::max(kLeastPageTimes, just_ended.size())) {
    full_page_bytes_ += bytes + static_cast<double>(page_.times.size() * sizeof(Offset));
    TurnPage();
  }
}

void EndTimes::TurnPage() {
  const std::size_t slots = page_.given.size();
  full_pages_->resize(full_page_count_++);
  full_pages_->push_back(page_);
  page_.links = slots;
  page_.times.clear();
  for (std::size_t slot = 0; slot < slots; ++slot) {
    page_.given[slot].assign(slots, 0);
    page_.given[slot][slot] = 1;
  }
}

Distribution EndTimes::Law(const ForwardFilter& filter) const {
  Distribution law;
  law.offset = (full_page_count_ > 0  ? full_pages_->front().times.front()
                : page_.times.empty() ? 0
                                      : page_.times.front());
  std::vector<double> weights = filter.Weights();
  for (std::size_t index = full_page_count_ + 1; index-- > 0;) {
    const Page& page = index == full_page_count_ ? page_ : (*full_pages_)[index];
    std::vector<double> columns(page.links + page.times.size());
    for (std::size_t slot = 0; slot < weights.size(); ++slot) {
      for (std::size_t i = 0; i < columns.size(); ++i) {
        columns[i] += weights[slot] * page.given[slot][i];
      }
    }
    if (law.probabilities.empty() && !page.times.empty()) {
      const Offset size = page.times.back() - law.offset + 1;
      CheckLimit(static_cast<double>(size), limits::kListedValues, "The waiting time", "values",
                 "Wait for a pattern that occurs sooner.");
      law.probabilities.resize(static_cast<std::size_t>(size));
    }
    for (std::size_t i = 0; i < page.times.size(); ++i) {
      law.probabilities[page.times[i] - law.offset] = columns[page.links + i];
    }
    columns.resize(page.links);
    weights = std::move(columns);
  }
  return law;
}

}  // namespace sojourn
