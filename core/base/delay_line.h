// A delay line over any semiring: what enters it follows the sparse steps of a chain, and comes out
// a fixed number of steps later. The semiring is a type with these members:
//
//   Value                              what a slot holds; Value{} is zero
//   Arc                                {from, to, weight}, in that order
//   One(), IsZero(value)
//   AddProduct(sum, value, weight)     sum += value x weight
//   WeightOf(value)                    the value as a weight
//   CheckBytes(bytes)                  throws if one table may not be so large
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace sojourn {

// Row vectors over the slots of one position. They are reshaped at every position, so they keep
// their storage.
template <class Semiring>
class SlotRows {
 public:
  using Value = typename Semiring::Value;
  using Arc = typename Semiring::Arc;

  // All values become zero.
  void Reset(std::size_t rows, std::size_t width) {
    rows_ = rows;
    width_ = width;
    const std::uint64_t size = std::max<std::uint64_t>(std::uint64_t{rows} * width, kAlwaysCleared);
    if (size > values_.size()) Grow(size);
    std::fill_n(values_.data(), kAlwaysCleared, Value{});
    if (size > kAlwaysCleared) std::fill_n(values_.data(), size, Value{});
  }

  void ResetToIdentity(std::size_t width) {
    Reset(width, width);
    for (std::size_t i = 0; i < width; ++i) row(i)[i] = Semiring::One();
  }

  // Adds to each row the same row of `source`, moved along the arcs.
  void Gather(const SlotRows& source, std::span<const Arc> arcs) {
    for (std::size_t i = 0; i < rows_; ++i) {
      const Value* before = source.values_.data() + i * source.width_;
      Value* after = row(i).data();
      for (const auto& [from, to, weight] : arcs)
        Semiring::AddProduct(after[to], before[from], weight);
    }
  }

  // Moves every row along the arcs, to a position with `width` slots. `spare` is overwritten.
  void Advance(std::span<const Arc> arcs, std::size_t width, SlotRows& spare) {
    spare.Reset(rows_, width);
    spare.Gather(*this, arcs);
    values_.swap(spare.values_);
    width_ = width;
  }

  [[nodiscard]] std::size_t rows() const { return rows_; }
  std::span<Value> row(std::size_t i) { return {values_.data() + i * width_, width_}; }
  std::span<Value> all() { return {values_.data(), rows_ * width_}; }

 private:
  // Most rows are this short, and a fixed number of values is cleared without a call.
  static constexpr std::size_t kAlwaysCleared = 64 / sizeof(Value);

  [[gnu::noinline]] void Grow(std::uint64_t size) {
    Semiring::CheckBytes(static_cast<double>(size) * sizeof(Value));
    values_.resize(size);
  }

  std::size_t rows_ = 0;
  std::size_t width_ = 0;
  std::vector<Value> values_;
};

// A short line keeps a row for each age. A long one costs O(slots) rows a step whatever its delay:
// time is cut into rounds of `delay` steps, so that a value enters in one and leaves in the next.
// When a round ends, suffix products take its values to that end; the prefix product of the next
// takes them on from there. Nothing is divided or subtracted, so zeros do no harm.
template <class Semiring>
class DelayLine {
 public:
  using Value = typename Semiring::Value;
  using Arc = typename Semiring::Arc;

  // `slots` is their usual number; it only affects speed.
  DelayLine(std::size_t delay, std::size_t slots) : delay_(delay), by_age_(delay <= 3 * slots) {
    if (by_age_) waiting_.Reset(delay + 1, 1);
  }

  // Takes one step along `arcs`, after which `entering` join. Adds to `leaving`, which is of the
  // same size, the values that have now taken all their steps. The first step leaves one slot.
  void Step(std::span<const Arc> arcs, std::span<const Value> entering, std::span<Value> leaving) {
    if (by_age_) {
      waiting_.Advance(arcs, entering.size(), spare_);
      std::copy(entering.begin(), entering.end(), waiting_.row(youngest_).begin());
      youngest_ = youngest_ == delay_ ? 0 : youngest_ + 1;
      for (std::size_t i = 0; i < leaving.size(); ++i)
        AddProduct(leaving[i], waiting_.row(youngest_)[i], Semiring::One());
      return;
    }
    if (prefix_.rows() > 0) {
      prefix_.Advance(arcs, entering.size(), spare_);
      const std::span<const Value> waiting = waiting_.row(round_.size());
      for (std::size_t i = 0; i < waiting.size(); ++i) {
        for (std::size_t j = 0; j < leaving.size(); ++j)
          AddProduct(leaving[j], waiting[i], prefix_.row(i)[j]);
      }
    }
    for (const Value& value : entering) round_has_value_ |= !Semiring::IsZero(value);
    if (!round_has_value_ && prefix_.rows() == 0) return;  // an empty line costs nothing
    Remember(arcs, entering);
    if (round_.size() == delay_) EndRound(entering.size());
  }

  // Adds the values that wait in the line.
  void List(std::vector<std::span<Value>>& values) {
    values.push_back(waiting_.all());
    values.emplace_back(entered_);
  }

 private:
  static constexpr std::size_t kCheckEvery = 1024;  // steps

  struct Starts {
    std::size_t arcs;     // in reversed_
    std::size_t entered;  // in entered_
  };

  static void AddProduct(Value& sum, const Value& value, const Value& product) {
    Semiring::AddProduct(sum, value, Semiring::WeightOf(product));
  }

  void Remember(std::span<const Arc> arcs, std::span<const Value> entering) {
    round_.push_back({reversed_.size(), entered_.size()});
    if (round_.size() % kCheckEvery == 0) {
      Semiring::CheckBytes(
          static_cast<double>(reversed_.size() * sizeof(Arc) + entered_.size() * sizeof(Value)));
    }
    for (const auto& [from, to, weight] : arcs) reversed_.push_back({to, from, weight});
    for (const Value& value : entering) entered_.push_back(value);
  }

  void EndRound(std::size_t width) {
    waiting_.Reset(delay_, width);
    SlotRows<Semiring>& suffix = prefix_;  // [slot at the round's end][slot at the step]
    suffix.ResetToIdentity(width);
    std::size_t end = reversed_.size();
    for (std::size_t step = delay_; step-- > 0;) {
      const Starts starts = round_[step];
      for (std::size_t j = 0; j < width; ++j) {
        for (std::size_t i = 0; i < suffix.row(j).size(); ++i)
          AddProduct(waiting_.row(step)[j], entered_[starts.entered + i], suffix.row(j)[i]);
      }
      if (step == 0) break;
      suffix.Advance(std::span(reversed_).subspan(starts.arcs, end - starts.arcs),
                     starts.entered - round_[step - 1].entered, spare_);
      end = starts.arcs;
    }
    prefix_.ResetToIdentity(round_has_value_ ? width : 0);
    round_has_value_ = false;
    round_.clear();
    reversed_.clear();
    entered_.clear();
  }

  std::size_t delay_;
  bool by_age_;
  std::size_t youngest_ = 0;  // by age: the row of waiting_ that is next overwritten
  bool round_has_value_ = false;
  std::vector<Starts> round_;  // the steps of this round so far
  std::vector<Arc> reversed_;  // their arcs, turned round
  std::vector<Value> entered_;
  SlotRows<Semiring> waiting_;  // a ring of ages, or [step of the last round][slot at its end]
  SlotRows<Semiring> prefix_;   // [slot at the last round's end][slot now]
  SlotRows<Semiring> spare_;
};

}  // namespace sojourn
