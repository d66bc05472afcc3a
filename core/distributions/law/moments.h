#pragma once

#include <cmath>

namespace sojourn {

// The probability of an event, and the mean and standard deviation of a value given that event.
struct Moments {
  double mass = 0;
  double mean = 0;
  double sd = 0;

  // Adds a disjoint event. No variance is formed, since that of a long wait would overflow.
  void Pool(const Moments& other) {
    if (other.mass == 0) return;
    const double total = mass + other.mass;
    const double own = std::sqrt(mass / total);
    const double added = std::sqrt(other.mass / total);
    // Nested, since the three-argument hypot of Emscripten's libc++ overflows.
    sd = std::hypot(std::hypot(own * sd, added * other.sd), own * added * (other.mean - mean));
    mean = mass / total * mean + other.mass / total * other.mean;
    mass = total;
  }
};

}  // namespace sojourn
