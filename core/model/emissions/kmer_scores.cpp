// Scores of DNA by k-mers, as KmerTable defines them. They weigh the states given the bases, and
// are no law of the bases.

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>

#include "base/error.h"
#include "base/text.h"
#include "model/emissions/family.h"
#include "model/kmer_table.h"

namespace sojourn {
namespace {

constexpr double kLargestKmerWeight = 8;  // so that a product of a few scores stays in range

// The K that has so many weights; 0 if there is none.
int KmerLength(std::size_t weights) {
  const KmerCodes longest(kLongestKmer);
  for (int length = 1; length <= kLongestKmer; ++length) {
    if (longest.FirstWeight(length + 1) == weights) return length;
  }
  return 0;
}

class KmerScores : public Density {
 public:
  explicit KmerScores(const Variable& variable)
      : table_(KmerLength(variable["weights"][0].size()), variable["weights"]) {}

  [[nodiscard]] int lags() const override { return table_.length() - 1; }
  [[nodiscard]] const KmerTable* kmer_table() const override { return &table_; }

  double Logs(const Cells& cells, std::span<double> out) const override {
    std::array<std::uint8_t, kLongestKmer> bases = {};
    const auto count = static_cast<int>(std::min<std::int64_t>(lags(), cells.before) + 1);
    for (int i = 0; i < count; ++i) bases[i] = static_cast<int>(cells.Lagged(count - 1 - i));
    const std::span<const double> row = table_.Row(table_.CodeOf(std::span(bases).first(count)));
    std::copy(row.begin(), row.end(), out.begin());
    return 0;
  }

  // RequireLawOfData stands before every use of these.
  [[nodiscard]] TailAreas Cumulative(const Cells& /*cells*/, int /*state*/,
                                     int /*column*/) const override {
    NoLaw();
  }
  void Draw(const Cells& /*cells*/, int /*state*/, Random& /*random*/,
            std::span<double> /*out*/) const override {
    NoLaw();
  }

 private:
  [[noreturn]] static void NoLaw() { throw std::logic_error("Scores are no law of the data."); }

  KmerTable table_;
};

void ValidateKmerScores(const Variable& variable, const std::string& field) {
  const Rows& weights = variable["weights"];
  if (KmerLength(weights[0].size()) == 0) {
    Refuse(
        field + ".weights[0]",
        "must have 2, 12, 44, 180, 692 or 2,772 weights, for k-mers of up to 1 to 6 bases, not " +
            FormatCount(static_cast<double>(weights[0].size())) + ".");
  }
  for (std::size_t state = 0; state < weights.size(); ++state) {
    for (std::size_t i = 0; i < weights[state].size(); ++i) {
      if (std::abs(weights[state][i]) <= kLargestKmerWeight) continue;
      Refuse(field + ".weights[" + std::to_string(state) + "][" + std::to_string(i) + "]",
             "must be from -8 to 8, not " + FormatNumber(weights[state][i]) + ".");
    }
  }
}

}  // namespace

Family KmerScoresFamily() {
  return {.name = "kmerScores",
          .observes = Observable::kBases,
          .parameters = {{"weights", Domain::kReal, Extent::kAny}},
          .settings = {},
          .prepare = Prepare<KmerScores>,
          .validate = ValidateKmerScores,
          .is_law = false};
}

}  // namespace sojourn
