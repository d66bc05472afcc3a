#include "distributions/auxiliary_chain/count_engine.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "distributions/auxiliary_chain/auxiliary_chain.h"

namespace sojourn {
namespace {

class GeneralEngine final : public CountEngine {
 public:
  explicit GeneralEngine(std::shared_ptr<const Automaton> automaton)
      : automaton_(std::move(automaton)), chain_(*automaton_) {}

  void Restart(CountTable& table) override {
    chain_.Restart();  // to one state, since a count's automaton keeps no tally
    table.Gather(1, 0);
  }

  void Feed(const Block& block, int first, int count, CountTable& table) override {
    for (int i = first; i < first + count; ++i) Step(HiddenStep::Of(block, i), table);
  }

  void Flush(CountTable& /*table*/) override {}

  [[nodiscard]] int batch() const override { return 64; }
  [[nodiscard]] Offset spacing() const override { return 1; }
  [[nodiscard]] double step_cost() const override { return static_cast<double>(matrix_.size()); }

 private:
  void Step(const HiddenStep& step, CountTable& table) {
    const double negligible =
        std::max(table.spare * 1e-3 / table.rows, std::numeric_limits<double>::min());
    matrix_ = chain_.Step(step, [&](int row) { return KeepsRow(table, row, negligible); });
    next_.Clear(chain_.size(), table.terms + 2);
    double overflow = 0;
    for (const auto [from, to, edge, output] : matrix_) {
      overflow +=
          Move(table, table.Row(from), step.probabilities[edge], output != 0, next_.Row(to));
    }
    table.cells.swap(next_.cells);
    table.rows = next_.rows;
    table.stride = next_.stride;
    if (table.Keeps(overflow)) {
      table.terms += 2;
    } else {
      table.dropped += overflow;
    }
  }

  // Drops a row whose mass is negligible.
  static bool KeepsRow(CountTable& table, int row, double negligible) {
    double* const cells = table.Row(row);
    if (std::abs(cells[table.terms / 2]) > negligible) return true;
    double mass = 0;
    for (int term = 0; term < table.terms; ++term) {
      mass += std::abs(cells[term]);
      if (mass > negligible) return true;
    }
    table.dropped += mass;
    std::fill_n(cells, table.terms, 0);
    return false;
  }

  // Adds a weighted row to another, and returns the mass that passed the last term.
  static double Move(const CountTable& table, const double* __restrict source, double weight,
                     bool counts, double* __restrict target) {
    const int terms = table.terms;
    const Pair weights = Splat(weight);
    if (counts && table.is_spectrum()) {
      for (int term = 0; term < terms; term += 2) {
        const Pair moved = Turned(LoadPair(source + term), table.turns[term / 2]) * weights;
        StorePair(target + term, LoadPair(target + term) + moved);
      }
      return 0;
    }
    if (counts) ++target;
    for (int term = 0; term < terms; term += 2) {
      StorePair(target + term, LoadPair(target + term) + LoadPair(source + term) * weights);
    }
    return counts ? std::abs(source[terms - 1]) * weight : 0;
  }

  std::shared_ptr<const Automaton> automaton_;
  AuxiliaryChain chain_;
  AuxiliaryChain::Matrix matrix_;
  CountTable next_;
};

}  // namespace

std::unique_ptr<CountEngine> MakeGeneralEngine(std::shared_ptr<const Automaton> automaton) {
  return std::make_unique<GeneralEngine>(std::move(automaton));
}

}  // namespace sojourn
