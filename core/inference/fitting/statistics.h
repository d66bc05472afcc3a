#pragma once

#include <functional>
#include <numeric>
#include <span>
#include <vector>

#include "model/law.h"

namespace sojourn {

// The weighted numbers that one state emitted.
struct Emitted {
  double weight = 0;
  double mean = 0;
  double squares = 0;  // about the mean

  // West's update, which loses no digits when the mean is far from 0.
  void Add(double value, double its_weight) {
    const double before = weight;
    weight += its_weight;
    const double distance = value - mean;
    const double shift = distance * (its_weight / weight);
    mean += shift;
    squares += before * distance * shift;
  }
};

// All that the likelihood of hidden states and data together depends on. Shaped as in Model.
struct Statistics {
  std::vector<double> initial;                   // [history]
  std::vector<std::vector<double>> transitions;  // [history][next state]
  std::vector<std::vector<double>> symbols;      // categorical: [state][symbol]
  std::vector<Emitted> emitted;                  // Poisson and Gaussian: [state]
};

// Divides a count among alternatives, whose weights it replaces by their shares. The weights have
// a sum above 0.
using Divide = std::function<void(double count, std::span<double> weights)>;

}  // namespace sojourn
