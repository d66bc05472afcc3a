#pragma once

#include <cstddef>
#include <deque>
#include <memory>
#include <vector>

#include "base/interval.h"
#include "distributions/law/distribution.h"
#include "inference/trellis/forward_filter.h"

namespace sojourn {

// The law of the time at which a wait ended, given the data so far.
//
// Each observation changes the probability of every earlier time, but only through the slot that
// the chain was in. So only a short page of recent times is kept up to date. A full page is put
// away, and the next begins with the law of the slot at which that happened.
class EndTimes {
 public:
  // Call after each Follow of the chain, with its just_ended() and the number of positions read.
  void Follow(const ForwardFilter& filter, const std::vector<double>& just_ended, Offset time);

  [[nodiscard]] Distribution Law(const ForwardFilter& filter) const;

 private:
  // Given each slot, the probabilities of the `links` slots at which the page before ended, then
  // those of the wait ending at each of `times`.
  struct Page {
    std::size_t links = 0;
    std::vector<Offset> times;
    std::vector<std::vector<double>> given = {{}};  // [slot]
  };

  void TurnPage();

  Page page_;
  std::vector<std::vector<double>> before_;

  // Copies share the full pages, so that copying takes no longer as they pile up. Turning a page
  // discards any that a copy has added, after which that copy must not be used.
  std::shared_ptr<std::deque<Page>> full_pages_ = std::make_shared<std::deque<Page>>();
  std::size_t full_page_count_ = 0;
  double full_page_bytes_ = 0;
};

}  // namespace sojourn
