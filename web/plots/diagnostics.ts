/** The charts that set a model against its data. */

import { mean, min, range, sum, tickStep } from "d3-array";
import type { Chart, Series } from "./chart.ts";
import type { StateStyle } from "./regimes.ts";

const MOST_BARS = 40;
/** A density is drawn through this many points in each bar of the histogram. */
const POINTS_A_BAR = 5;
/** The share of each tail that a histogram may leave out, so that an outlier does not squeeze it. */
const TAIL = 0.005;
const MOST_QUANTILES = 400;
const MOST_LAGS = 24;
const NORMAL_95 = 1.96;

/** A column's values in each record. Null is missing. */
export type Values = (number | null)[][];

function present(records: Values): Float64Array {
  const all = new Float64Array(sum(records, ({ length }) => length));
  let count = 0;
  for (const values of records) {
    for (const value of values) if (value !== null) all[count++] = value;
  }
  return all.subarray(0, count);
}

/** The density of the data at each x, or for counts their share. */
export interface Histogram {
  xs: number[];
  heights: number[];
  /** Several xs make one bar. */
  isContinuous: boolean;
}

/** Values that were rounded to a coarse grid get bars that are centred on its points. */
function continuousBars(values: Float64Array, low: number, high: number): [number, number] {
  const wanted = tickStep(low, high, Math.min(MOST_BARS, 2 * Math.sqrt(values.length))) || 1;
  const grid = min(values, (value, i) => value - (values[i - 1] ?? value) || undefined) ?? 0;
  if (grid < wanted / POINTS_A_BAR) return [Math.floor(low / wanted) * wanted, wanted];
  return [low - grid / 2, grid * Math.max(1, Math.round(wanted / grid))];
}

function discreteBars(low: number, high: number): [number, number] {
  const width = Math.ceil((high - low + 1) / (2 * MOST_BARS));
  return [Math.floor(low / width) * width, width];
}

export function histogram(observed: Values, isDiscrete: boolean): Histogram {
  const values = present(observed).sort();
  const cut = Math.floor(TAIL * values.length);
  const [low = 0, high = 0] = [values[cut], values.at(-1 - cut)];
  const [start, width] = isDiscrete ? discreteBars(low, high) : continuousBars(values, low, high);
  const counts = range(Math.floor((high - start) / width) + 1).fill(0);
  for (const value of values) {
    const bar = Math.floor((value - start) / width);
    if (bar in counts) counts[bar] = (counts[bar] ?? 0) + 1;
  }
  const points = isDiscrete ? 1 : POINTS_A_BAR;
  const place = (i: number): number =>
    start + (isDiscrete ? i * width + Math.floor(width / 2) : ((i + 0.5) * width) / points);
  const indices = range(counts.length * points);
  return {
    xs: indices.map(place),
    isContinuous: !isDiscrete,
    heights: indices.map((i) => (counts[Math.floor(i / points)] ?? 0) / (values.length * width)),
  };
}

export interface StateDensity extends StateStyle {
  state: string;
  /** Of the positions, given the data. */
  share: number;
  density: number[];
}

export function densityChart(
  column: string,
  { xs, heights, isContinuous }: Histogram,
  states: StateDensity[],
): Chart {
  const lines = states.map(
    ({ state, share, density, ...style }): Series => ({
      text: state,
      mark: "line",
      ...style,
      values: density.map((value) => share * value),
    }),
  );
  const total = xs.map((_, i) => sum(lines, ({ values }) => values[i]));
  return {
    name: "densities",
    title: "Density",
    xTitle: column,
    xs,
    isContinuous,
    series: [
      { text: "Data", mark: "block", colour: "pale", values: heights },
      ...lines,
      { text: "All states", mark: "line", colour: "ink", dash: "1 3", values: total },
    ],
  };
}

/** Abramowitz and Stegun 26.2.23, whose error of under 0.0005 no plot shows. */
export function normalQuantile(share: number): number {
  const t = Math.sqrt(-2 * Math.log(Math.min(share, 1 - share)));
  const correction =
    (2.515517 + t * (0.802853 + t * 0.010328)) /
    (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
  return Math.sign(share - 0.5) * (t - correction);
}

export function quantileChart(column: string, residuals: Values): Chart {
  const values = present(residuals).sort();
  const count = Math.min(MOST_QUANTILES, values.length);
  const shares = range(count).map((i) => (i + 0.5) / count);
  const xs = shares.map(normalQuantile);
  const quantiles = shares.map((share) => values[Math.floor(share * values.length)] ?? 0);
  return {
    name: "quantiles",
    title: `Residual of ${column}`,
    xTitle: "Normal quantile",
    xs,
    series: [
      { text: "Under the model", mark: "line", colour: "edge", values: xs },
      { text: "Data", mark: "dot", colour: "blue", values: quantiles },
    ],
  };
}

/** At lags 1 to `lags`. No pair spans two records, and one with a missing value counts as 0. */
export function autocorrelations(records: Values, lags: number): number[] {
  const centre = mean(present(records)) ?? 0;
  const centred = records.map((values) =>
    Float64Array.from(values.map((value) => (value ?? centre) - centre)),
  );
  const products = (lag: number): number =>
    sum(centred, (values) => {
      let total = 0;
      for (let i = lag; i < values.length; i++) total += (values[i] ?? 0) * (values[i - lag] ?? 0);
      return total;
    });
  const squares = products(0) || 1;
  return range(1, lags + 1).map((lag) => products(lag) / squares);
}

export function autocorrelationChart(column: string, records: Values): Chart {
  const count = present(records).length;
  const lags = Math.max(2, Math.min(MOST_LAGS, Math.floor(count / 4)));
  const bound = (text: string, sign: number): Series => ({
    text,
    mark: "line",
    colour: "edge",
    dash: "4 4",
    values: range(lags).fill((sign * NORMAL_95) / Math.sqrt(count || 1)),
  });
  return {
    name: "autocorrelation",
    title: `Autocorrelation, ${column}`,
    xTitle: "Lag",
    xs: range(1, lags + 1),
    series: [
      { text: "Residuals", mark: "block", colour: "blue", values: autocorrelations(records, lags) },
      bound("95% bound", 1),
      bound("", -1),
    ],
  };
}
