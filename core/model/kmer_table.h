// Scores of DNA by k-mers. A state has a weight for each k-mer of 1 to K bases, which the k-mer
// shares with its reverse complement. Its log score at an offset is the sum of the weights of the
// k-mers of plain bases that end there. It may have a rule weight too, which is added at each plain
// base in an island of the unmasked UCSC rule.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace sojourn {

inline constexpr int kLongestKmer = 6;

// Numbers the k-mers of 0 to K bases. The 4^K longest come first, each as a number in base 4 with
// its oldest base as the most significant digit; then those of K - 1 bases, and so on.
class KmerCodes {
 public:
  explicit KmerCodes(int length);

  [[nodiscard]] int length() const { return length_; }
  [[nodiscard]] int count() const { return empty() + 1; }
  [[nodiscard]] int empty() const { return first_[0]; }

  // Of the last `bases` bases of `kmer`, a number in base 4.
  [[nodiscard]] int Code(int bases, unsigned kmer) const {
    return first_[bases] + static_cast<int>(kmer & ((1U << 2 * bases) - 1));
  }

  // Of the longest k-mer of plain bases (0 to 3) with which `bases` end.
  [[nodiscard]] int CodeOf(std::span<const std::uint8_t> bases) const;

  // A state's weights are in order of length, then of the alphabet, and leave out each k-mer that
  // comes after its reverse complement: A, C, AA, AC, AG, AT, CA, CC, CG, GA, GC, TA, AAA, ...
  [[nodiscard]] int weight_count() const { return first_weight_.back(); }
  [[nodiscard]] int FirstWeight(int bases) const { return first_weight_[bases - 1]; }

  // For a code other than the empty one: its weight, and its k-mer without the oldest base, whose
  // code is higher.
  [[nodiscard]] int WeightOf(int code) const { return weights_[code]; }
  [[nodiscard]] int Shortened(int code) const { return shortened_[code]; }

 private:
  int length_;
  std::vector<int> first_;         // [bases]
  std::vector<int> first_weight_;  // [bases - 1], then the count
  std::vector<int> weights_;
  std::vector<int> shortened_;
};

class KmerTable {
 public:
  // `weights` is [state][weight]. `rule_weights` is [state], or empty.
  KmerTable(int length, const std::vector<std::vector<double>>& weights,
            const std::vector<double>& rule_weights);

  [[nodiscard]] int length() const { return codes_.length(); }
  [[nodiscard]] int states() const { return states_; }

  // What a code gains in an island of the rule; 0 without rule weights.
  [[nodiscard]] int rule_shift() const { return rule_shift_; }

  // [code][state]. The row of the empty k-mer is 0.
  [[nodiscard]] std::span<const double> logs() const { return logs_; }
  [[nodiscard]] std::span<const double> Row(int code) const {
    return logs().subspan(static_cast<std::size_t>(code) * states_, states_);
  }
  [[nodiscard]] int CodeOf(std::span<const std::uint8_t> bases) const {
    return codes_.CodeOf(bases);
  }

 private:
  KmerCodes codes_;
  int states_;
  int rule_shift_;
  std::vector<double> logs_;
};

}  // namespace sojourn
