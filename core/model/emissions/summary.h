#pragma once

#include <span>
#include <vector>

namespace sojourn {

// What one state emitted, with each position weighted: the moments of its features, or the counts
// of its symbols. The moments lose no digits far from 0, and their squares neither overflow nor
// underflow.
class Summary {
 public:
  explicit Summary(int features = 0);

  // `features` is [position][feature]. A weight is 0, or not far below 1e-100.
  void Add(std::span<const double> features, std::span<const double> weights);

  [[nodiscard]] double weight() const { return weight_; }
  [[nodiscard]] double mean(int feature) const { return means_[feature]; }
  [[nodiscard]] double Sd(int feature) const;
  // 0 if either feature is constant.
  [[nodiscard]] double Correlation(int first, int second) const;

  void SetCounts(std::vector<double> counts);
  [[nodiscard]] const std::vector<double>& counts() const { return counts_; }

 private:
  // Makes room for a distance, times its weight.
  void Admit(int feature, double distance);

  int size_;
  double weight_ = 0;
  std::vector<double> means_;
  std::vector<double> scales_;    // powers of 2, by which distances from the means are multiplied
  std::vector<double> products_;  // of those distances: [feature][feature up to it]
  std::vector<double> counts_;
};

}  // namespace sojourn
