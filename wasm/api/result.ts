/** The result contract. Positions are 1-based and inclusive. */

import type { FitReport, Model, Query, RecordFacts } from "./request.ts";

export interface Distribution {
  offset: number;
  /** P(value = offset + i); with `binWidth` w, that of the w values from offset + i * w. */
  probabilities: number[];
  binWidth?: number;
  /** Null when no value has any probability, as for a pattern that cannot occur. */
  mean: number | null;
  sd: number | null;
  droppedMass: number;
}

/** Start and end. */
export type Span = [number, number];

export interface Curves {
  positions: number[];
  /** probabilities[r - 1][i] = P(the r-th occurrence is complete by positions[i]). */
  probabilities: number[][];
}

/** A Monte Carlo estimate of a distribution, averaged over the fitted parameters' uncertainty. */
export interface Averaged {
  estimate: "monteCarlo";
  draws: number;
  distribution: Distribution;
  /** The Monte Carlo standard error of the mean. */
  standardError: number | null;
}

interface Statistic {
  distribution: Distribution;
  /** The same statistic on the Viterbi path. Absent without data. */
  viterbi?: number;
  averaged?: Averaged;
}

/** Which algorithm ran. */
export type Method = "delayLine" | "general";

export interface CountResult extends Statistic {
  type: "runCount" | "patternCount" | "occupancy" | "changePoints";
  method?: Method;
  curves?: Curves;
  /** For `changePoints` with `occurrence`: P(there is no such switch). */
  never?: number;
}

export interface LongestRunResult extends Statistic {
  type: "longestRun";
  method?: Method;
}

export interface WaitingTimeResult extends Partial<Statistic> {
  type: "waitingTime";
  never: number;
  winners?: number[];
  tie?: number;
  /** With an unbounded horizon, in place of `distribution`; given that the wait ends. */
  mean?: number | null;
  sd?: number | null;
}

/** `changePoints` with `occurrence` and an unbounded horizon. */
export interface UnboundedChangePointResult extends Omit<WaitingTimeResult, "type"> {
  type: "changePoints";
}

export interface PosteriorResult {
  type: "posterior";
  probabilities: number[];
}

/** Of n bins, bin i begins at position start + floor(i * (end - start + 1) / n). */
export interface TrackResult {
  type: "track";
  start: number;
  end: number;
  min: number[];
  max: number[];
  mean: number[];
  /** DNA: the share of G and C among the bin's plain bases; null if it has none. */
  gc?: (number | null)[];
  /** DNA, when each bin is one position: the letters. */
  bases?: string;
  /** Other data: the mean observation (or symbol index) of each bin; null if it has none. */
  observed?: (number | null)[];
}

export interface LevelsResult {
  type: "levels";
  /** Start, end and probability. Stretches that round to 0 are left out. */
  levels: [number, number, number][];
}

export interface ViterbiResult {
  type: "viterbi";
  /** Null inside an assembly gap. */
  path?: (string | null)[];
  runs?: Span[];
  logProbability: number | null;
}

export interface SampleResult {
  type: "sample";
  paths?: (string | null)[][];
  /** With `of`: the runs of each path. */
  runs?: Span[][];
}

export interface Region {
  start: number;
  end: number;
  length: number;
  /** P(a run of at least `minLength` overlaps the region). */
  probability: number;
  startInterval: Span;
  endInterval: Span;
  /** DNA only. `gc` is a share, from 0 to 1. */
  gc?: number;
  cpgCount?: number;
  observedExpected?: number;
}

export interface RegionsResult {
  type: "regions";
  regions: Region[];
}

export type QueryResult =
  | CountResult
  | LongestRunResult
  | WaitingTimeResult
  | UnboundedChangePointResult
  | PosteriorResult
  | TrackResult
  | LevelsResult
  | ViterbiResult
  | SampleResult
  | RegionsResult;

export interface RecordResult extends RecordFacts {
  id: string;
  length: number;
  /** With a `region`: its first position, when that is not 1. */
  start?: number;
  logLikelihood: number;
  /** One for each query, in order. */
  results: QueryResult[];
}

/** A count summed, or the longest run taken, over all records. */
export interface Total extends Statistic {
  type: Query["type"];
}

export interface Result {
  version: 1;
  warnings: string[];
  records: RecordResult[];
  /** With several records: one for each query, null where a total has no meaning. */
  totals?: (Total | null)[];
  /** With `fit`: the fitted model. */
  model?: Model;
  fit?: FitReport;
}
