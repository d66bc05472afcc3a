#include "distributions/counting/spectrum.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>
#include <utility>

#include "distributions/law/fourier.h"

namespace sojourn {

bool ToSpectrum(CountTable& table, int period, double noise) {
  Fourier fourier(period);
  std::vector<Spectrum> spectra(table.rows);  // empty for a row of zeros
  std::vector<double> masses(fourier.frequencies());
  for (int row = 0; row < table.rows; ++row) {
    const double* cells = table.Row(row);
    if (std::all_of(cells, cells + table.terms, [](double cell) { return cell == 0; })) continue;
    spectra[row] = fourier.Forward({cells, static_cast<std::size_t>(table.terms)});
    for (int j = 0; j < fourier.frequencies(); ++j) {
      masses[j] += std::abs(spectra[row][j].real()) + std::abs(spectra[row][j].imag());
    }
  }
  std::vector<int> kept = {0};
  double lost = 0;
  for (int j = 1; j < fourier.frequencies(); ++j) {
    if (masses[j] > noise) {
      kept.push_back(j);
    } else {
      lost += masses[j];
    }
  }
  const int terms = 2 * static_cast<int>(kept.size());
  if (terms > 0.7 * table.terms) return false;

  table.dropped += 2 * lost / period;  // the most that any probability can change
  table.Clear(table.rows, terms);
  for (int i = 0; i < terms / 2; ++i) {
    const double half_angle = std::numbers::pi * kept[i] / period;
    table.turns.push_back(Pair{-2 * std::pow(std::sin(half_angle), 2), -std::sin(2 * half_angle)});
    for (int row = 0; row < table.rows; ++row) {
      if (spectra[row].empty()) continue;
      const std::complex<double> value = spectra[row][kept[i]];
      StorePair(table.Row(row) + 2 * i, Pair{value.real(), value.imag()});
    }
  }
  table.frequencies = std::move(kept);
  return true;
}

void FromSpectrum(CountTable& table, int period, double noise) {
  const CountTable old = table;
  table.turns.clear();
  table.Clear(old.rows, period);
  Fourier fourier(period);
  Spectrum spectrum(fourier.frequencies());
  for (int row = 0; row < old.rows; ++row) {
    const double* cells = old.Row(row);
    if (cells[0] == 0) continue;
    for (std::size_t i = 0; i < old.frequencies.size(); ++i) {
      spectrum[old.frequencies[i]] = {cells[2 * i], cells[2 * i + 1]};
    }
    fourier.Inverse(spectrum, table.Row(row));
  }
  const auto [first, end] = AboveRipple(table.TermSums(), noise, table.dropped);
  table.KeepTerms(first, end);
}

}  // namespace sojourn
